"""Running a trace on one engine."""

import dataclasses
import json
import os
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from . import _arguments, _notebook, _playing
from ._access_trace import read_access_trace
from ._arguments import Config, FilePath
from ._native import core
from .errors import InputError
from .traces import Trace

if TYPE_CHECKING:
    import pandas


def _version_of(file: bytes) -> tuple[int, int] | None:
    if not os.path.isfile(file):
        return None
    status = os.stat(file)
    return status.st_size, status.st_mtime_ns


def _simulated(stats: dict[str, Any]) -> dict[str, Any]:
    """Without what recording changes: it adds costs, and may need the clocked model."""
    return {name: stats[name] for name in stats.keys() - {"host", "costs", "timing"}}


class Run:
    """What came of `texsim.run`. In a notebook it shows its page.

    Attributes:
        stats: the statistics, as `--stats` writes them: `stats["l1"]["misses"]`.
        values: the results' bits, as uint32 [request, lane, component]; `.view("float32")` reads
            them as floats. A lane that is not live has zeros. None with `only="timing"`.
        lines: each request's line in the trace, as `explain` takes it. None with `only="timing"`.
        packed_tiles: by the id of each tiled resource, how many of a pool's tiles its packed mips
            take. None with `only="timing"`.
        expectations: how many records had an `expect` that was checked.
        failed_expectations: how many of those failed.
        mismatches: the first ten failures, as FILE:LINE: text.
    """

    def __init__(self, settings: _playing.Settings) -> None:
        file = settings.file and os.path.join(os.getcwdb(), settings.file)
        self._file_version = _version_of(file)
        self._settings = dataclasses.replace(settings, file=file, keep_values=False)
        played = _playing.play(settings)
        if played["cut_short"]:
            raise InputError("\n".join([*played["mismatches"], "The run was cut short there."]))
        self._statistics_json = played["statistics"]
        self.stats: dict[str, Any] = json.loads(self._statistics_json)
        self.expectations = played["expectations"]
        self.failed_expectations = played["failed_expectations"]
        self.mismatches = played["mismatches"]
        self.values: NDArray[np.uint32] | None = None
        self.lines: NDArray[np.uint64] | None = None
        self.packed_tiles: dict[str, int] | None = None
        self._statuses = np.asarray(played["statuses"])
        if settings.keep_values:
            self.packed_tiles = played["packed_tiles"]
            self.values = np.asarray(played["values"]).view(np.uint32).reshape(-1, 4, 4)
            self.lines = np.asarray(played["lines"]).view(np.uint64)
        width = played["picture_width"]
        self._image = np.asarray(played["picture"]).reshape(-1, width, 4) if width else None
        self._image_problem = played["picture_problem"]
        _arguments.warn(played["warnings"] + self.mismatches)

    @property
    def image(self) -> NDArray[np.uint8] | None:
        """The picture that the requests paint, as uint8 [y, x, 4]. None if they paint nothing."""
        if self._image_problem:
            raise InputError(self._image_problem)
        return self._image

    @cached_property
    def status(self) -> "np.ma.MaskedArray[Any, np.dtype[np.bool_]] | None":
        """Whether each lane read only mapped tiles, as bool [request, lane].

        It is masked where the request did not ask for its `status`, or the lane is not live. None
        with `only="timing"`.
        """
        if self.values is None:
            return None
        is_clear = np.unpackbits(self._statuses[:, np.newaxis], axis=1, bitorder="little") == 0
        is_mapped, is_absent = is_clear[:, :4], is_clear[:, 4:]
        return np.ma.MaskedArray(is_mapped, mask=is_absent)  # type: ignore[no-untyped-call]

    @cached_property
    def page(self) -> str:
        """The HTML of `--report`. Its first use plays the trace again, to record what it shows."""
        with self._replayed("report", "report.html") as path:
            return Path(path).read_text(encoding="utf-8", errors="replace")

    def access_trace(self) -> "pandas.DataFrame":
        """A row for each L1 access, L2 access and DRAM read, with the columns of `--access-trace`.

        It plays the trace again, and needs the model with its clock.
        """
        library = _notebook.import_pandas("Run.access_trace")
        with self._replayed("access_trace", "accesses.csv") as path:
            return read_access_trace(library, path)

    @contextmanager
    def _replayed(self, output: str, name: str) -> Iterator[str]:
        """Recording slows a run down, and few runs are asked for it, so it takes a second one."""
        trace = os.fsdecode(self._settings.name)
        file = self._settings.file
        if file and (self._file_version is None or self._file_version != _version_of(file)):
            raise InputError(f"{trace}: has changed since the run, or cannot be read twice")
        with tempfile.TemporaryDirectory(prefix="texsim-") as folder:
            path = os.path.join(folder, name)
            settings = dataclasses.replace(self._settings)
            setattr(settings, output, os.fsencode(path))
            again = _playing.play(settings)["statistics"]
            if not again or _simulated(json.loads(again)) != _simulated(
                    json.loads(self._statistics_json)):
                raise InputError(f"{trace}: a second run gives other statistics than the first, so "
                                 "a file or a policy has changed, or a policy is random")
            yield path

    def __repr__(self) -> str:
        counts = [f"{self.stats[name]:,} {name}" for name in ("requests", "cycles")
                  if name in self.stats]
        if self.failed_expectations:
            counts.append(f"{self.failed_expectations:,} failed expectations")
        name, engine = map(os.fsdecode, (self._settings.name, self._settings.engine))
        return f"<texsim.Run of {name} on {engine}: {', '.join(counts)}>"

    def _repr_html_(self) -> str:
        return _notebook.framed(self.page)


def run(
    trace: FilePath | Trace,
    engine: str = "model",
    config: Config = None,
    *,
    only: str | None = None,
    rtl: FilePath | None = None,
    plugins: Iterable[FilePath] = (),
    warm_up: int = 0,
    stall_seed: int = 0,
    keep_going: bool = False,
    max_resource_bytes: int = core.max_contents_bytes,
) -> Run:
    """Simulates a trace, as `texsim run` does. It releases the GIL, and stops on Ctrl-C.

    Args:
        trace: a file of either format, or a `Trace`.
        engine: "model", "golden", "rtl" or "vulkan".
        config: the design point: a preset, a TOML file, or keys such as
            `{"l1.size_bytes": "8KiB"}`. Among keys, "config" names the preset or file to change.
        only: "timing" or "values", for that part of the model alone.
        rtl: another unit than the default one, from `texsim verilate`.
        plugins: shared libraries of policies. They stay loaded.
        warm_up: so many frames fill the caches, and count in no statistic.
        stall_seed: if not 0, the timed engines' ports stall at random.
        keep_going: a refused resource, view or sampler acts as unbound.
        max_resource_bytes: the limit on one resource's contents.

    Raises:
        InputError: for a bad trace, key or argument. A failed `expect` only warns.
    """
    settings = _playing.settings_for(engine, config, rtl, plugins)
    if isinstance(trace, Trace):
        settings.steps = trace._steps_so_far()
    else:
        settings.name = settings.file = _arguments.path("trace", trace)
    if only is not None:
        settings.only = _arguments.encoded("only", only).lower()
    settings.keep_values = settings.only != b"timing"
    settings.warm_up = _arguments.integer("warm_up", warm_up, 0, 2**32 - 1)
    settings.stall_seed = _arguments.integer("stall_seed", stall_seed, 0, 2**64 - 1)
    settings.keep_going = bool(keep_going)
    settings.max_resource_bytes = _arguments.integer(
        "max_resource_bytes", max_resource_bytes, 0, 2**64 - 1)
    return Run(settings)
