"""scripts/mutate"""

import argparse
import json
import os
import subprocess
import sys
import tomllib
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from .campaign import Campaign, Catch, design_files
from .faults import Fault, draw, find_faults, precedes
from .named import FIXED_SETS, named_faults

ROOT = Path(__file__).resolve().parents[3]
TARGET = 0.95
# Most faults fall to the first few seeds, so the directed tests come after these.
QUICK_TESTS = 10


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="scripts/mutate",
        description="Plants seeded faults in the RTL, and reports how many the tests catch. "
                    "Exits with 1 below 95%, or if one of a fixed set survives.")
    parser.add_argument("--faults", choices=("all", "drawn", *FIXED_SETS), default="all",
                        help="the seeded draw; the fixed set in the cache and its flow control; "
                             "that in tiled resources and the clamp; or all (the default)")
    parser.add_argument("--every-seed", action="append", default=[], metavar="NAME",
                        help="count all the tests that catch this fault of a fixed set; "
                             "it repeats")
    parser.add_argument("--seed", type=int, default=1, help="of the draw (default 1)")
    parser.add_argument("--count", type=int, default=120, help="faults to draw (default 120)")
    parser.add_argument("--tests", type=int, default=100,
                        help="random tests that a fault must pass to survive (default 100)")
    parser.add_argument("--shrink-every", type=int, default=6, metavar="N",
                        help="shrink and replay the failure of every Nth fault (default 6)")
    parser.add_argument("--files", default="", help="only files whose path in rtl/ has this text")
    parser.add_argument("--jobs", type=int, default=len(os.sched_getaffinity(0)))
    parser.add_argument("--list", action="store_true", help="print the draw, and run nothing")
    parser.add_argument("--out", type=Path, default=ROOT / "build" / "mutate")
    arguments = parser.parse_args()
    if min(arguments.count, arguments.tests, arguments.jobs, arguments.shrink_every) < 1:
        parser.error("--count, --tests, --jobs and --shrink-every must be at least 1")
    return arguments


def reason_if_equivalent(fault: Fault, source: str) -> str:
    """An entry goes by the text of its place, so that it lapses when that changes."""
    for entry in tomllib.loads((ROOT / "rtl" / "equivalent-faults.toml").read_text())["fault"]:
        if ((entry["file"], entry["original"], entry["faulty"])
                == (fault.file, fault.original, fault.faulty)
                and precedes(entry.get("before", ""), source, fault.start)):
            return str(entry["reason"])
    return ""


def legal_draw(campaign: Campaign, candidates: list[Fault], count: int, seed: int) -> list[Fault]:
    refused: set[Fault] = set()
    while True:
        faults = draw(candidates, count, seed, refused)
        illegal = campaign.illegal(faults)
        if not illegal:
            return faults
        refused |= illegal


def chosen_faults(arguments: argparse.Namespace, campaign: Campaign,
                  sources: dict[str, str]) -> list[Fault]:
    faults = []
    if arguments.faults in ("all", "drawn"):
        candidates = [fault for fault in find_faults(sources, arguments.seed)
                      if arguments.files in fault.file]
        faults += legal_draw(campaign, candidates, arguments.count, arguments.seed)
    for name, file in FIXED_SETS.items():
        if arguments.faults in ("all", name):
            faults += [fault for fault in named_faults(file.read_text(), sources)
                       if arguments.files in fault.file]
    if not faults:
        raise ValueError(f"no file that has such faults has '{arguments.files}' in its path")
    if unknown := set(arguments.every_seed) - {fault.name for fault in faults if fault.name}:
        raise ValueError(f"--every-seed: no fault of this run is called '{min(unknown)}'; "
                         "--list names them")
    return faults


def hunt_named(campaign: Campaign, number: int, tests: int, every_seed: bool) -> Catch:
    failed = campaign.failures_by_default(number, f"1..{tests}", stops=not every_seed)
    if not failed:
        return Catch("survived", "")
    return Catch("regress", failed[0] + (f", first of {len(failed)}" if every_seed else ""))


def report(rows: list[dict[str, object]], out: Path) -> bool:
    (out / "mutants.json").write_text(json.dumps({"version": 1, "faults": rows}, indent=1) + "\n")
    verdicts = [row["verdict"] for row in rows]
    caught = verdicts.count("regress") + verdicts.count("verilated_test")
    judged = len(rows) - verdicts.count("equivalent")
    print(f"{len(rows)} faults in {len({row['file'] for row in rows})} files: "
          f"{verdicts.count('regress')} caught by the regression, "
          f"{verdicts.count('verilated_test')} by verilated_test, "
          f"{verdicts.count('equivalent')} equivalent, "
          f"{verdicts.count('survived')} survived")
    shrunk = [count for row in rows if isinstance(count := row["shrunk_requests"], int)]
    if shrunk:
        print(f"{len(shrunk)} failures shrunk: {sum(count <= 3 for count in shrunk)} to at most 3 "
              f"requests; `texsim check` fails on {sum(row['replays'] is True for row in rows)} "
              "with their fault and passes without")
    print(f"caught {caught} of {judged} ({caught / max(judged, 1):.1%}); "
          f"see {out / 'mutants.json'}")
    missed = [str(row["name"]) for row in rows if row["name"] and row["verdict"] != "regress"]
    if missed:
        print(f"the regression must catch all of a fixed set, but missed {', '.join(missed)}")
    return caught >= TARGET * judged and not missed


def main() -> int:
    arguments = parse_arguments()
    rtl = ROOT / "rtl"
    out = arguments.out.resolve()
    if any(letter.isspace() for letter in str(out)):
        raise ValueError("Verilator's makefiles cannot take an --out with spaces in its path")
    campaign = Campaign(rtl, ROOT / "build", out, arguments.shrink_every)
    sources = {name: (rtl / name).read_text() for name in design_files(rtl)}
    faults = dict(enumerate(chosen_faults(arguments, campaign, sources), 1))
    if arguments.list:
        print("\n".join(f"{number:4} {fault.kind:9} {fault}" for number, fault in faults.items()))
        return 0

    print(f"building {len(faults)} faults into a unit", flush=True)
    # A fixed set runs too few tests to repay an optimised build.
    campaign.build_unit(faults, quick=arguments.faults in FIXED_SETS)
    if not campaign.loads_its_own_unit():
        raise ValueError(f"{campaign.verilated_test} runs another unit than {campaign.unit}")
    quick_seeds = f"1..{min(QUICK_TESTS, arguments.tests)}"
    seeds = f"{QUICK_TESTS + 1}..{arguments.tests}" if arguments.tests > QUICK_TESTS else ""
    if failure := campaign.hunt(0, seeds, quick_seeds):
        raise ValueError(f"the unit fails with no fault picked: {failure.by}, {failure.how}")

    def judge(number: int) -> dict[str, object]:
        fault = faults[number]
        if fault.name:
            catch = hunt_named(campaign, number, arguments.tests,
                               fault.name in arguments.every_seed)
        else:
            reason = reason_if_equivalent(fault, sources[fault.file])
            # One that is said to be equivalent still gets the chance to prove that wrong.
            catch = (campaign.hunt(number, "" if reason else seeds, quick_seeds)
                     or Catch("equivalent" if reason else "survived", reason))
        print(f"{number:4} {catch.by:10} {fault}  {catch.how}", flush=True)
        return {"number": number, "name": fault.name, "file": fault.file, "line": fault.line,
                "kind": fault.kind,
                "original": fault.original, "faulty": fault.faulty, "verdict": catch.by,
                "how": catch.how, "shrunk_requests": catch.shrunk_requests,
                "replays": catch.replays}

    with ThreadPoolExecutor(arguments.jobs) as pool:
        rows = list(pool.map(judge, faults))
    return 0 if report(rows, out) else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (ValueError, OSError, subprocess.CalledProcessError) as error:
        print(f"mutate: {error}", file=sys.stderr)
        sys.exit(2)
