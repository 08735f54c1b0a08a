"""Measures the RTL's line and toggle coverage over `texsim regress`. Exit 1 below the targets."""

import argparse
import json
import os
import re
import shutil
import subprocess
import sys
import tomllib
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from whole_file import whole_file

ROOT = Path(__file__).resolve().parents[2]
TEXSIM = str(ROOT / "build" / "bin" / "texsim")
WAIVERS = ROOT / "rtl" / "coverage_waivers.toml"
TARGET_PERCENT = {"line": 98, "toggle": 90}


@dataclass(frozen=True, order=True)
class Point:
    """A block or an arm of a branch, in all the instances of its module; or a bit of a signal, in
    all the copies that a generate loop makes. A bit's `file` is its instance, and its line is 0."""

    kind: str
    file: str
    line: int
    what: str
    position: int  # the column, or the bit


@dataclass
class Waiver:
    kind: str
    file: str
    what: str
    reason: str

    def covers(self, point: Point) -> bool:
        return (
            point.kind == self.kind
            and re.fullmatch(self.file, point.file) is not None
            and re.fullmatch(self.what, point.what) is not None
        )


def make_countable(source: str) -> str:
    """Works around two faults of Verilator 5.006, and keeps the lines' numbers. It reports only the
    first point of a package that has no variable left. And it counts an arm at its end, which a
    `return` skips, so an empty loop before the `return` takes the place of the arm's point."""
    source = re.sub(r"^package \w+;", r"\g<0> localparam bit KeepsPoints /*verilator public*/ = 0;",
                    source, flags=re.M)
    # Comments stay as they are, and so does a function's last statement, which is in no arm.
    return re.sub(
        r"//.*|\n {4}return\b|(\breturn\b(?://.*|[^;])*;)",
        lambda found: found[0] if found[1] is None else
        "begin for (int once = 0; once < 1; once++) begin end "
        f"/*verilator coverage_block_off*/ {found[1]} end",
        source)


def build_unit(folder: Path) -> Path:
    copy, unit = folder / "rtl", folder / "unit.so"
    shutil.copytree(ROOT / "rtl", copy)
    for file in copy.rglob("*.sv"):
        file.write_text(make_countable(file.read_text()))
    texsim("verilate", "--coverage", "--sources", copy / "tex_unit.f", "-o", unit,
           f"--verilator-arg={copy / 'coverage.vlt'}")
    return unit


def line_point(key: str, folder: Path) -> Point:
    """Verilator's key is a run of \\1 NAME \\2 VALUE."""
    fields = dict(field.split("\2", 1) for field in key.split("\1")[1:])
    path, line = Path(fields["f"]).resolve(), int(fields["l"])
    if path.is_relative_to(folder):  # build_unit's copy
        path = ROOT / path.relative_to(folder)
    what = f"{fields['o']}: {path.read_text().splitlines()[line - 1].strip()}"
    return Point("line", os.path.relpath(path, ROOT), line, what, int(fields.get("n", 0)))


def read_lines(folder: Path) -> dict[Point, bool]:
    counts: Counter[str] = Counter()
    for file in folder.glob("*.dat"):
        for line in file.read_text().split("\n"):
            if line.startswith("C '"):
                key, count = line[3:].rsplit("' ", 1)
                counts[key] += int(count)
    covered: dict[Point, bool] = defaultdict(bool)
    for key, total in counts.items():
        covered[line_point(key, folder)] |= total > 0
    return covered


def read_toggles(folder: Path) -> dict[Point, bool]:
    """A bit is covered when it went both ways within one test."""
    toggled: dict[tuple[str, int], int] = defaultdict(int)
    for file in folder.glob("*.toggles"):
        for line in file.read_text().splitlines():
            name, changes = line.removeprefix("top.").split()
            # Like Verilator's own toggles, these leave out the variables inside procedures.
            if name.startswith("tex_core.") and "unnamedblk" not in name:
                name = re.sub(r"(\.g(?:en)?_\w+)\[\d+\]", r"\1", name)
                toggled[name, len(changes)] |= int(changes.replace("1", "0").replace("2", "1"), 2)
    covered = {}
    for (name, width), bits in toggled.items():
        _, instance, signal = re.split(r"^(tex_core(?:.*\.u_\w+(?=\.))?)\.", name)
        for bit in range(width):
            covered[Point("toggle", instance, 0, signal, bit)] = bool(bits >> bit & 1)
    return covered


class Report:
    def __init__(self, points: dict[Point, bool], waivers: list[Waiver]) -> None:
        self.waivers = waivers
        self.waived_by = [0] * len(waivers)
        self.holes: list[Point] = []
        self.counts: dict[str, Counter[tuple[str, str]]] = {}
        for point, covered in sorted(points.items()):
            counts = self.counts.setdefault(point.file, Counter())
            counts[point.kind, "total"] += 1
            if covered:
                counts[point.kind, "covered"] += 1
            elif self.waive(point):
                counts[point.kind, "waived"] += 1
            else:
                self.holes.append(point)

    def waive(self, point: Point) -> bool:
        for index, waiver in enumerate(self.waivers):
            if waiver.covers(point):
                self.waived_by[index] += 1
                return True
        return False

    def figures(self, kind: str, files: Iterable[str]) -> dict[str, int]:
        counts: Counter[tuple[str, str]] = sum((self.counts[file] for file in files), Counter())
        return {name: counts[kind, name] for name in ("covered", "total", "waived")}

    def grouped_holes(self) -> list[dict[str, object]]:
        """One entry for all the bits of a signal."""
        groups = Counter(
            (hole.file, hole.line, hole.kind,
             re.sub(r"\[\d+\]", "[]", hole.what) if hole.kind == "toggle" else hole.what)
            for hole in self.holes
        )
        return [
            {"file": file, "line": line, "kind": kind,
             "what": what if points == 1 else f"{what} ({points} points)"}
            for (file, line, kind, what), points in groups.items()
        ]

    def to_json(self) -> str:
        return json.dumps({
            "version": 1,
            **{kind: self.figures(kind, self.counts) for kind in TARGET_PERCENT},
            "files": [
                {"file": file, **{kind: self.figures(kind, [file]) for kind in TARGET_PERCENT}}
                for file in sorted(self.counts)
            ],
            "holes": self.grouped_holes(),
            "waivers": [
                {"pattern": f"{waiver.kind}: {waiver.file}: {waiver.what}",
                 "reason": waiver.reason, "points": points}
                for waiver, points in zip(self.waivers, self.waived_by)
            ],
        }, indent=1)

    def print_summary(self) -> bool:
        """Returns whether the targets are met."""
        met = True
        for kind, target in TARGET_PERCENT.items():
            covered, total, waived = self.figures(kind, self.counts).values()
            percent = 100 * covered / (total - waived)
            print(f"{kind}s: {covered:,} of {total:,} points ({100 * covered / total:.1f}%); "
                  f"{percent:.1f}% with {waived:,} waived; the target is {target}%")
            met &= percent >= target
        for waiver, points in zip(self.waivers, self.waived_by):
            if points == 0:
                print(f"a waiver that is not needed: {waiver.file}: {waiver.what}")
        return met


def texsim(*arguments: str | Path, **environment: str) -> None:
    status = subprocess.run([TEXSIM, *arguments], env={**os.environ, **environment}).returncode
    if status != 0:
        sys.exit(status)


def main() -> int:
    parser = argparse.ArgumentParser(
        prog="scripts/rtl-coverage", description=__doc__, allow_abbrev=False,
        epilog="Other options go to texsim regress.")
    parser.add_argument("--out", type=Path, default=Path("out/rtl-coverage"), metavar="DIR")
    parser.add_argument("--seeds", default="1..40", metavar="FIRST..LAST")
    parser.add_argument("--requests", default="2500", metavar="N", help="in each test")
    parser.add_argument("--rtl", type=Path, metavar="FILE.so",
                        help="a unit made by texsim verilate --coverage, in place of a new one; "
                             "Verilator then counts neither packages nor arms that return")
    parser.add_argument("--report-only", action="store_true",
                        help="count the last run's points again, as after a change of waivers")
    options, regress_options = parser.parse_known_args()

    out = options.out.resolve()
    points = out / "rtl-points"
    if not options.report_only:
        shutil.rmtree(points, ignore_errors=True)
        points.mkdir(parents=True)
        unit = options.rtl or build_unit(points)
        # A test that is taken from an earlier run would leave no points.
        (out / "outcomes.jsonl").unlink(missing_ok=True)
        if not any(option.startswith("--constraints") for option in regress_options):
            # Only Direct3D 12's views have swizzles.
            (points / "d3d12.toml").write_text('version = 2\napi = "d3d12"\n')
            regress_options += ["--constraints", str(points / "d3d12.toml")]
        texsim("regress", "--rtl", unit, "--seeds", options.seeds, "--requests", options.requests,
               "--out", out, *regress_options, TEXSIM_RTL_COVERAGE=str(points))

    lines, toggles = read_lines(points), read_toggles(points)
    if not lines or not toggles:
        parser.error(f"{points} holds no coverage; was the unit built with --coverage?")
    waivers = [Waiver(**waiver) for waiver in tomllib.loads(WAIVERS.read_text())["waiver"]]
    report = Report(lines | toggles, waivers)
    with whole_file(out / "rtl-coverage.json") as partial:
        partial.write_text(report.to_json())
    texsim("merge", out, "--out", out)  # for the page
    met = report.print_summary()
    print(f"The holes and the waivers are in {out / 'coverage.html'}")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
