// The sources of tex_cluster_core and tex_cluster, in order. Paths are relative to this file (-F).
-F ../tex_unit.f

tex_l2_arbiter.sv
tex_l2_tags.sv
tex_l2_fills.sv
tex_l2_port.sv
tex_l2.sv
tex_dispatch.sv
tex_cluster_core.sv
tex_cluster.sv
