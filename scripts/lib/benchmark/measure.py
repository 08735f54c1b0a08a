"""Runs programs, and takes their time."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any, NoReturn

ROOT = Path(__file__).resolve().parents[3]
BUILD = ROOT / "build"
TEXSIM = str(BUILD / "bin" / "texsim")
MEGABYTE = 1e6

CLOCKED = ["--set", "timing=clocked"]
ENGINES: dict[str, list[str]] = {
    "values": ["--only", "values"],
    "timing": ["--only", "timing"],
    "model": [],
    "clocked": CLOCKED,
    "golden": ["--engine", "golden"],
    "rtl": ["--engine", "rtl"],
}


@dataclass
class Usage:
    cpu_seconds: float
    wall_seconds: float
    output: str

    def statistics(self) -> Any:
        return json.loads(self.output)


def fail(message: str) -> NoReturn:
    sys.exit(f"bench: {message}")


def run(*command: str, folder: Path | None = None) -> Usage:
    """One whole process, with the processes that it waited for."""
    environment = {**os.environ, "LP_NUM_THREADS": "1", "TEXSIM_VULKAN_DEVICE": "llvmpipe"}
    with tempfile.TemporaryFile("w+") as output, tempfile.TemporaryFile("w+") as errors:
        start = time.monotonic()
        process = subprocess.Popen(
            command, stdout=output, stderr=errors, env=environment, cwd=folder
        )
        _, status, usage = os.wait4(process.pid, 0)
        wall_seconds = time.monotonic() - start
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        if process.returncode != 0:
            fail(f"{' '.join(command)} failed:\n{errors.read()}")
        return Usage(usage.ru_utime + usage.ru_stime, wall_seconds, output.read())


@cache
def build(target: str) -> None:
    """Each part builds only what it needs."""
    command = [str(ROOT / "scripts" / "build"), target]
    built = subprocess.run(command, stdout=subprocess.PIPE, text=True)
    if built.returncode != 0:
        fail(f"{target} does not build:\n{built.stdout}")


def tool(name: str) -> str:
    build(name)
    return str(BUILD / "tools" / name)


def play(trace: str, *options: str, jobs: int = 1) -> Usage:
    return run(TEXSIM, "run", trace, *options, "--jobs", str(jobs), "--stats", "-")


def lanes_per_second(trace: str, *options: str) -> float:
    usage = play(trace, *options)
    return float(usage.statistics()["lanes"] / usage.cpu_seconds)


def medians(repeats: int, measures: Mapping[str, Callable[[], float]]) -> dict[str, float]:
    """Takes the measures in turn, so that a change in the machine's load meets them all alike."""
    rounds = [{name: measure() for name, measure in measures.items()} for _ in range(repeats)]
    return {name: statistics.median(each[name] for each in rounds) for name in measures}
