"""A passive scoreboard: it judges a unit from what a monitor on its pins can see.

docs/guides/scoreboard.md is the guide.
"""

import numbers
import struct
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from enum import IntEnum
from functools import partial
from typing import Literal

import numpy as np

from . import _arguments
from ._native import core
from .errors import InputError

__all__ = ["Op", "ReadError", "Score", "Scoreboard", "Stimulus", "to_bits", "to_floats"]

Read = Callable[[int, int], bytes]
"""read(address, size_bytes) returns that many bytes of the unit's memory."""

Status = Literal["passed", "failed", "not judged"]

PORT_BITS: Mapping[str, int] = {
    "op": 5, "mask": 4, "channel": 2, "offset": 12, "coord": 512, "scalar": 128,
    "lane_offset": 48, "ddx": 384, "ddy": 384, "view": 256, "sampler": 256,
}
"""The width of each of tex_unit's ports req_NAME_i, and of that member of a Stimulus."""

_CLAMP_BITS = 128
_RESPONSE_BITS = 512
_LANES = 4


class Op(IntEnum):
    """The instructions, by their numbers on req_op_i."""

    SAMPLE = 0
    SAMPLE_B = 1
    SAMPLE_L = 2
    SAMPLE_D = 3
    SAMPLE_C = 4
    SAMPLE_C_LZ = 5
    GATHER4 = 6
    GATHER4_C = 7
    GATHER4_PO = 8
    GATHER4_PO_C = 9
    LOD = 10
    LD = 11
    LD2DMS = 12
    LD_RAW = 13
    LD_STRUCTURED = 14
    RESINFO = 15
    BUFINFO = 16
    SAMPLEINFO = 17
    SAMPLEPOS = 18
    RESINFO_FLOAT = 19
    RESINFO_RCP_FLOAT = 20
    SAMPLEINFO_FLOAT = 21


class ReadError(RuntimeError):
    """The memory's callback raised an exception, or returned something other than the bytes."""


def _unsigned(name: str, value: object, bits: int) -> int:
    if not isinstance(value, numbers.Integral):
        raise InputError(f"{name} must be an integer of {bits} bits, not {type(value).__name__}")
    if not 0 <= int(value) < 1 << bits:
        raise InputError(f"{name} is {int(value):#x}, but must be unsigned, and of {bits} bits")
    return int(value)


@dataclass(frozen=True)
class Stimulus:
    """One request with its descriptors: each member is the bits of tex_unit's port req_NAME_i.

    But `clamp`, for which tex_unit has no port, is None or each lane's lowest LOD, as four floats.
    """

    op: int
    mask: int = 0b1111
    channel: int = 0
    offset: int = 0
    coord: int = 0
    scalar: int = 0
    lane_offset: int = 0
    ddx: int = 0
    ddy: int = 0
    view: int = 0
    sampler: int = 0
    clamp: int | None = None

    def __post_init__(self) -> None:
        for name, bits in PORT_BITS.items():
            object.__setattr__(self, name, _unsigned(name, getattr(self, name), bits))
        if self.clamp is not None:
            object.__setattr__(self, "clamp", _unsigned("clamp", self.clamp, _CLAMP_BITS))


@dataclass(frozen=True)
class Score:
    """What became of one response, and why, unless it passed."""

    status: Status
    reason: str

    def __bool__(self) -> bool:
        raise TypeError('a Score may be "not judged", so it is not true or false; test its status')


class Scoreboard:
    """Predicts and judges responses, with texels and page tables from a memory of yours.

    With `bit_exact` a response must have the golden sampler's bits; without, it must lie within
    Direct3D's bounds. `options` are those of the C API, such as {"allow.lod_fraction_bits": 6}.
    `counts` has the number of scores of each status. Malformed descriptor words raise InputError,
    and a read that fails raises ReadError.
    """

    def __init__(self, read: Read, *, bit_exact: bool = True,
                 options: Mapping[str, float] | None = None) -> None:
        if not callable(read):
            raise InputError(f"read must be a function, not {type(read).__name__}")
        self.counts: Counter[str] = Counter()
        self._read = partial(read_fully, read)
        self._bit_exact = bool(bit_exact)
        self._native = core.PassiveScoreboard()
        for name, value in _arguments.members("options", options or {}).items():
            if not isinstance(value, numbers.Real):
                raise InputError(f"the option {name!r} takes a number, not {value!r}")
            self._native.set(name, float(value))
            if self._bit_exact and name.startswith("allow."):
                raise InputError(f"bit for bit no error is allowed; {name} needs bit_exact=False")

    def predict(self, stimulus: Stimulus) -> int:
        """The golden sampler's response, as the bits of rsp_data_o."""
        return int.from_bytes(self._native.predict(_checked(stimulus), self._read)[0], "little")

    def predict_unmapped(self, stimulus: Stimulus) -> int:
        """The golden sampler's status: bit n is set if lane n reads a tile that is not mapped."""
        return self._native.predict(_checked(stimulus), self._read)[1]

    def score(self, stimulus: Stimulus, response: int, unmapped: int | None = None) -> Score:
        """Judges the bits of rsp_data_o, while memory still holds what the request read.

        With `unmapped`, as `predict_unmapped` spells it, it also judges each lane's status.
        """
        bits = _unsigned("the response", response, _RESPONSE_BITS)
        if unmapped is not None:
            unmapped = _unsigned("unmapped", unmapped, _LANES)
        score = Score(
            *self._native.score(_checked(stimulus), bits, unmapped, self._bit_exact, self._read))
        self.counts[score.status] += 1
        return score


def read_fully(read: Read, address: int, size_bytes: int) -> bytes:
    """Calls a user's callback, and holds it to its contract."""
    try:
        data = bytes(memoryview(read(address, size_bytes)))
    except Exception as error:
        raise ReadError(f"read({address:#x}, {size_bytes}) failed: {error!r}") from error
    if len(data) != size_bytes:
        raise ReadError(f"read({address:#x}, {size_bytes}) returned {len(data)} bytes")
    return data


def _checked(stimulus: Stimulus) -> Stimulus:
    if not isinstance(stimulus, Stimulus):
        raise InputError(f"the stimulus must be a Stimulus, not {type(stimulus).__name__}")
    return stimulus


def to_bits(words: Iterable[float]) -> int:
    """Joins 32-bit words, the first one lowest. A float gives its bits, so 1.0 is not 1.

    Bytes are taken as memory holds them, four to a word.
    """
    if isinstance(words, (bytes, bytearray, memoryview)):
        return int.from_bytes(words, "little")
    data = bytearray()
    for word in _arguments.listed("words", words):
        try:
            if isinstance(word, np.float32):  # by way of a double, a NaN could change its bits
                data += struct.pack("<I", int(word.view(np.uint32)))
            elif isinstance(word, numbers.Integral):
                data += struct.pack("<i" if word < 0 else "<I", word)
            else:
                data += struct.pack("<f", word)
        except (struct.error, OverflowError):
            raise InputError(f"{word!r} is no integer or float of 32 bits") from None
    return int.from_bytes(data, "little")


def to_floats(response: int) -> list[list[float]]:
    """The bits of rsp_data_o as floats, by lane and then component."""
    bits = _unsigned("the response", response, _RESPONSE_BITS)
    data = bits.to_bytes(_RESPONSE_BITS // 8, "little")
    return [list(lane) for lane in struct.iter_unpack("<4f", data)]
