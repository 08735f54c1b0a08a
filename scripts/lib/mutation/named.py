"""The fixed sets of faults, found in the sources as they are today."""

import tomllib
from pathlib import Path

from .faults import Fault, one_line, precedes
from .syntax import Scanner

FIXED_SETS = {"cache": Path(__file__).with_name("cache_faults.toml"),
              "features": Path(__file__).with_name("feature_faults.toml")}


def named_faults(toml: str, sources: dict[str, str]) -> list[Fault]:
    """Raises ValueError if the RTL has changed so that one has no place, or several."""
    return [locate(name, entry, sources) for name, entry in tomllib.loads(toml).items()]


def locate(name: str, entry: dict[str, str], sources: dict[str, str]) -> Fault:
    text = sources.get(entry["file"], "")
    original = one_line(entry["original"])
    scanner = Scanner(text)
    scanner.scan()
    places = {(node.start, node.end) for _, expression in scanner.expressions
              for node in expression.walk()
              if one_line(text[node.start:node.end]) == original
              and precedes(entry.get("before", ""), text, node.start)}
    if len(places) != 1:
        raise ValueError(f"the fault {name} needs one `{original}` in {entry['file']}, "
                         f"which has {len(places)}")
    start, end = places.pop()
    return Fault(entry["file"], text.count("\n", 0, start) + 1, "named", start, end, original,
                 one_line(entry["faulty"]), name)
