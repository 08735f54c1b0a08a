"""Building a trace in memory."""

import os
from typing import Any

from . import _arguments, _gate, _records
from ._arguments import FilePath
from ._native import core
from .errors import InputError, OutputError
from .textures import Texture


class Trace:
    """A trace for `texsim.run`, or to save. Its records are those of docs/reference/traces.md.

    A record's spelling is checked as it is added; its ids, and Direct3D's rules, when it is run.
    The header is line 1, and every other record and request has a line of its own.

    Args:
        api: whose structures and rules apply: "d3d10", "d3d10_1", "d3d11", "d3d11_3" or "d3d12".
        size: the picture's width and height; by default, what the requests' pixels need.
    """

    def __init__(self, api: str = "d3d11", size: tuple[int, int] | None = None) -> None:
        self._api = _arguments.choice("api", api, _arguments.APIS)
        self._steps: list[core.Step] = []
        self._files: set[str] = set()  # that its records name
        self._lines = 0
        header: dict[str, Any] = {"api": self._api}
        if size is not None:
            if len(edges := _arguments.listed("size", size)) != 2:
                raise _arguments.refusal("size", size, "a width and a height")
            header["width"], header["height"] = edges
        self.add("header", **header)

    def add(self, op: str, **members: Any) -> int:
        """Adds one record, as in `add("sampler", id="s", AddressU="WRAP")`, and returns its line.

        `data` may be bytes or an array, which is copied. Paths start at the current folder.
        """
        line, = self._append(_records.record_step(op, members, self._api), 1)
        self._files.update(_records.files_named(members).values())
        return line

    def add_texture(self, id: str, texture: Texture) -> None:
        """Adds a texture's resource and its view, both under this id.

        A tiled one needs the api "d3d11_3" or "d3d12". Its pool's id is this one with " pool".
        """
        if not isinstance(texture, Texture):
            raise _arguments.refusal("texture", texture, "a texsim.Texture")
        if texture.is_tiled and self._api not in ("d3d11_3", "d3d12"):
            raise InputError(f"a tiled texture needs the api d3d11_3 or d3d12, not {self._api}")
        name = _arguments.encoded("id", id)
        for step in texture._definitions:
            self._append(core.rename_step(step, name), 1)

    def add_requests(self, op: str, **members: Any) -> range:
        """Adds many requests of one instruction, view and sampler, and returns their lines.

        The members are a request's. These are arrays, which are copied:

            coord                        [requests, lanes, coordinates]
            lod, bias, ref, mip, sample  [requests, lanes], or one number
            clamp                        [requests, lanes], or one number
            ddx, ddy, offsets            [requests, lanes, axes], or one vector
            pixel                        [requests, 2], or one pair
            mask, cycle, unit            [requests], or one number
        """
        return self._append(*_records.requests_step(op, members, self._api))

    def save(self, path: FilePath) -> None:
        """Writes a binary trace if the name ends in .ttb, else JSON Lines; .zst or .gz compresses.

        The file is whole or absent. Raises OutputError if it cannot be written, or if a record of
        the trace reads it.
        """
        target = _arguments.path("path", path)
        if os.path.exists(target) and any(
                os.path.exists(file) and os.path.samefile(file, target) for file in self._files):
            raise OutputError(f"{os.fsdecode(target)}: is an input of this trace, so it cannot "
                              "also be its output")
        with _gate.working():
            core.save_steps(self._steps_so_far(), target)

    def __copy__(self) -> "Trace":
        """What is added to one of the two is not added to the other."""
        other = object.__new__(type(self))
        vars(other).update(vars(self), _steps=list(self._steps), _files=set(self._files))
        return other

    def __len__(self) -> int:
        """The number of its lines."""
        return self._lines

    def __repr__(self) -> str:
        return f"<texsim.Trace of {self._lines:,} lines for {self._api}>"

    def _append(self, step: core.Step, lines: int) -> range:
        self._steps.append(step)
        self._lines += lines
        return range(self._lines - lines + 1, self._lines + 1)

    def _steps_so_far(self) -> tuple[core.Step, ...]:
        return tuple(self._steps)
