"""Builds one unit that holds every drawn fault, and runs the tests on each in turn."""

import os
import re
import shlex
import shutil
import subprocess
import xml.etree.ElementTree as ElementTree
from dataclasses import dataclass
from pathlib import Path

from .faults import Fault, plant

SELECTOR = """#include <cstdlib>
inline const int texsim_mutant = [] {
  const char* text = std::getenv("TEXSIM_MUTANT");
  return text != nullptr ? std::atoi(text) : 0;
}();
"""
# Registers start at random values, or a lost reset could not show.
PLUSARGS = "+verilator+rand+reset+2 +verilator+seed+1"
# Those of verilated_test that run the default unit: raw descriptor words, bus errors, exact timing.
DIRECTED_TESTS = "RtlAgreement.AnyWords*:RtlFaults.*:RtlTiming.*:RtlTiles.*"
TIMEOUT_SECONDS = 300
SIMULATION_FILES = ("_checker.sv", "tex_counter_start_pkg.sv")
SOC_FILES = ("tex_failed_lines.sv", "tex_tag_sweep.sv")
SMALL_UNIT_FILES = ("tex_datapath_pkg.sv", "tex_dense_pkg.sv", "tex_features.sv",
                    "tex_part_operands.sv", "tex_one_hot_select.sv", "tex_narrow_channel.sv",
                    "tex_narrow_convert.sv", "tex_narrow_weights.sv", "tex_bus_lanes.sv",
                    "tex_lod_output.sv", "tex_lod_serial_products.sv")


@dataclass(frozen=True)
class Catch:
    by: str  # "regress" or "verilated_test"
    how: str
    shrunk_requests: int | None = None
    replays: bool = False  # `texsim check` fails on the shrunk trace with the fault, and only so


def design_files(rtl: Path) -> list[str]:
    """Those of tex_unit.f, without what is for simulation, other tops or smaller units alone."""
    names = [line for line in (rtl / "tex_unit.f").read_text().splitlines() if line.endswith(".sv")]
    left_out = SIMULATION_FILES + SOC_FILES + SMALL_UNIT_FILES + ("tex_unit.sv",)
    return [name for name in names if not name.endswith(left_out)]


def failed_tests(run: "subprocess.CompletedProcess[str]", folder: Path) -> list[str]:
    """Each failure of the regression in the folder, as "seed N: KIND"."""
    if run.returncode not in (0, 1):
        raise ValueError(f"texsim regress failed: {run.stderr}")
    cases = ElementTree.parse(folder / "junit.xml").iter("testcase")
    return [f"{case.get('name')}: {child.get('type')}" for case in cases for child in case
            if child.tag in ("failure", "error")]


class Campaign:
    def __init__(self, rtl: Path, build: Path, out: Path, shrink_every: int) -> None:
        self.shrink_every = shrink_every
        self.rtl = rtl
        self.build = build
        self.out = out
        # The programs are copied, so that they find this unit and outlast a new build.
        self.texsim = out / "bin" / "texsim"
        self.verilated_test = out / "bin" / "verilated_test"
        self.unit = out / "lib" / "texsim" / "tex_unit.so"

    def write_sources(self, faults: dict[int, Fault]) -> Path:
        copy = self.out / "rtl"
        shutil.copytree(self.rtl, copy, dirs_exist_ok=True)
        for name in {fault.file for fault in faults.values()}:
            own = [(number, fault) for number, fault in faults.items() if fault.file == name]
            (copy / name).write_text(plant((self.rtl / name).read_text(), own))
        return copy / "tex_unit.f"

    def illegal(self, faults: list[Fault]) -> set[Fault]:
        """Those on lines that Verilator refuses, or where they select what does not exist."""
        sources = self.write_sources(dict(enumerate(faults, 1)))
        lint = subprocess.run(["verilator", "--lint-only", "-Wno-fatal", "-Wno-WIDTH",
                               "--top-module", "tex_core", "-F", sources],
                              capture_output=True, text=True)
        locations = re.findall(r"^%(?:Error[-\w]*|Warning-SELRANGE): (.*?):(\d+):",
                               lint.stderr, re.M)
        found = {fault for fault in faults for file, line in locations
                 if file.endswith("/" + fault.file) and fault.line == int(line)}
        if lint.returncode != 0 and not found:
            raise ValueError("Verilator refuses the changed sources:\n" + lint.stderr[-2000:])
        return found

    def build_unit(self, faults: dict[int, Fault], quick: bool) -> None:
        sources = self.write_sources(faults)
        selector = self.out / "selector.h"
        selector.write_text(SELECTOR)
        self.unit.parent.mkdir(parents=True, exist_ok=True)
        arguments = ["-Wno-lint", "-Wno-UNOPTFLAT", "--x-initial", "unique", "-CFLAGS",
                     f"-include {selector}"]
        texsim = self.build / "bin" / "texsim"
        self.texsim.parent.mkdir(exist_ok=True)
        # Without this folder, the copies would look for their unit in the build above them.
        (self.out / "share" / "texsim").mkdir(parents=True, exist_ok=True)
        shutil.copy(texsim, self.texsim)
        shutil.copy(self.build / "tests" / "verilated_test", self.verilated_test)
        subprocess.run([texsim, "verilate", "--sources", sources, "-o", self.unit,
                        *(["--quick"] if quick else []),
                        *(f"--verilator-arg={argument}" for argument in arguments)], check=True)

    def loads_its_own_unit(self) -> bool:
        """Whether the directed tests fail once the unit with the faults is out of their way."""
        hidden = self.unit.rename(self.unit.with_suffix(".hidden"))
        try:
            return self.run_directed(0) is not None
        finally:
            hidden.rename(self.unit)

    def hunt(self, number: int, seeds: str, quick_seeds: str) -> Catch | None:
        """Stops at the first failure. Fault 0 is the unit as it is."""
        return (self.regress(number, quick_seeds) or self.run_directed(number)
                or (self.regress(number, seeds) if seeds else None))

    def regress(self, number: int, seeds: str) -> Catch | None:
        folder = self.out / "runs" / str(number)
        shrinks = number % self.shrink_every == 0
        run = self.run(number, [self.texsim, "regress", "--rtl", self.unit, "--seeds", seeds,
                                "--cycle-tolerance", "0", "--max-failures", "1",
                                "--jobs", "1", "--out", folder,
                                *([] if shrinks else ["--no-shrink"])], None)
        failed = failed_tests(run, folder)
        if not failed or not shrinks:
            shutil.rmtree(folder)
            return Catch("regress", failed[0]) if failed else None
        shrunk = re.search(r"in ([\d,]+) requests?\n.*^  [^\n]*?(texsim check [^\n]*) --waves",
                           run.stdout, re.M | re.S)
        if not shrunk:
            return Catch("regress", failed[0])
        return Catch("regress", failed[0], int(shrunk[1].replace(",", "")),
                     self.replays(number, shlex.split(shrunk[2])[1:]))

    def failures_by_default(self, number: int, seeds: str, stops: bool) -> list[str]:
        """Of a regression as users run it: its own tolerance, and registers that start at 0."""
        folder = self.out / "runs" / str(number)
        run = self.run(number, [self.texsim, "regress", "--rtl", self.unit, "--seeds", seeds,
                                "--max-failures", "1" if stops else "0", "--no-shrink",
                                "--jobs", "1", "--out", folder], None, plusargs="")
        failed = failed_tests(run, folder)
        shutil.rmtree(folder)
        return failed

    def replays(self, number: int, arguments: list[str]) -> bool:
        fails = [self.run(picked, [self.texsim, *arguments], None).returncode != 0
                 for picked in (number, 0)]
        return fails == [True, False]

    def run_directed(self, number: int) -> Catch | None:
        try:
            run = self.run(number, [self.verilated_test, "--gtest_fail_fast",
                                    f"--gtest_filter={DIRECTED_TESTS}"], TIMEOUT_SECONDS)
        except subprocess.TimeoutExpired:
            return Catch("verilated_test", "hang")
        failed = re.search(r"\[  FAILED  \] (\w+\.\w+)", run.stdout)
        return Catch("verilated_test", failed[1] if failed else "crash") if run.returncode else None

    @staticmethod
    def run(number: int, command: list[str | Path],
            timeout_seconds: int | None,
            plusargs: str = PLUSARGS) -> "subprocess.CompletedProcess[str]":
        environment = os.environ | {"TEXSIM_MUTANT": str(number), "TEXSIM_RTL_PLUSARGS": plusargs}
        return subprocess.run(command, env=environment, capture_output=True, text=True,
                              errors="replace", timeout=timeout_seconds)
