"""A driver's part: Direct3D's rules for views and samplers, and the descriptors' words."""

import difflib
import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _arguments, _arrays, _records
from ._arguments import FilePath
from ._native import core
from .errors import InputError

_WORDS = 8


@dataclass(frozen=True)
class Verdict:
    """Direct3D's answer to a view or a sampler. It is true if the call succeeds.

    Attributes:
        hresult: its name, such as "S_OK" or "E_INVALIDARG".
        reason: every rule that a refused call broke.
        words: the descriptor's eight words, if it succeeds.
        desc: of a view that succeeds: what GetDesc returns.
        nearest: of a refused view: the nearest `desc` that would succeed, if there is one.
        resource_bytes: of a view that succeeds: the addresses that its resource takes up, or the
            page table of a tiled one.
        tile_shape: of a view of a tiled resource: a tile's width and height in texels, or for a
            buffer its bytes and 1.
        first_packed_mip: likewise: the number of mips if none is packed.
        packed_tiles: likewise: how many of a pool's tiles the packed mips take.
    """

    hresult: str
    reason: str
    words: tuple[int, ...] | None
    desc: dict[str, Any] | None
    nearest: dict[str, Any] | None
    resource_bytes: int | None
    tile_shape: tuple[int, ...] | None
    first_packed_mip: int | None
    packed_tiles: int | None

    def __bool__(self) -> bool:
        return self.hresult.startswith("S_")


@dataclass(frozen=True)
class Descriptor:
    """What a descriptor's words say; docs/reference/descriptors.md lists the fields.

    Attributes:
        fields: each field's number, or its list of them, as `pack` takes them.
        meanings: in words, for the fields that are more than a number.
        malformed: why the unit answers this descriptor with zeros; empty if it does not.
        reserved_bits: those that are set, and should not be.
    """

    fields: dict[str, int | list[int]]
    meanings: dict[str, str]
    malformed: str
    reserved_bits: list[int]


def _verdict_of(text: str) -> Verdict:
    answer = json.loads(text)
    words = tuple(int(word, 16) for word in answer["words"]) if "words" in answer else None
    return Verdict(answer["hresult"], answer.get("reason", ""), words, answer.get("desc"),
                   answer.get("nearest"), answer.get("resource_bytes"),
                   tuple(answer.get("tile_shape", ())) or None, answer.get("first_packed_mip"),
                   answer.get("packed_tiles"))


def _is_sampler(kind: str) -> bool:
    return _arguments.choice("kind", kind, ("view", "sampler")) == "sampler"


def validate_view(
    resource: Mapping[str, Any] | FilePath | None,
    desc: Mapping[str, Any] | None = None,
    api: str = "d3d11",
    *,
    base_address: int | None = None,
    layout: str = "tiled",
) -> Verdict:
    """One call of CreateShaderResourceView, as `texsim view` makes it. A refusal raises nothing.

    Args:
        resource: the members of a trace's `resource`, a texture file, or None for NULL.
        desc: the `desc` of a trace's `view`, or None for NULL.
        api: whose rules apply: "d3d10", "d3d10_1", "d3d11", "d3d11_3" or "d3d12".
        base_address: where the resource starts in memory, or the page table of a tiled one;
            0x100000 by default.
        layout: how a texture lies there: "tiled" or "linear".
    """
    if base_address is not None:
        base_address = _arguments.integer("base_address", base_address, 0, 2**48 - 1)
    if resource is None:
        given = b"null"
    elif _arguments.is_path(resource):
        given = _arguments.path("resource", resource)
    else:
        given = _arguments.to_json("resource", resource).encode()
    return _verdict_of(core.view_json(
        given, "" if desc is None else _arguments.to_json("desc", desc),
        _arguments.choice("api", api, _arguments.APIS), base_address,
        _arguments.choice("layout", layout, ("tiled", "linear")) == "linear"))


def validate_sampler(desc: Mapping[str, Any], api: str = "d3d11") -> Verdict:
    """One call of CreateSamplerState, with members of D3D11_SAMPLER_DESC as a trace spells them."""
    return _verdict_of(core.sampler_json(
        _records.sampler_step(desc), _arguments.choice("api", api, _arguments.APIS)))


def decode(words: ArrayLike, kind: str = "view") -> Descriptor:
    """The fields of a "view" or a "sampler" descriptor.

    `words` is eight words from word 0; 32 bytes, also as an array of uint8; or one integer of 256
    bits, as a port carries it.
    """
    if isinstance(words, int):
        words = _arguments.integer("words", words, 0, 2**256 - 1).to_bytes(4 * _WORDS, "little")
    if isinstance(words, (bytes, bytearray, memoryview)) or (
            isinstance(words, np.ndarray) and words.dtype == np.uint8):
        data = words.tobytes() if isinstance(words, np.ndarray) else bytes(words)
        if len(data) != 4 * _WORDS:
            raise InputError(f"words has {len(data)} bytes, but a descriptor has {4 * _WORDS}")
        words = np.frombuffer(data, "<u4")
    array = _arrays.as_array("words", words)
    if array.shape != (_WORDS,):
        raise _arrays.wrong_shape("words", array, f"({_WORDS},)")
    answer = json.loads(
        core.descriptor_json(_arrays.integers("words", array, 0, 2**32 - 1), _is_sampler(kind)))
    fields = answer["fields"].items()
    return Descriptor({name: field["value"] for name, field in fields},
                      {name: field["meaning"] for name, field in fields if "meaning" in field},
                      answer.get("malformed", ""), answer.get("reserved_bits", []))


def pack(fields: Mapping[str, Any], kind: str = "view") -> tuple[int, ...]:
    """The eight words of a "view" or a "sampler" descriptor; the inverse of `decode`.

    A field that is left out is 0. Each must fit its bits, but together they may be malformed.
    """
    layout = core.descriptor_fields(_is_sampler(kind))
    bits = 0
    for name, value in _arguments.members("fields", fields).items():
        if name not in layout:
            nearest = difflib.get_close_matches(name, layout, 1, cutoff=0)[0]
            raise InputError(f'a {kind} has no field "{name}"; the nearest is "{nearest}"')
        low_bit, item_bits, count, is_signed = layout[name]
        items = _arguments.listed(name, value) if count > 1 else [value]
        if len(items) != count:
            raise _arguments.refusal(name, value, f"{count} integers")
        size = 1 << item_bits
        least = -size // 2 if is_signed else 0
        for index, item in enumerate(items):
            number = _arguments.integer(name, item, least, least + size - 1)
            bits |= number % size << low_bit + index * item_bits
    return tuple(bits >> 32 * word & 0xFFFFFFFF for word in range(_WORDS))
