"""Sampling a texture at the coordinates in an array."""

import json
from collections.abc import Mapping, Sequence
from typing import Any, Literal, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _arguments, _arrays, _gate, _playing, _records, _texels
from ._arguments import Config, FilePath
from ._native import core
from .errors import InputError

_LANES = 4


def _float_bits(array: _arrays.Array) -> str:
    return f"{int(array.view(np.uint32)):#010x}"


def _compares(sampler: core.Step) -> bool:
    fields = json.loads(core.sampler_json(sampler, "d3d11")).get("fields")
    return bool(fields and fields["reduction"]["meaning"] == "COMPARISON")


def _regions(unmapped: object) -> _arrays.Array:
    """A rectangle of one tile for each, as map_tiles has it."""
    tiles = _arrays.as_array("unmapped", unmapped)
    if tiles.shape != (0,) and (tiles.ndim != 2 or tiles.shape[1] != 3):
        raise _arrays.wrong_shape("unmapped", tiles, "[n, 3]: a subresource, an X and a Y")
    corners = _arrays.integers("unmapped", tiles, 0, 2**32 - 1).reshape(-1, 3)
    return np.hstack([corners, np.ones((len(corners), 2), np.uint32)])


class Texture:
    """A texture with its view. It keeps a copy of the texels, and never changes.

    Args:
        source: a DDS, KTX, .astc, PNG or JPEG file, or an array [height, width, components] of the
            format's own type, such as uint8 for R8G8B8A8_UNORM. A packed format has one unsigned
            integer for each texel; a block format is uint8 [blocks down, blocks across, bytes].
        format: a DXGI format. By default a file's own, or the one that suits the array: UNORM or
            SNORM for integers of 8 or 16 bits. It re-types a file within its family.
        kind: of an array: "2d"; or "array", "cube" or "3d", which have a further axis in front.
        mips: of an array: its smaller mips, each an array. By default it has none. A PNG or JPEG
            file gets a full chain.
        view: a view's `desc` as a trace spells it. By default it shows the whole texture.
        unmapped: makes it a tiled resource, with every tile mapped but these. Each is a
            subresource, an X and a Y, as in `map_tiles`.

    Attributes:
        format: the view's format.
        dimension: the view's, such as "TEXTURE2D".
        width, height, mip_levels: the resource's.
        is_tiled: whether `unmapped` was given.
    """

    is_tiled = False

    def __init__(
        self,
        source: ArrayLike | FilePath,
        format: str | None = None,
        *,
        kind: str = "2d",
        mips: Sequence[ArrayLike] = (),
        view: Mapping[str, Any] | None = None,
        unmapped: ArrayLike | None = None,
    ) -> None:
        kind = _arguments.choice("kind", kind, tuple(_texels.KINDS))
        smaller = _arguments.listed("mips", mips)
        if not _arguments.is_path(source):
            resource = _texels.resource_members(source, format, kind, smaller)
            if view is None and kind == "array":
                # Left alone, Direct3D would show an array of one slice as no array.
                view = {"Format": resource["Format"], "ViewDimension": "TEXTURE2DARRAY",
                        "Texture2DArray": {"MipLevels": -1, "ArraySize": -1}}
        elif kind != "2d" or smaller:
            raise InputError("kind and mips are for an array: a file has its own")
        else:
            resource = {"file": _arguments.path("the texture", source)}
            if format is not None:
                resource["Format"] = core.describe_format(
                    _arguments.encoded("format", format))["name"]
        desc = {} if view is None else {"desc": _arguments.members("view", view)}
        resource_step = _records.record_step("resource", {"id": "texture", **resource})
        view_step = _records.record_step("view", {"id": "texture", "resource": "texture", **desc})
        with _gate.working():
            self._facts = core.prepare_texture(resource_step, view_step)
        self._definitions: tuple[core.Step, ...] = (resource_step, view_step)
        if unmapped is not None:
            self._definitions = (*core.tile_texture(resource_step, _regions(unmapped)), view_step)
            self.is_tiled = True
        _arguments.warn(self._facts["warnings"])
        self.format = self._facts["format"]
        self.dimension = self._facts["dimension"]
        self.width = self._facts["width"]
        self.height = self._facts["height"]
        self.mip_levels = self._facts["mip_levels"]

    @overload
    def sample(
        self, uv: ArrayLike, lod: ArrayLike | None = ..., sampler: Mapping[str, Any] | None = ...,
        engine: str = ..., *, ddx: ArrayLike | None = ..., ddy: ArrayLike | None = ...,
        clamp: ArrayLike | None = ..., status: Literal[False] = ..., config: Config = ...,
        rtl: FilePath | None = ...,
    ) -> NDArray[Any]: ...

    @overload
    def sample(
        self, uv: ArrayLike, lod: ArrayLike | None = ..., sampler: Mapping[str, Any] | None = ...,
        engine: str = ..., *, ddx: ArrayLike | None = ..., ddy: ArrayLike | None = ...,
        clamp: ArrayLike | None = ..., status: Literal[True], config: Config = ...,
        rtl: FilePath | None = ...,
    ) -> tuple[NDArray[Any], NDArray[np.bool_]]: ...

    def sample(
        self,
        uv: ArrayLike,
        lod: ArrayLike | None = None,
        sampler: Mapping[str, Any] | None = None,
        engine: str = "model",
        *,
        ddx: ArrayLike | None = None,
        ddy: ArrayLike | None = None,
        clamp: ArrayLike | None = None,
        status: bool = False,
        config: Config = None,
        rtl: FilePath | None = None,
    ) -> NDArray[Any] | tuple[NDArray[Any], NDArray[np.bool_]]:
        """Samples at each coordinate, as `sample_l` does, or with `ddx` and `ddy` as `sample_d`.

        Each call sets the engine up anew, so give it many coordinates at once. It releases the
        GIL, and stops on Ctrl-C.

        Args:
            uv: [n, 2], taken as float32. An array texture adds its index; a cube or a 3D texture
                takes three coordinates. There may be more axes in front, as in [y, x, 2].
            lod: the level of detail, for all or as [n]; 0 by default.
            sampler: members of D3D11_SAMPLER_DESC, as in `{"Filter": "MIN_MAG_MIP_POINT"}`.
                The defaults are Direct3D's: trilinear, and clamped.
            engine: "model", "golden", "rtl" or "vulkan".
            ddx, ddy: the derivatives of the coordinates, as one vector for all or as [n, axes].
            clamp: with `ddx` and `ddy`: the lowest LOD, in the view's mips, for all or as [n].
            status: also asks whether each sample read only mapped tiles.
            config, rtl: as `texsim.run` takes them.

        Returns:
            float32 [n, 4]; uint32 or int32 if the format holds integers. With `status`, a pair of
            that and bool [n].
        """
        settings = _playing.settings_for(engine, config, rtl)
        coords, axes = self._facts["coords"], self._facts["axes"]
        coord = _arrays.as_array("uv", uv)
        if coord.ndim < 2 or coord.shape[-1] != coords:
            raise _arrays.wrong_shape("uv", coord, f"[n, {coords}] for a {self.dimension}")
        grid = coord.shape[:-1]
        arrays = {"coord": _arrays.floats("uv", coord, copy=False)}
        request: dict[str, Any] = {
            "view": "texture", "sampler": "sampler", "coord": [[0] * coords] * _LANES}

        def add_levels(name: str, given: ArrayLike, operand: str) -> None:
            levels = _arrays.as_array(name, given)
            _arrays.spread(name, levels, grid, ())
            levels = _arrays.floats(name, levels, copy=False)
            request[name] = 0 if levels.ndim else _float_bits(levels)
            if levels.ndim:
                arrays[operand] = levels

        if ddx is None and ddy is None:
            op = "sample_l"
            add_levels("lod", 0 if lod is None else lod, "scalar")
            if clamp is not None:
                raise InputError("clamp needs ddx and ddy, since sample_l has none")
        elif lod is None and ddx is not None and ddy is not None:
            op = "sample_d"
            for name, given in (("ddx", ddx), ("ddy", ddy)):
                slope = _arrays.spread(name, _arrays.as_array(name, given), (*grid, axes), (axes,))
                arrays[name] = _arrays.floats(name, slope, copy=False)
                request[name] = [[0] * axes] * _LANES
            if clamp is not None:
                add_levels("clamp", clamp, "clamp")
        else:
            raise InputError("give lod, or both ddx and ddy")
        if status:
            request["status"] = True

        sampler_step = _records.sampler_step({} if sampler is None else sampler)
        if _compares(sampler_step):
            _arguments.warn(["the Filter is a COMPARISON, but Texture.sample compares nothing; "
                             "for that, add sample_c to a Trace"])
        settings.name = b"Texture.sample"
        settings.only = b"values" if settings.engine.lower() == b"model" else b""
        header = [_records.record_step("header", {"api": "d3d11_3"})] if self.is_tiled else []
        settings.steps = (
            *header, *self._definitions, sampler_step,
            core.repeat_step(_records.record_step(op, request), coord.size // coords, arrays))
        values = np.empty((*grid, 4), self._facts["dtype"])
        statuses = np.empty(grid, np.bool_) if status else None
        _arguments.warn(_playing.play(settings, values, statuses)["warnings"])
        return values if statuses is None else (values, statuses)

    def __repr__(self) -> str:
        return (f"<texsim.Texture: {self.dimension} of {self.format}, {self.width}x{self.height}, "
                f"mip_levels={self.mip_levels}>")
