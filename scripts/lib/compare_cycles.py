"""Runs every built-in workload and random traces on the fast model, the clocked model and the RTL,
at three design points and three memory latencies, and again under random stalls. Prints the table
of docs/internals/cycle-accuracy.md. Exit 1 if a value, a cycle count or a miss count differs."""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import Any

TEXSIM = str(Path(__file__).resolve().parents[2] / "build" / "bin" / "texsim")

DESIGNS: dict[str, list[str]] = {
    "default": [],
    "direct-mapped": ["l1.size_bytes=4096", "l1.ways=1", "l1.line_bytes=32",
                      "latency_fifo.depth=32"],
    "large lines": ["l1.size_bytes=24576", "l1.ways=3", "l1.line_bytes=128", "l1.banks=2",
                    "l1.misses_in_flight=24", "latency_fifo.depth=200"],
}
LATENCIES_CYCLES = (20, 100, 400)
WORKLOADS = ("blit", "floor", "scatter", "aniso", "cubemap", "shadow", "volume", "video", "town")
RANDOM_SEEDS = (1, 2, 3)
STALLED_LATENCY_CYCLES = 100


@dataclass(frozen=True)
class Case:
    trace: str
    design: str
    latency_cycles: int
    stall_seed: int = 0


@dataclass(frozen=True)
class Counts:
    cycles: int
    misses: int


def texsim(*arguments: str | Path) -> None:
    done = subprocess.run([TEXSIM, *arguments], capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(f"texsim {' '.join(map(str, arguments))}\n{done.stdout}{done.stderr}")


def settings(assignments: list[str]) -> list[str]:
    return [word for assignment in assignments for word in ("--set", assignment)]


def write_traces(folder: Path, size: str) -> dict[str, Path]:
    recipes = {name: [name, "--size", size] for name in WORKLOADS}
    recipes["floor, BC7"] = ["floor", "--size", size, "--texture-format", "bc7"]
    for seed in RANDOM_SEEDS:
        recipes[f"random {seed}"] = ["random", "--all-features", "--seed", str(seed),
                                     "--requests", "5000"]
    traces = {name: folder / f"{index}.ttb" for index, name in enumerate(recipes)}
    for name, recipe in recipes.items():
        texsim("gen", *recipe, "-o", traces[name])
    return traces


def build_unit(folder: Path, design: str) -> list[str]:
    """Returns the options that pick it."""
    options = settings(DESIGNS[design])
    if not options:
        return []
    print(f"Building the unit: {design}", file=sys.stderr)
    unit = str(folder / f"{design}.so")
    texsim("verilate", *options, "-o", unit)
    return ["--rtl", unit]


def statistics_of(*arguments: str | Path) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        stats = Path(folder) / "stats.json"
        texsim(*arguments, "--keep-going", "--stats", stats)
        return json.loads(stats.read_text())


def measure(case: Case, trace: Path, unit: list[str]) -> dict[str, Counts]:
    """The counts of the fast model, the clocked one and the RTL."""
    design = settings([*DESIGNS[case.design], f"memory.latency_cycles={case.latency_cycles}"])
    design += ["--stall-seed", str(case.stall_seed)]
    fast = statistics_of("run", trace, *design, "--set", "timing=fast", "--only", "timing")
    both = statistics_of("check", trace, *design, "--set", "timing=clocked", *unit,
                         "--engines", "model,rtl")
    counts = {stats.get("timing", "rtl"): Counts(stats["cycles"], stats["l1"]["misses"])
              for stats in (fast, both["model"], both["rtl"])}
    assert list(counts) == ["fast", "clocked", "rtl"]
    return counts


def print_row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |")


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/compare-cycles", description=__doc__)
    parser.add_argument("--size", default="256x256", metavar="WxH", help="of the workloads")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), metavar="N")
    options = parser.parse_args()

    with tempfile.TemporaryDirectory() as scratch, ThreadPoolExecutor(options.jobs) as pool:
        traces = write_traces(Path(scratch), options.size)
        units = {design: build_unit(Path(scratch), design) for design in DESIGNS}
        cases = [Case(*each) for each in product(traces, DESIGNS, LATENCIES_CYCLES)]
        cases += [Case(trace, design, STALLED_LATENCY_CYCLES, seed)
                  for seed, (trace, design) in enumerate(product(traces, DESIGNS), 1)]
        runs = dict(zip(cases, pool.map(
            lambda case: measure(case, traces[case.trace], units[case.design]), cases)))

    unequal = [case for case in cases if len(set(runs[case].values())) != 1]
    latencies = " / ".join(map(str, LATENCIES_CYCLES))
    print_row(f"RTL cycles at latency {latencies} / stalled", *DESIGNS, "fast, clocked and RTL")
    print_row(*["---"] * (len(DESIGNS) + 2))
    for trace in traces:
        cycles = [" / ".join(f"{runs[case]['rtl'].cycles:,}" for case in cases
                             if (case.trace, case.design) == (trace, design))
                  for design in DESIGNS]
        differ = any(case.trace == trace for case in unequal)
        print_row(trace, *cycles, "DIFFER" if differ else "equal")

    print()
    for label, stalled in (("without stalls", False), ("under random stalls", True)):
        kind = [case for case in cases if (case.stall_seed != 0) == stalled]
        equal = sum(case not in unequal for case in kind)
        print(f"{equal} of {len(kind)} runs {label} are equal in cycles and in misses.")
    for case in unequal:
        print(f"{case}: {runs[case]}", file=sys.stderr)
    return 1 if unequal else 0


if __name__ == "__main__":
    sys.exit(main())
