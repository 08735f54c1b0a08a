"""Synthesizes each distinct module once, and reports area, RAM bits and the clock rate.

The exit status is 1 when the flow for delay misses the target rate, and 2 on an error or a latch.
"""

import argparse
import os
import sys
from collections import Counter, defaultdict
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from .design import Module, Ram, digest, elaborate
from .mapping import FLOWS, Netlist, netlist_of
from .options import check_json_path, parameters_of, write_json
from .timing import endpoints
from .tools import SynthesisError, yosys_version

ROOT = Path(__file__).resolve().parents[3]
LIBRARY = Path("/usr/share/qflow/tech/osu018/osu018_stdcells.lib")
NAND2_UM2 = 24
TARGET_MHZ = 100
JSON_VERSION = 1

# As in docs/reference/costs.md: a bit of RAM in gates, and the rows that its periphery counts as.
RAM_BIT_GATES = 0.5 / 0.798
PERIPHERY_ROWS = 30
REGISTER_PERIPHERY_ROWS = 11  # for each row of a RAM that is smaller as flip-flops


@dataclass(frozen=True)
class Result:
    gates: int
    mhz: float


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
    add("--config", metavar="NAME", help="the parameters of this preset or configuration file")
    add("--flow", choices=FLOWS, default="delay",
        help="map for delay, or for area and with clock gates")
    add("--json", type=Path, metavar="FILE", help="run both flows, and write their figures here")
    add("--files", type=Path, default=ROOT / "rtl/tex_unit.f", help="the list of source files")
    add("--top", default="tex_core", help="the top module of those files")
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


def ram_gates(module: Module) -> float:
    return RAM_BIT_GATES * sum(
        count * ram.width_bits
        * (ram.depth + min(PERIPHERY_ROWS, REGISTER_PERIPHERY_ROWS * ram.depth))
        for ram, count in module.rams.items()
    )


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


def run_flow(top: Module, flow: str, arguments: argparse.Namespace, folder: Path) -> Result:
    cache = arguments.out.resolve() / "cache"
    for path in (folder, cache):
        path.mkdir(parents=True, exist_ok=True)
    instances = top.instances()
    version = yosys_version()
    tools_digest = digest(version + LIBRARY.read_text())
    with ThreadPoolExecutor(arguments.jobs) as pool:
        results = pool.map(lambda m: netlist_of(m, flow, LIBRARY, tools_digest, cache), instances)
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
            f" Yosys {version}, {LIBRARY.stem}, mapped for {flow}, no wires",
        ]
    )
    (folder / "report.txt").write_text(report + "\n")
    print(report)
    area_um2 = sum(count * netlists[module].area_um2 for module, count in instances.items())
    return Result(round(area_um2 / NAND2_UM2), round(rate_mhz, 1))


def figures_of(top: Module, parameters: list[str], results: dict[str, Result]) -> dict[str, object]:
    instances = top.instances().items()
    return {
        "version": JSON_VERSION,
        "module": top.source_name,
        "parameters": parameters,
        "gates": results["delay"].gates,
        "mhz": results["delay"].mhz,
        "gates_area_mapped": results["area"].gates,
        "mhz_area_mapped": results["area"].mhz,
        "ram_bits": sum(count * ram_bits(module) for module, count in instances),
        "ram_gates": round(sum(count * ram_gates(module) for module, count in instances)),
    }


def synthesize(arguments: argparse.Namespace) -> bool:
    if arguments.json:
        check_json_path(arguments.json)
    folder = arguments.out.resolve() / (arguments.module or arguments.top)
    folder.mkdir(parents=True, exist_ok=True)
    texsim = str(ROOT / "build/bin/texsim")
    parameters = parameters_of(texsim, arguments.config or None, arguments.parameters)
    top = elaborate(arguments.files.resolve(), arguments.top, parameters, folder)
    top = find_module(top, arguments.module or arguments.top)
    results = {
        flow: run_flow(top, flow, arguments, folder if flow == "delay" else folder / flow)
        for flow in (FLOWS if arguments.json else [arguments.flow])
    }
    if arguments.json:
        write_json(arguments.json, figures_of(top, parameters, results))
    return "delay" not in results or results["delay"].mhz >= TARGET_MHZ


def main() -> int:
    try:
        return 0 if synthesize(parse_arguments()) else 1
    except (SynthesisError, OSError) as error:
        print(f"synth: {error}", file=sys.stderr)
        return 2


sys.exit(main())
