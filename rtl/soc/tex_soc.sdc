# Timing constraints of tex_soc_core or tex_soc, in ns. To change these variables, set them first.
if {![info exists tex_period]} { set tex_period 10.0 }
# The part of a cycle that each port leaves to the logic outside.
if {![info exists tex_outside]} { set tex_outside 1.0 }
if {![info exists tex_uncertainty]} { set tex_uncertainty 0.1 }

# The gated clocks are this clock behind an AND, so they need no definition of their own.
create_clock -name clk -period $tex_period [get_ports clk_i]
set_clock_uncertainty -setup $tex_uncertainty [get_clocks clk]
set_clock_gating_check -setup $tex_uncertainty -hold 0 [get_clocks clk]

# The reset may fall at any time but must rise in step with the clock, so it is timed too.
set_input_delay -clock clk $tex_outside [get_ports {rst_ni req_*_i* rsp_ready_i invalidate_valid_i axi_*_i* reg_*_i*}]
set_output_delay -clock clk $tex_outside [all_outputs]

# Scan holds it high, and all else low. There is no false or multicycle path.
set_case_analysis 0 [get_ports test_enable_i]
