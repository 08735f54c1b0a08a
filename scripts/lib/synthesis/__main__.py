"""Synthesizes each distinct module once, and reports area, RAM bits and the clock rate.

The exit status is 0 when the target rate is met, 1 when it is not, and 2 on an error or a latch.
"""

import argparse
import os
import sys
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from .design import Module, Ram, digest, elaborate
from .mapping import Netlist, netlist_of
from .timing import endpoints
from .tools import SynthesisError, yosys_version

ROOT = Path(__file__).resolve().parents[3]
LIBRARY = Path("/usr/share/qflow/tech/osu018/osu018_stdcells.lib")
NAND2_UM2 = 24
TARGET_MHZ = 100


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/synth", description=__doc__)
    add = parser.add_argument
    add("module", nargs="?", help="only this module of the unit, with those inside it")
    add(
        "-G",
        dest="parameters",
        action="append",
        default=[],
        metavar="NAME=VALUE",
        help="a parameter of the top module",
    )
    add("--files", type=Path, default=ROOT / "rtl/tex_unit.f", help="the list of source files")
    add("--top", default="tex_unit", help="the top module of those files")
    add("--jobs", type=int, default=os.cpu_count(), help="modules to synthesize at a time")
    add("--out", type=Path, default=ROOT / "build/synth", help="for netlists, paths and the cache")
    arguments = parser.parse_args()
    if arguments.jobs < 1:
        parser.error("--jobs must be at least 1")
    return arguments


def find_module(top: Module, name: str) -> Module:
    for module in top.instances():
        if module.source_name == name:
            return module
    names = sorted({module.source_name for module in top.instances()})
    raise SynthesisError(f"{top.source_name} has no module {name}, only {', '.join(names)}")


def ram_bits(module: Module) -> int:
    return sum(ram.width_bits * ram.depth * count for ram, count in module.rams.items())


def area_table(instances: Counter[Module], netlists: dict[Module, Netlist]) -> list[str]:
    """Each module's own cells, without its children's, summed over its instances."""
    sums: dict[str, list[float]] = defaultdict(lambda: [0, 0, 0, 0])
    for module, count in instances.items():
        figures = (1, netlists[module].area_um2, netlists[module].flip_flops, ram_bits(module))
        for name in (module.source_name, "total"):
            sums[name] = [so_far + count * figure for so_far, figure in zip(sums[name], figures)]
    lines = [
        f"{'module':26}{'instances':>10}{'mm2':>9}{'NAND2':>11}{'flip-flops':>12}{'RAM bits':>11}"
    ]
    for name in sorted(sums, key=lambda name: (name == "total", -sums[name][1])):
        copies, area_um2, flip_flops, bits = sums[name]
        lines.append(
            f"{name:26}{copies:10,}{area_um2 / 1e6:9.3f}{area_um2 / NAND2_UM2:11,.0f}"
            f"{flip_flops:12,}{bits:11,}"
        )
    return lines


def synthesize(arguments: argparse.Namespace) -> bool:
    folder = arguments.out.resolve() / (arguments.module or arguments.top)
    cache = arguments.out.resolve() / "cache"
    for path in (folder, cache):
        path.mkdir(parents=True, exist_ok=True)
    top = elaborate(arguments.files.resolve(), arguments.top, arguments.parameters, folder)
    top = find_module(top, arguments.module or arguments.top)

    instances = top.instances()
    version = yosys_version()
    tools_digest = digest(version + LIBRARY.read_text())
    with ThreadPoolExecutor(arguments.jobs) as pool:
        results = pool.map(lambda m: netlist_of(m, LIBRARY, tools_digest, cache), instances)
        netlists = dict(zip(instances, results))

    rams: set[Ram] = {ram for module in instances for ram in module.rams}
    verilog = "".join(netlist.verilog for netlist in netlists.values())
    paths = endpoints(top.name, verilog, rams, LIBRARY, 1000 / TARGET_MHZ, folder)
    rate_mhz = 1000 / paths[0].delay_ns
    report = "\n".join(
        [
            *area_table(instances, netlists),
            "",
            f"Longest paths, by the register they end in (in full in {folder / 'paths.txt'}):",
            *(f"{path.delay_ns:7.2f} ns  {path.register}" for path in paths[:20]),
            "",
            f"{top.source_name}: no latches, {rate_mhz:.1f} MHz (the target is {TARGET_MHZ});"
            f" Yosys {version}, {LIBRARY.stem}, no wires",
        ]
    )
    (folder / "report.txt").write_text(report + "\n")
    print(report)
    return rate_mhz >= TARGET_MHZ


def main() -> int:
    try:
        return 0 if synthesize(parse_arguments()) else 1
    except (SynthesisError, OSError) as error:
        print(f"synth: {error}", file=sys.stderr)
        return 2


sys.exit(main())
