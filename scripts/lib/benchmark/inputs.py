"""The speed of the other ways in: JSON Lines, and numpy."""

import os
import re
from argparse import Namespace
from functools import partial
from pathlib import Path

from .frames import Frames
from .measure import BUILD, ENGINES, MEGABYTE, build, lanes_per_second, medians, run, tool
from .tables import Targets


def bench_json(options: Namespace, frames: Frames, _: Targets) -> None:
    # A small texture, because bare simdjson takes no line above a megabyte.
    trace = frames.trace("bilinear", ".jsonl", "--texture-size", "256")

    def bytes_per_second(reader: str) -> float:
        return os.path.getsize(trace) / run(tool("json_speed"), reader, trace).cpu_seconds

    speed = medians(
        options.repeats, {name: partial(bytes_per_second, name) for name in ("texsim", "simdjson")}
    )
    print(
        f"\nJSON Lines: {speed['texsim'] / MEGABYTE:.0f} MB a CPU-second, "
        f"{speed['texsim'] / speed['simdjson']:.2f} of bare simdjson"
    )


def bench_numpy(options: Namespace, frames: Frames, _: Targets) -> None:
    build("texsim_python")
    # The interpreter that the package was built for.
    cache = (BUILD / "CMakeCache.txt").read_text()
    python = re.findall(r"^Python_EXECUTABLE:\w+=(.*)", cache, re.M)[0]
    sampler = ["env", f"PYTHONPATH={BUILD / 'python'}", python,
               str(Path(__file__).with_name("sample_array.py"))]
    trace = str(frames.folder / "numpy.ttb")
    run(*sampler, "--save", trace)
    speed = medians(options.repeats, {
        "numpy": lambda: float(run(*sampler).output),
        "values": partial(lanes_per_second, trace, *ENGINES["values"]),
    })
    print(
        f"\nTexture.sample: {speed['numpy'] / 1e6:.3g} million lanes a CPU-second, "
        f"{speed['numpy'] / speed['values']:.2f} times `run --only values`"
    )
