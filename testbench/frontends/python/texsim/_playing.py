"""The one way into the Simulator."""

import os
from collections.abc import Iterable
from dataclasses import dataclass, field

from . import _arguments, _gate
from ._arguments import Config, FilePath
from ._arrays import Array
from ._native import core

_loaded_plugins: set[bytes] = set()


@dataclass
class Settings:
    """binding/runs.cpp reads these by name. An empty string is a setting that is not given."""

    engine: bytes
    config: bytes
    assignments: list[bytes]
    rtl: bytes
    plugins: list[bytes]
    name: bytes = b"trace"
    file: bytes = b""
    steps: tuple[core.Step, ...] = field(default=(), repr=False)
    only: bytes = b""
    stall_seed: int = 0
    warm_up: int = 0
    keep_going: bool = False
    max_resource_bytes: int = core.max_contents_bytes
    keep_values: bool = False
    report: bytes = b""
    access_trace: bytes = b""


def settings_for(
    engine: str, config: Config, rtl: FilePath | None, plugins: Iterable[FilePath] = ()
) -> Settings:
    """Also loads the plug-ins."""
    paths = [_arguments.path("a plug-in", each) for each in _arguments.listed("plugins", plugins)]
    for path in paths:
        if os.path.abspath(path) not in _loaded_plugins:
            with _gate.alone():
                core.load_plugin(path)
            _loaded_plugins.add(os.path.abspath(path))
    unit = b"" if rtl is None else _arguments.path("rtl", rtl)
    return Settings(
        _arguments.encoded("engine", engine), *_arguments.design_point(config), unit, paths)


def play(settings: Settings, lanes: Array | None = None,
         statuses: Array | None = None) -> "core.Played":
    """`lanes`, if given, is filled with the value of every lane, and `statuses` with its status."""
    with _gate.working():
        return core.play(settings, lanes, statuses)
