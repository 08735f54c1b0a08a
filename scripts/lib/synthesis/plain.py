"""Writes a top of the RTL as one file of plain Verilog, for tools that do not read SystemVerilog.

The exit status is 0, or 2 on an error.
"""

import argparse
import os
import re
import sys
import tempfile
from collections import Counter
from pathlib import Path

from whole_file import whole_file

from .design import read_command
from .tools import SynthesisError, yosys

RTL = Path(__file__).resolve().parents[3] / "rtl"
FILE_LISTS = {
    "tex_unit": RTL / "tex_unit.f",
    "tex_core": RTL / "tex_unit.f",
    "tex_soc": RTL / "soc/tex_soc.f",
    "tex_soc_core": RTL / "soc/tex_soc.f",
    "tex_cluster": RTL / "cluster/tex_cluster.f",
    "tex_cluster_core": RTL / "cluster/tex_cluster.f",
}
# Yosys makes a module for each instance, and names it SOURCE$PATH.
INSTANCE_MODULE = re.compile(r"\\(tex_\w+)\$\S+ ")


def with_plain_names(verilog: str) -> str:
    """The modules of one source become SOURCE_1, SOURCE_2 and so on."""
    counts: Counter[str] = Counter()
    names: dict[str, str] = {}

    def plain(match: re.Match[str]) -> str:
        if match[0] not in names:
            counts[match[1]] += 1
            names[match[0]] = f"{match[1]}_{counts[match[1]]} "
        return names[match[0]]

    return INSTANCE_MODULE.sub(plain, verilog)


def write_plain(top: str, parameters: list[str], out: Path) -> None:
    if out.suffix != ".v" or out.is_dir() or not os.access(out.resolve().parent, os.W_OK):
        raise SynthesisError(f"--out {out}: expected a .v file in a folder that can be written")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        read = read_command(FILE_LISTS[top], top, parameters, folder)
        # What the sources leave undefined becomes 0, so that it cannot spread as X. Each wire gets
        # one driver, since Icarus sends a whole vector on whenever any of its drivers changes.
        yosys(f"{read} --keep-hierarchy; memory_collect; bwmuxmap; bmuxmap; demuxmap;"
              " setundef -zero -undriven; opt_expr -keepdc; opt_merge; opt_clean -purge;"
              " splitnets -driver; opt_clean -purge; write_verilog -noattr plain.v",
              folder, "translating the RTL")
        verilog = with_plain_names((folder / "plain.v").read_text())
    settings = " ".join(parameters) or "its default parameters"
    with whole_file(out) as partial:
        partial.write_text(f"// {top} with {settings}. Written by scripts/verilog.\n{verilog}")


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/verilog", description=__doc__)
    add = parser.add_argument
    add("-o", "--out", type=Path, required=True, metavar="FILE.v", help="the file to write")
    add("--top", choices=FILE_LISTS, default="tex_unit", help="the top module")
    add("-G", dest="parameters", action="append", default=[], metavar="NAME=VALUE",
        help="a parameter of the top module")
    arguments = parser.parse_args()
    try:
        write_plain(arguments.top, arguments.parameters, arguments.out)
    except (SynthesisError, OSError) as error:
        print(f"verilog: {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())
