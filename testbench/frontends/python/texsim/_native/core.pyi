from collections.abc import Mapping
from typing import Any, TypedDict

from numpy.typing import NDArray

from .._playing import Settings
from ..scoreboard import Read, Status, Stimulus

version: str
line_limit: int
max_contents_bytes: int
max_cycle: int

Arrays = Mapping[str, NDArray[Any]]


class Step:
    ...


class PassiveScoreboard:
    def set(self, name: str, value: float, /) -> None: ...
    def predict(self, stimulus: Stimulus, read: Read, /) -> tuple[bytes, int]: ...

    def score(self, stimulus: Stimulus, response: int, unmapped: int | None, bit_exact: bool,
              read: Read, /) -> tuple[Status, str]: ...


class TextureFacts(TypedDict):
    warnings: list[str]
    format: str
    dimension: str
    width: int
    height: int
    mip_levels: int
    coords: int
    axes: int
    dtype: str


class FormatFacts(TypedDict):
    name: str
    type: str
    is_plain: bool
    is_planar: bool
    channel_bits: list[int]
    element_bytes: int
    block_width: int
    block_height: int


class Played(TypedDict):
    statistics: str
    warnings: list[str]
    mismatches: list[str]
    expectations: int
    failed_expectations: int
    cut_short: bool
    values: memoryview
    lines: memoryview
    statuses: memoryview
    packed_tiles: dict[str, int]
    picture: memoryview
    picture_width: int
    picture_problem: str


class Port:
    def neighbor(self, right: int, down: int, /) -> int | None: ...
    def next_mip(self) -> int | None: ...
    def prefetch(self, line: int, /) -> None: ...


def parse_step(json: str | bytes, api: str, contents: NDArray[Any] | bytes | None, /) -> Step: ...
def take_apart(step: Step, /) -> tuple[bytes, str, bytes | None, int, Arrays | None]: ...
def takes_integers(request: Step, /) -> bool: ...
def repeat_step(request: Step, lanes: int, arrays: Arrays, /) -> Step: ...
def rename_step(of_texture: Step, id: bytes, /) -> Step: ...
def save_steps(steps: tuple[Step, ...], path: bytes, /) -> None: ...
def prepare_texture(resource: Step, view: Step, /) -> TextureFacts: ...
def tile_texture(resource: Step, unmapped: NDArray[Any], /) -> list[Step]: ...
def describe_format(name: bytes, /) -> FormatFacts: ...


def play(settings: Settings, lanes: NDArray[Any] | None,
         statuses: NDArray[Any] | None, /) -> Played: ...


def set_stopping(stopping: bool, /) -> None: ...
def add_replacement(name: bytes, /) -> None: ...
def add_prefetcher(name: bytes, /) -> None: ...
def load_plugin(path: bytes, /) -> None: ...
def view_json(resource: bytes, desc: str, api: str, base: int | None, linear: bool, /) -> str: ...
def sampler_json(sampler: Step, api: str, /) -> str: ...
def descriptor_json(words: NDArray[Any], is_sampler: bool, /) -> str: ...
def descriptor_fields(is_sampler: bool, /) -> dict[str, tuple[int, int, int, bool]]: ...
