// The sources of tex_soc_core and tex_soc, in order. Paths are relative to this file (-F).
-F ../tex_unit.f

tex_clock_gate.sv
tex_axi_reader.sv
tex_axi_lite_port.sv
tex_soc_registers_pkg.sv
tex_soc_registers.sv
tex_soc_counters.sv
tex_soc_invalidation.sv
tex_soc_core.sv
tex_soc.sv
