"""Mapping the unit to the cells of a Lattice ECP5, and putting it into its harness."""

import json
import shutil
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from .design import digest, read_command, with_includes
from .tools import yosys, yosys_version

RTL = Path(__file__).resolve().parents[3] / "rtl"
FILE_LIST = RTL / "tex_unit.f"
HARNESS = "tex_fpga_harness"
COMPARISONS = Path(__file__).with_name("comparisons.v")

# The unit never uses a word that it reads while it is written, so no logic need define that.
SYNTH = "synth_ecp5 -nowidelut -no-rw-check -top {top}"
MAP = "; ".join([
    # A table in a block RAM would take a third of the cycle.
    "proc -norom; opt_expr; opt_clean; memory_bmux2rom; memory_collect; memory_map -rom-only",
    "wreduce; techmap -map comparisons.v",
    f"{SYNTH} -run :map_gates",
    # Short adders go into LUTs, where they merge with the logic around them.
    "techmap t:$alu r:Y_WIDTH<=6 %i",
    # A flip-flop is named after its register, so that a path can be found in the sources.
    f"{SYNTH} -run map_gates:map_ffs; rename -wire t:$_*DFF*",
    # No restructuring, which turns trees into chains. -t keeps each path as short as it can be, and
    # not only the longest. -W is the delay that wires have here, in ps.
    "scratchpad -set abc9.script +&sweep;&st;&if,-W,900,-t;&mfs",
    # The last steps are left out, since their autoname is slow on a design of this size.
    f"{SYNTH} -run map_ffs:check; delete t:$scopeinfo",
    "blackbox =A:whitebox; hierarchy -check -top {top}; check -assert",
    "tee -q -o {top}.cells.json stat -json",
])
# The LUT4s that a cell occupies. A LUT RAM has four, and its write port blocks two more.
LUTS_OF_CELL = {"LUT4": 1, "CCU2C": 2, "TRELLIS_DPR16X4": 6}


@dataclass(frozen=True)
class Cells:
    luts: int
    flip_flops: int
    dsps: int
    block_rams: int


def cells_of(top: str, folder: Path) -> Cells:
    statistics = json.loads((folder / f"{top}.cells.json").read_text())
    counts = statistics["modules"][f"\\{top}"]["num_cells_by_type"]
    return Cells(
        luts=sum(luts * counts.get(cell, 0) for cell, luts in LUTS_OF_CELL.items()),
        flip_flops=counts.get("TRELLIS_FF", 0),
        dsps=counts.get("MULT18X18D", 0),
        block_rams=counts.get("DP16KD", 0),
    )


def map_unit(parameters: list[str], folder: Path, outdated: Iterable[str]) -> Cells:
    """Writes tex_unit.il, unless the folder has that of the same sources, settings and Yosys.

    The unit is mapped by itself, so every port is in use and no logic is lost to its surroundings.
    `outdated` are the files that were made from the netlist before, and go with it.
    """
    read = read_command(FILE_LIST, "tex_unit", parameters, folder)
    script = f"{read}; {MAP.format(top='tex_unit')}; write_rtlil tex_unit.il"
    sources = [RTL / line for line in FILE_LIST.read_text().splitlines() if line.endswith(".sv")]
    sources.append(COMPARISONS)
    shutil.copyfile(COMPARISONS, folder / COMPARISONS.name)
    inputs = digest(repr([yosys_version(), script, parameters, *map(with_includes, sources)]))
    stamp = folder / "tex_unit.digest"
    if not (stamp.exists() and stamp.read_text() == inputs and (folder / "tex_unit.il").exists()):
        for name in (stamp.name, *outdated):
            (folder / name).unlink(missing_ok=True)
        (folder / "yosys.log").write_text(yosys(script, folder, "mapping the unit"))
        stamp.write_text(inputs)
    return cells_of("tex_unit", folder)


def link_harness(folder: Path) -> Cells:
    """Writes linked.json, and returns the harness's own cells.

    The harness is mapped around a black box, and nothing is optimized once the unit is in it.
    """
    shutil.copyfile(RTL / f"fpga/{HARNESS}.sv", folder / "harness.sv")
    yosys(
        "read_rtlil tex_unit.il; design -save unit; blackbox tex_unit; delete =* =tex_unit %d;"
        f" read_verilog -sv harness.sv; {MAP.format(top=HARNESS)};"
        " delete =tex_unit; design -copy-from unit tex_unit; flatten -noscopeinfo;"
        f" hierarchy -check -top {HARNESS}; check -assert; write_json linked.json",
        folder,
        "mapping the harness",
    )
    return cells_of(HARNESS, folder)
