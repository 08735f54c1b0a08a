"""Placing and routing for the ECP5-85F with nextpnr, and packing the bitstream."""

import json
import shutil
from dataclasses import dataclass
from pathlib import Path

from whole_file import whole_file

from .ecp5 import Cells
from .tools import SynthesisError, run

DEVICE = "LFE5U-85F-6BG381"
DEVICE_OPTIONS = ["--85k", "--speed", "6", "--package", "CABGA381"]
CAPACITY = Cells(luts=83_640, flip_flops=83_640, dsps=156, block_rams=208)
GOAL_MHZ = 60  # steers the tools; a design that is slower is routed all the same
BITSTREAM = "harness.bit"
OUTPUTS = (BITSTREAM, "routed.config", "routed.json", "nextpnr.log")
PACKAGE_OF_TOOL = {"nextpnr-ecp5": "nextpnr-ecp5", "ecppack": "fpga-trellis"}


@dataclass(frozen=True)
class Routed:
    cells: Cells
    mhz: float


def check_tools() -> None:
    missing = [
        f"{tool} (Debian 13's package {package})"
        for tool, package in PACKAGE_OF_TOOL.items()
        if not shutil.which(tool)
    ]
    if missing:
        raise SynthesisError(f"not on the PATH: {' and '.join(missing)}. --no-route needs neither")


def route(folder: Path) -> Routed:
    """Takes linked.json to the bitstream. The cells include the harness's."""
    run(
        ["nextpnr-ecp5", *DEVICE_OPTIONS, "--json", "linked.json", "--seed", "1",
         "--freq", str(GOAL_MHZ), "--timing-allow-fail", "--placer-heap-timingweight", "25",
         "--quiet", "--log", "nextpnr.log",
         "--textcfg", "routed.config", "--report", "routed.json"],
        folder,
        "placing and routing",
    )
    report = json.loads((folder / "routed.json").read_text())
    clocks = list(report["fmax"].values())
    if len(clocks) != 1:
        raise SynthesisError(f"{folder / 'routed.json'}: expected one clock, found {len(clocks)}")
    with whole_file(folder / BITSTREAM) as partial:
        run(["ecppack", "--compress", "routed.config", partial.name], folder,
            "packing the bitstream")
    used = {kind: counts["used"] for kind, counts in report["utilization"].items()}
    cells = Cells(used["TRELLIS_COMB"], used["TRELLIS_FF"], used["MULT18X18D"], used["DP16KD"])
    return Routed(cells, round(clocks[0]["achieved"], 1))
