"""The engines' speed on one thread: against lavapipe, each other, and release 1.0."""

from argparse import Namespace
from collections.abc import Callable
from functools import partial
from pathlib import Path

from .frames import DIRECT3D_11, FIRST_THREE, Frames
from .measure import (
    BUILD, CLOCKED, ENGINES, ROOT, build, fail, lanes_per_second, medians, play, run, tool,
)
from .tables import Targets, print_head, print_row

RELEASE_1_0 = "b6b981c"
MOST_SKIPPED_SHARE = 0.001


def millions(lanes: float) -> str:
    return f"{lanes / 1e6:.3g}"


def lavapipe_lanes_per_second(trace: str) -> float:
    stats = play(trace, "--engine", "vulkan").statistics()
    if stats["skipped"] > MOST_SKIPPED_SHARE * stats["requests"]:
        fail(f"lavapipe skipped {stats['skipped']} requests of {trace}")
    return float(stats["lanes"] / stats["host"]["dispatch_cpu_seconds"])


def lavapipe_best_lanes_per_second(trace: str) -> float:
    return float(run(tool("lavapipe_best"), trace).output)


def least_ratio(engine: str, frame: str) -> float | None:
    """To lavapipe on the same operands."""
    return {"values": 1, "model": 0.25 if frame in ("aniso", "scatter") else 0.5}.get(engine)


def bench_engines(options: Namespace, frames: Frames, targets: Targets) -> None:
    engines = [engine for engine in options.engines if engine != "clocked"]
    print_head(
        "Million lanes a CPU-second, and the ratio to lavapipe",
        ["Frame", "lavapipe", *engines, "lavapipe at its best", "values against that"],
    )
    for frame in options.frames:
        trace = frames.trace(frame)
        peers_trace = frames.lavapipes_trace(frame)
        measures: dict[str, Callable[[], float]] = {
            "lavapipe": partial(lavapipe_lanes_per_second, peers_trace),
            **{engine: partial(lanes_per_second, trace, *ENGINES[engine]) for engine in engines},
        }
        if frame in FIRST_THREE and "values" in engines:
            measures["best"] = partial(lavapipe_best_lanes_per_second, trace)
        speed = medians(options.repeats, measures)

        row = [frame, millions(speed["lavapipe"])]
        for engine in engines:
            ratio = speed[engine] / speed["lavapipe"]
            least = least_ratio(engine, frame)
            text = targets.at_least(engine, frame, ratio, least) if least else f"{ratio:.3g}x"
            row.append(f"{millions(speed[engine])} ({text})")
        if "best" in speed:
            ratio = speed["values"] / speed["best"]
            row += [millions(speed["best"]),
                    targets.at_least("values against lavapipe at its best", frame, ratio, 0.5)]
        else:
            row += ["", ""]
        print_row(row)


def bench_clocked(options: Namespace, frames: Frames, targets: Targets) -> None:
    print_head(
        "The two timing models, in million lanes a CPU-second",
        ["Frame", "fast", "clocked", "Ratio", "With `--only timing`"],
    )
    for frame in options.frames:
        measure = partial(lanes_per_second, frames.trace(frame))
        speed = medians(options.repeats, {
            "fast": partial(measure, "--set", "timing=fast"),
            "clocked": partial(measure, *CLOCKED),
            "fast timing": partial(measure, "--set", "timing=fast", *ENGINES["timing"]),
            "clocked timing": partial(measure, *CLOCKED, *ENGINES["timing"]),
        })
        print_row([
            frame, millions(speed["fast"]), millions(speed["clocked"]),
            targets.at_least("the clocked model", frame, speed["clocked"] / speed["fast"], 1 / 3),
            f"{speed['clocked timing'] / speed['fast timing']:.3g}x",
        ])


def released_unit() -> Path:
    """The default unit of release 1.0, built by that release's own script."""
    folder = BUILD / "bench" / RELEASE_1_0
    unit = folder / "tex_unit.so"
    if not unit.exists():
        folder.mkdir(parents=True, exist_ok=True)
        run("git", "archive", "--output", str(folder / "rtl.tar"), RELEASE_1_0, "rtl", folder=ROOT)
        run("tar", "xf", "rtl.tar", folder=folder)
        run("rtl/sim/build-unit", str(unit), "rtl/tex_unit.f", "", folder=folder)
    return unit


def bench_rtl(options: Namespace, frames: Frames, targets: Targets) -> None:
    build("tex_unit")
    released = options.released_unit or released_unit()
    print_head(
        "The default RTL unit, in million lanes a CPU-second",
        ["Frame", "Release 1.0", "Today", "Ratio"],
    )
    for frame in options.frames:
        if frame not in DIRECT3D_11:
            continue
        measure = partial(lanes_per_second, frames.trace(frame), *ENGINES["rtl"])
        speed = medians(
            options.repeats,
            {"released": partial(measure, "--rtl", str(released)), "today": measure},
        )
        print_row([
            frame, millions(speed["released"]), millions(speed["today"]),
            targets.at_least("the RTL", frame, speed["today"] / speed["released"], 1),
        ])
