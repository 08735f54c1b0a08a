"""Makes the steps of a trace. The traces' own parser judges every record."""

import copyreg
import os
from collections.abc import Mapping
from typing import Any

import numpy as np

from . import _arguments, _arrays
from ._arrays import Array
from ._native import core
from .errors import InputError

_SCALARS = ("lod", "bias", "ref", "mip", "sample")
_BY_LANE = (*_SCALARS, "clamp")
_INTEGER_BITS = (-2**31, 2**32 - 1)
# The shape for one request, the least and the most, and the dtype.
_BY_REQUEST: dict[str, tuple[tuple[int, ...], int, int, str]] = {
    "pixel": ((2,), 0, 2**31 - 1, "uint32"),
    "mask": ((), 0, 0xF, "uint32"),
    "unit": ((), 0, 2**31 - 1, "uint32"),
    "cycle": ((), 0, core.max_cycle, "uint64"),
}


def contents(name: str, data: object) -> Array:
    """The bytes of an array, in the order of its indices and little-endian."""
    if isinstance(data, (bytes, bytearray)):
        data = np.frombuffer(data, np.uint8)
    array = _arrays.as_array(name, data)
    if array.dtype.kind not in "fiu":
        raise _arrays.wrong_dtype(name, array, "numbers")
    check_size(name, array)
    return np.ascontiguousarray(array, array.dtype.newbyteorder("<")).reshape(-1).view(np.uint8)


def check_size(name: str, array: Array) -> None:
    if array.nbytes > core.max_contents_bytes:
        raise InputError(f"{name} has the shape {array.shape}, which is {array.nbytes:,} bytes, "
                         f"and the limit is {core.max_contents_bytes:,}")


def _put_together(
    json: bytes, api: str, data: bytes | None, lanes: int, arrays: Mapping[str, Array] | None
) -> core.Step:
    step = core.parse_step(json, api, data)
    return step if arrays is None else core.repeat_step(step, lanes, arrays)


# So that traces, textures and runs can be copied, and pass between processes.
copyreg.pickle(core.Step, lambda step: (_put_together, core.take_apart(step)))


def files_named(members: Mapping[str, Any]) -> dict[str, str]:
    """The whole path of each member that names a file, which is read when the trace is played."""
    return {name: os.path.join(os.getcwd(), os.fsdecode(value)) for name, value in members.items()
            if name.lower() in ("file", "data_file") and _arguments.is_path(value)}


def record_step(op: str, members: Mapping[str, Any], api: str = "d3d11") -> core.Step:
    """`data` may be an array or bytes."""
    record = {"op": op}
    data = None
    for name, value in members.items():
        if name.lower() == "op":
            raise InputError(f'{op} has no member "{name}"')
        if name.lower() == "data" and isinstance(value, (np.ndarray, bytes, bytearray)):
            data, value = contents(name, value), ""
        record[name] = value
    record.update(files_named(members))
    return core.parse_step(_arguments.to_json("the record", record), api, data)


def sampler_step(desc: object) -> core.Step:
    """Its id is "sampler"."""
    members = _arguments.members("sampler", desc)
    for name in members:
        # With an `expect`, a refused sampler would pass for the default one.
        if name.lower() in ("id", "expect"):
            raise InputError(f'D3D11_SAMPLER_DESC has no member "{name}"')
    return record_step("sampler", {**members, "id": "sampler"})


def requests_step(op: str, members: Mapping[str, Any], api: str) -> tuple[core.Step, int]:
    """A step of many requests, with copies of their arrays, and the count of the requests."""
    members = {name.lower(): value for name, value in members.items()}
    if members.get("clamp", 0) is None:
        del members["clamp"]
    if "coord" not in members:
        raise InputError("the requests have no coord; Trace.add takes those that need none")
    for name in ("expect", "expect_status", "tolerance", "note"):
        if name in members:
            raise InputError(f"only Trace.add takes a request with {name}")
    coord = _arrays.as_array("coord", members["coord"])
    if coord.ndim != 3 or not all(1 <= size <= 4 for size in coord.shape[1:]):
        raise _arrays.wrong_shape("coord", coord, "[requests, 1 to 4 lanes, 1 to 4 coordinates]")
    count, lanes, _ = coord.shape

    operands = {"coord": coord}
    for name in members.keys() & {*_BY_LANE, "ddx", "ddy", "offsets", *_BY_REQUEST}:
        array = _arrays.as_array(name, members[name])
        if name in _BY_REQUEST:
            shared = _BY_REQUEST[name][0]
            operands[name] = _arrays.spread(name, array, (count, *shared), shared)
        else:
            shared = () if name in _BY_LANE else (2,) if name == "offsets" else array.shape[-1:]
            operands[name] = _arrays.spread(name, array, (count, lanes, *shared), shared)

    # A request with zeros for these operands shows the parser which there are, and their shapes.
    zeros = {name: np.zeros([min(size, 5) for size in array.shape[1:]], int)
             for name, array in operands.items()}
    try:
        pattern = record_step(
            op, {**members, **zeros, **({"mask": 0xF} if "mask" in zeros else {})}, api)
    except InputError as error:
        name, _, wanted = str(error).partition(", but found")[0].partition(": ")
        if name not in operands:
            raise
        raise InputError(f"{name} has the shape {np.shape(members[name])}, but for each request of "
                         f"{op}: {wanted}") from None
    arrays = {}
    for name, array in operands.items():
        if name in _BY_REQUEST:
            dense = _arrays.integers(name, array, *_BY_REQUEST[name][1:])
        elif name == "offsets":
            dense = _arrays.integers(name, array, -32, 31)
        elif core.takes_integers(pattern):
            dense = _arrays.integers(name, array, *_INTEGER_BITS)
        else:
            dense = _arrays.floats(name, array, copy=True)
        arrays["scalar" if name in _SCALARS else name] = dense
    return core.repeat_step(pattern, count * lanes, arrays), count
