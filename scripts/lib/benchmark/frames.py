"""The traces that are measured. Each is made when it is first needed."""

from dataclasses import dataclass
from pathlib import Path

from .measure import ROOT, TEXSIM, build, run, tool

FLOOR = ["floor", "--texture-format"]
WORKLOADS = {
    "bilinear": [*FLOOR, "rgba8", "--filter", "bilinear"],
    "trilinear": [*FLOOR, "rgba8", "--filter", "trilinear"],
    "bc1": [*FLOOR, "bc1", "--filter", "trilinear"],
    "bc7": [*FLOOR, "bc7", "--filter", "trilinear"],
    "astc": [*FLOOR, "astc6x6", "--filter", "trilinear"],
    "aniso": [*FLOOR, "rgba8", "--max-anisotropy", "16"],
    "scatter": ["scatter"],
    "scene": ["town"],
}
NAMES = [*WORKLOADS, "game"]
FIRST_THREE = NAMES[:3]
DIRECT3D_11 = [name for name in WORKLOADS if name != "astc"]  # a capture has Direct3D 12's views

CAPTURE = """set -euo pipefail
source "$1/scripts/lib/common.sh"
source "$1/scripts/lib/games.sh"
install_packages capture
PATH=$1/build/bin:$PATH
capture_neverball "$2" "$3"
"""


@dataclass
class Frames:
    folder: Path
    size: str
    scene: str | None
    game: str | None

    def stem(self, name: str) -> str:
        """A kept trace must not pass for one that is made of another file."""
        given = {"scene": self.scene, "game": self.game}.get(name)
        return f"{name}-{Path(given).name}" if given else name

    def trace(self, name: str, suffix: str = ".ttb", *more: str) -> str:
        if name == "game":
            return self.game or self.captured()
        path = self.folder / (self.stem(name) + suffix)
        if not path.exists():
            workload = [self.scene] if name == "scene" and self.scene else WORKLOADS[name]
            run(TEXSIM, "gen", *workload, *more, "--size", self.size, "-o", str(path))
        return str(path)

    def captured(self) -> str:
        path = self.folder / "neverball.ttb"
        if not path.exists():
            build("texsim_layer")
            run("bash", "-c", CAPTURE, "bench", str(ROOT), *self.size.split("x"),
                folder=self.folder)
        return str(path)

    def lavapipes_trace(self, name: str) -> str:
        """The same operands, on views that it can take: it has no ASTC, and no mappings."""
        if name != "game":
            return self.trace("trilinear" if name == "astc" else name)
        path = self.folder / f"{self.stem(name)}-without-mappings.ttb"
        if not path.exists():
            run(tool("trace_tool"), "without-mappings", self.trace(name), str(path))
        return str(path)

    def long_trace(self, name: str, times: int) -> str:
        """With the same objects, and the requests `times` over."""
        path = self.folder / f"{self.stem(name)}-x{times}.ttb"
        if not path.exists():
            run(tool("trace_tool"), "repeat", self.trace(name), str(times), str(path))
        return str(path)
