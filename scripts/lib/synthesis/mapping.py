"""From one module to library cells. Netlists are kept by their input's digest."""

import json
import re
import tempfile
from dataclasses import dataclass
from pathlib import Path

from .design import Module, digest
from .tools import SynthesisError, yosys

# Yosys's own scripts for `synth` and ABC take minutes on one lane of the filter. Without -l, dc2
# turns adders into ripple-carry chains.
SCRIPT = """
read_rtlil module.il; read_liberty -lib cells.lib
synth -noabc -noshare -top top; check -assert
rename -wire t:$_*DFF*;%(gate)s dfflibmap -liberty cells.lib
abc -liberty cells.lib -constr loads.txt \
-script +strash;dc2,-l;%(map)s;topo;buffer,-p,-N,10;upsize;dnsize
splitnets; opt_clean -purge
tee -q -o stat.json stat -json -liberty cells.lib
write_verilog -noattr -noexpr -simple-lhs netlist.v
"""

# The library has no clock gate. One counts as a flip-flop and an AND.
CLOCK_GATE = "gate_of_clock"
CLOCK_GATE_UM2 = 96 + 32
CLOCK_GATE_BOX = f"""attribute \\blackbox 1
module \\{CLOCK_GATE}
  wire input 1 \\enable_i
  wire input 2 \\clk_i
  wire output 3 \\clk_o
end
"""

# The one module that may have a latch. It stands for the library's cell, behind an OR.
GATE_MODULE = "tex_clock_gate"
GATE_MODULE_UM2 = CLOCK_GATE_UM2 + 32
GATE_MODULE_VERILOG = f"""module %s(clk_i, enable_i, test_enable_i, clk_o);
  input clk_i, enable_i, test_enable_i;
  output clk_o;
  wire enable;
  OR2X1 either (.A(enable_i), .B(test_enable_i), .Y(enable));
  {CLOCK_GATE} gate (.enable_i(enable), .clk_i(clk_i), .clk_o(clk_o));
endmodule
"""

# Each flow's script. `delay` is the recipe of release 1.0.0, and stays as it is, so that its
# figures compare across releases.
FLOWS = {
    "delay": SCRIPT % {"gate": "", "map": "map"},
    "area": SCRIPT % {
        "gate": " read_rtlil gate.il;"
                f" clockgate -pos {CLOCK_GATE} enable_i:clk_i:clk_o -min_net_size 4;",
        "map": "amap,-m",
    },
}

# What drives a module's inputs, and what its outputs drive in pF, while its cells are sized.
LOADS = "set_driving_cell BUFX2\nset_load 0.05\n"


@dataclass(frozen=True)
class Netlist:
    verilog: str
    area_um2: float
    flip_flops: int


def synthesize(rtlil: str, script: str, what: str, library: Path, entry: Path) -> None:
    with tempfile.TemporaryDirectory(dir=entry.parent) as name:
        folder = Path(name)
        (folder / "module.il").write_text(rtlil)
        (folder / "gate.il").write_text(CLOCK_GATE_BOX)
        (folder / "loads.txt").write_text(LOADS)
        (folder / "cells.lib").symlink_to(library)
        yosys("; ".join(script.strip().splitlines()), folder, f"synthesis of {what}")
        statistics = json.loads((folder / "stat.json").read_text())["modules"]["\\top"]
        cells = statistics["num_cells_by_type"]
        unmapped = [cell for cell in cells if cell.startswith("$") or "LATCH" in cell]
        if unmapped:
            raise SynthesisError(f"{what} has latches or unknown cells: {', '.join(unmapped)}")
        result = {
            "verilog": (folder / "netlist.v").read_text(),
            "area_um2": statistics.get("area", 0) + cells.get(CLOCK_GATE, 0) * CLOCK_GATE_UM2,
            "flip_flops": sum(count for cell, count in cells.items() if "DFF" in cell),
        }
        (folder / "result.json").write_text(json.dumps(result))
        (folder / "result.json").replace(entry)


def netlist_of(module: Module, flow: str, library: Path, tools_digest: str, cache: Path) -> Netlist:
    if module.source_name == GATE_MODULE and "cell $dlatch " in module.body:
        return Netlist(GATE_MODULE_VERILOG % module.name, GATE_MODULE_UM2, 0)
    rtlil = module.rtlil()
    script = FLOWS[flow]
    entry = cache / f"{module.source_name}-{digest(rtlil + script + LOADS + tools_digest)}.json"
    if not entry.exists():
        print(f"synthesizing {module.source_name}", flush=True)
        synthesize(rtlil, script, module.source_name, library, entry)
    result = json.loads(entry.read_text())
    verilog = result["verilog"].replace("module top(", f"module {module.name}(")
    verilog = re.sub(r"\btex_child_\d+\b", lambda match: module.children[match[0]].name, verilog)
    return Netlist(verilog, result["area_um2"], result["flip_flops"])
