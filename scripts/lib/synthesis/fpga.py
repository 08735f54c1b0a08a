"""Synthesizes, places and routes the unit for a Lattice ECP5-85F, and packs a bitstream.

The exit status is 1 when the unit does not fit, and 2 on an error.
"""

import argparse
import os
import sys
from dataclasses import asdict, astuple
from pathlib import Path

from . import routing
from .ecp5 import RTL, Cells, link_harness, map_unit
from .options import check_json_path, parameters_of, write_json
from .tools import SynthesisError

JSON_VERSION = 1


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="scripts/fpga", description=__doc__)
    add = parser.add_argument
    add("--config", required=True, metavar="NAME", help="a preset or a configuration file")
    add("-G", dest="parameters", action="append", default=[], metavar="NAME=VALUE",
        help="a parameter of tex_unit, in place of the configuration's")
    add("--json", type=Path, metavar="FILE", help="write the figures here")
    add("--no-route", action="store_true", help="stop after synthesis, which needs only Yosys")
    add("--out", type=Path, metavar="DIR",
        help="for the netlist, the logs and the bitstream (default: build/fpga/NAME)")
    return parser.parse_args()


def row(name: str, cells: Cells) -> str:
    return f"{name:22}" + "".join(f"{count:12,}" for count in astuple(cells))


def implement(arguments: argparse.Namespace) -> bool:
    """Returns whether the unit fits."""
    path = arguments.json
    if path:
        check_json_path(path)
    if not arguments.no_route:
        routing.check_tools()
    # Dense would hide the multipliers from the DSP blocks, and flip-flops are plentiful.
    overrides = ["Dense=0", "Pipeline=1", *arguments.parameters]
    parameters = parameters_of(os.environ.get("TEXSIM", "texsim"), arguments.config, overrides)
    if any(each.startswith("L1BusBytes=") and each != "L1BusBytes=32" for each in parameters):
        raise SynthesisError("the harness has a bus of 32 bytes, so L1BusBytes must be 32")
    folder = (arguments.out or RTL.parent / "build/fpga" / Path(arguments.config).stem).resolve()
    folder.mkdir(parents=True, exist_ok=True)

    unit = map_unit(parameters, folder, outdated=routing.OUTPUTS)
    harness = link_harness(folder)
    print(f"{'':22}{'LUTs':>12}{'flip-flops':>12}{'DSPs':>12}{'block RAMs':>12}")
    print(row(routing.DEVICE, routing.CAPACITY), row("harness", harness),
          row("unit, synthesized", unit), sep="\n", flush=True)
    excess = [
        name for name, most in asdict(routing.CAPACITY).items()
        if getattr(unit, name) + getattr(harness, name) > most
    ]
    mhz = None
    if excess:
        print(f"It does not fit: too many {' and '.join(excess)}")
    elif not arguments.no_route:
        routed = routing.route(folder)
        unit = Cells(*(both - own for both, own in zip(astuple(routed.cells), astuple(harness))))
        mhz = routed.mhz
        print(row("unit, routed", unit))
        print(f"{mhz} MHz. The critical path is in {folder / 'nextpnr.log'},"
              f" and the bitstream is {folder / routing.BITSTREAM}")
    if path:
        write_json(path, {
            "version": JSON_VERSION,
            "device": routing.DEVICE,
            "parameters": parameters,
            "routed": mhz is not None,
            **asdict(unit),
            "mhz": mhz,
            "harness_luts": harness.luts,
            "harness_flip_flops": harness.flip_flops,
        })
    return not excess


def main() -> int:
    try:
        return 0 if implement(parse_arguments()) else 1
    except (SynthesisError, OSError) as error:
        print(f"fpga: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main())
