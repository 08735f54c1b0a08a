"""Sweeps, runs on two cores, and memory."""

import csv
import itertools
import shutil
import statistics
from argparse import Namespace
from functools import partial
from pathlib import Path
from typing import Any

from .frames import Frames
from .measure import ENGINES, MEGABYTE, TEXSIM, fail, medians, play, run, tool
from .tables import Targets, print_head, print_row

# Four caches on four memories.
SWEPT_KEYS = {
    "l1.size_bytes": ["8KiB", "16KiB", "32KiB", "64KiB"],
    "memory.latency_cycles": ["100", "200"],
    "memory.bytes_per_cycle": ["16", "32"],
}
LONG_RUN_FRAMES = 8
SPARE_BYTES = 100 * MEGABYTE
# Of a long run's peak over one frame's.
MOST_GROWTH = 1.1


def by_name(stats: Any, prefix: str = "") -> dict[str, Any]:
    """The statistics that do not depend on the host, under their dotted names."""
    flat = {}
    for name, value in stats.items():
        if not isinstance(value, dict):
            flat[prefix + name] = value
        elif name != "host":
            flat.update(by_name(value, f"{prefix}{name}."))
    return flat


def check_rows(results: Path, singles: list[dict[str, Any]]) -> None:
    with results.open(newline="") as file:
        for row, single in zip(csv.DictReader(file), singles, strict=True):
            for name in ["cycles", *(single.keys() & row.keys() - SWEPT_KEYS.keys())]:
                value = single[name]
                if value != (row[name] if isinstance(value, str) else float(row[name])):
                    fail(f"{name} is {row[name]} in the sweep, but {value} in a run of its own")


def bench_sweep(options: Namespace, frames: Frames, targets: Targets) -> None:
    out = frames.folder / "sweep"
    points = [
        [f"--set={key}={value}" for key, value in zip(SWEPT_KEYS, values)]
        for values in itertools.product(*SWEPT_KEYS.values())
    ]

    def sweep_seconds(trace: str) -> float:
        shutil.rmtree(out, ignore_errors=True)
        varied = [f"--vary={key}={','.join(values)}" for key, values in SWEPT_KEYS.items()]
        return run(TEXSIM, "sweep", trace, *varied, "--jobs", "1", "--out", str(out)).cpu_seconds

    def singles_seconds(trace: str) -> float:
        singles = [play(trace, *ENGINES["timing"], *point) for point in points]
        check_rows(out / "results.csv", [by_name(single.statistics()) for single in singles])
        return sum(single.cpu_seconds for single in singles)

    print_head(
        f"A sweep of {len(points)} points with equal statistics, in CPU-seconds",
        ["Frame", "One by one", "Sweep", "Ratio"],
    )
    for frame in options.frames:
        trace = frames.trace(frame)
        seconds = medians(
            options.long_repeats,
            {"sweep": partial(sweep_seconds, trace), "singles": partial(singles_seconds, trace)},
        )
        print_row([
            frame, f"{seconds['singles']:.3g}", f"{seconds['sweep']:.3g}",
            targets.at_most("the sweep", frame, seconds["sweep"] / seconds["singles"], 1 / 3),
        ])


def bench_cores(options: Namespace, frames: Frames, targets: Targets) -> None:
    print_head(
        f"The full model on {LONG_RUN_FRAMES} frames with equal statistics, in seconds",
        ["Frame", "`--jobs 1`", "`--jobs 2`", "Cores busy", "Ratio"],
    )
    for frame in options.frames:
        trace = frames.long_trace(frame, LONG_RUN_FRAMES)
        pairs = [(play(trace), play(trace, jobs=2)) for _ in range(options.long_repeats)]
        if any(by_name(one.statistics()) != by_name(two.statistics()) for one, two in pairs):
            fail(f"the statistics of {trace} depend on --jobs")
        one_seconds = statistics.median(one.wall_seconds for one, _ in pairs)
        two_seconds = statistics.median(two.wall_seconds for _, two in pairs)
        busy_cores = statistics.median(two.cpu_seconds / two.wall_seconds for _, two in pairs)
        print_row([
            frame, f"{one_seconds:.3g}", f"{two_seconds:.3g}", f"{busy_cores:.2f}",
            targets.at_least("two cores", frame, one_seconds / two_seconds, 1.6),
        ])


def bench_memory(options: Namespace, frames: Frames, targets: Targets) -> None:
    peak_file = frames.folder / "peak"

    def peak_bytes(trace: str, engine: str) -> float:
        # Through GNU time, because a child of this process would inherit its peak.
        run("/usr/bin/time", "--format", "%M", "--output", str(peak_file),
            TEXSIM, "run", trace, *ENGINES[engine], "--jobs", "2")
        return int(peak_file.read_text()) * 1024

    def print_peaks(label: str, trace: str, long_trace: str | None) -> None:
        texture_bytes = int(run(tool("trace_tool"), "texture-bytes", trace).output)
        bound = 2 * texture_bytes + SPARE_BYTES
        row = [label, f"{texture_bytes / MEGABYTE:.0f}", f"{bound / MEGABYTE:.0f}"]
        for engine in options.engines:
            peaks = [peak_bytes(trace, engine)]
            # The slow engines would take most of an hour on every long run.
            if long_trace and (label == "trilinear" or engine not in ("golden", "rtl")):
                peaks.append(peak_bytes(long_trace, engine))
            is_met = max(peaks) <= min(bound, MOST_GROWTH * peaks[0])
            text = ", ".join(f"{peak / MEGABYTE:.0f}" for peak in peaks)
            row.append(targets.judge(f"the memory of {engine}", label, is_met, text))
        print_row(row)

    print_head(
        f"Peak memory in MB on one frame, and on {LONG_RUN_FRAMES} "
        f"(at most {MOST_GROWTH} times that)",
        ["Frame", "Textures", "Limit", *options.engines],
    )
    for frame in options.frames:
        print_peaks(frame, frames.trace(frame), frames.long_trace(frame, LONG_RUN_FRAMES))
    large = frames.trace("trilinear", "-large.ttb", "--texture-size", "4096")
    print_peaks("4096x4096 texture", large, None)
