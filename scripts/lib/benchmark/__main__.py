"""Measures texsim's speed and memory frame by frame, and says which targets are met."""

import argparse
import re
import tempfile
from pathlib import Path

from .engines import bench_clocked, bench_engines, bench_rtl
from .frames import FIRST_THREE, NAMES, Frames
from .inputs import bench_json, bench_numpy
from .long_runs import bench_cores, bench_memory, bench_sweep
from .measure import ENGINES, build
from .tables import Targets

PARTS = {
    "engines": bench_engines,
    "clocked": bench_clocked,
    "sweep": bench_sweep,
    "cores": bench_cores,
    "rtl": bench_rtl,
    "memory": bench_memory,
    "json": bench_json,
    "numpy": bench_numpy,
}
EVERYTHING = {"parts": list(PARTS), "frames": NAMES, "engines": list(ENGINES), "repeats": 5}
QUICK = {"parts": ["engines"], "frames": FIRST_THREE, "engines": ["values", "model"], "repeats": 3}
MODEL = {"parts": ["clocked", "memory"], "engines": ["model", "clocked"]}
MOST_LONG_REPEATS = 3


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    parser.add_argument("--parts", nargs="+", choices=PARTS)
    parser.add_argument("--frames", nargs="+", choices=NAMES)
    parser.add_argument("--engines", nargs="+", choices=ENGINES,
                        help="for the parts `engines` and `memory`")
    parser.add_argument("--repeats", metavar="N", type=int,
                        help=f"default 5; `sweep` and `cores` take at most {MOST_LONG_REPEATS}")
    parser.add_argument("--quick", action="store_true",
                        help="the defaults become values and the model against lavapipe, "
                             "on the first three frames, three times")
    parser.add_argument("--model", action="store_true",
                        help="the defaults become --parts clocked memory --engines model clocked")
    parser.add_argument("--size", metavar="WxH", default="1920x1080")
    parser.add_argument("--scene", metavar="FILE", help="a glTF scene in place of the town")
    parser.add_argument("--game", metavar="TRACE", help="in place of a capture of Neverball")
    parser.add_argument("--released-unit", metavar="FILE.so",
                        help="release 1.0's RTL unit, in place of building it from git's history")
    parser.add_argument("--keep", metavar="DIR", type=Path,
                        help="keep the traces here, and use those that are here already")
    options = parser.parse_args()
    defaults = EVERYTHING | (QUICK if options.quick else {}) | (MODEL if options.model else {})
    for name, value in defaults.items():
        if getattr(options, name) is None:
            setattr(options, name, value)
    if options.repeats < 1:
        parser.error("--repeats must be at least 1")
    if not re.fullmatch(r"\d+x\d+", options.size):
        parser.error("--size must be like 1920x1080")
    options.long_repeats = min(options.repeats, MOST_LONG_REPEATS)
    return options


def main() -> None:
    options = parse_options()
    if "rtl" in options.engines and {"engines", "memory"} & set(options.parts):
        build("tex_unit")
    targets = Targets()
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep / options.size if options.keep else Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        frames = Frames(folder.resolve(), options.size, options.scene, options.game)
        for part in options.parts:
            PARTS[part](options, frames, targets)
    targets.print_summary()


main()
