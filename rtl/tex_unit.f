// The unit's sources, in the order of compilation. Paths are relative to this file (-F).
+incdir+.

tex_descriptor_pkg.sv
tex_block_pkg.sv
tex_datapath_pkg.sv
tex_pkg.sv

common/tex_counter_start_pkg.sv
common/tex_dense_pkg.sv
common/tex_handshake_checker.sv
common/tex_ram.sv
common/tex_fifo.sv
common/tex_pipe_control.sv
common/tex_pipe_flag.sv
common/tex_bypass.sv
common/tex_trim.sv
common/tex_trimmed_bypass.sv
common/tex_skid_control.sv
common/tex_skid_buffer.sv

front/tex_front_pkg.sv

lod/tex_log_pkg.sv
lod/tex_lod_pkg.sv
lod/tex_cube_face.sv
lod/tex_cube_divide.sv
lod/tex_cube.sv
lod/tex_lod_difference.sv
lod/tex_lod_project.sv
lod/tex_lod_scale.sv
lod/tex_lod_ellipse.sv
lod/tex_lod_ratio.sv
lod/tex_lod_taps.sv
lod/tex_lod_collect.sv
lod/tex_lod_output.sv
lod/tex_lod.sv

setup/tex_setup_mips.sv
setup/tex_setup_border.sv
setup/tex_setup_position.sv
setup/tex_setup_lane.sv
setup/tex_setup_request.sv
setup/tex_setup.sv

address/tex_address_pkg.sv
address/tex_address_tap.sv
address/tex_address_scale.sv
address/tex_address_wrap.sv
address/tex_address_fold.sv
address/tex_address_axis.sv
address/tex_address_weights.sv
address/tex_address_place.sv
address/tex_address_tile.sv
address/tex_address_sum.sv
address/tex_address_lane.sv
pages/tex_tlb.sv
pages/tex_page_loop.sv
address/tex_address_output.sv
address/tex_address.sv

front/tex_input.sv
front/tex_lane_loop.sv
front/tex_part_operands.sv
front/tex_features.sv
front/tex_unpack.sv
front/tex_pass_loop.sv
front/tex_front.sv

decode/tex_partition_pkg.sv
decode/tex_bc_palette_pkg.sv
decode/tex_bc6h_pkg.sv
decode/tex_bc7_pkg.sv
decode/tex_etc_pkg.sv
decode/tex_etc.sv
decode/tex_astc_sequence_pkg.sv
decode/tex_astc_pkg.sv
decode/tex_astc_endpoint_pkg.sv
decode/tex_astc_colors.sv
decode/tex_astc_endpoints.sv
decode/tex_astc_weights.sv
decode/tex_astc_partitions.sv
decode/tex_astc_texel.sv
decode/tex_astc.sv
decode/tex_decode.sv

cache/tex_cache_pkg.sv
cache/tex_beat_loop.sv
cache/tex_tag_sweep.sv
cache/tex_tag_bank.sv
cache/tex_tags.sv
cache/tex_latency_fifo.sv
cache/tex_read_loop.sv
cache/tex_bus_lanes.sv
cache/tex_fill.sv
cache/tex_one_hot_select.sv
cache/tex_data.sv
cache/tex_failed_lines.sv
cache/tex_eviction_checker.sv
cache/tex_cache.sv

filter/tex_filter_pkg.sv
filter/tex_srgb_pkg.sv
filter/tex_widen_pkg.sv
filter/tex_order_pkg.sv
filter/tex_bilinear_pkg.sv
filter/tex_round_pkg.sv
filter/tex_filter_plan.sv
filter/tex_weights.sv
filter/tex_convert.sv
filter/tex_select.sv
filter/tex_bilinear.sv
filter/tex_accumulate.sv
filter/tex_round.sv
filter/tex_narrow_weights.sv
filter/tex_narrow_convert.sv
filter/tex_narrow_channel.sv
filter/tex_query.sv
filter/tex_filter_lane.sv
filter/tex_filter_result.sv
filter/tex_filter.sv

tex_counters.sv
tex_axi_checker.sv
tex_pipeline.sv
tex_core.sv
tex_unit.sv
