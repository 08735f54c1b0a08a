// The clocked model behind the pins of tex_unit. docs/reference/rtl.md says what each pin means.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <systemc>

#include "descriptors/api/response.h"
#include "model/config/config.h"
#include "model/config/statistics.h"
#include "model/timing/observer.h"

namespace texsim {

// Names and types are those that `verilator --sc` gives tex_unit. Inputs are sampled on the rising
// edge of clk_i, and outputs change a delta cycle after it.
class PinUnit : public sc_core::sc_module {
 public:
  sc_core::sc_in<bool> clk_i{"clk_i"};
  sc_core::sc_in<bool> rst_ni{"rst_ni"};

  sc_core::sc_in<bool> req_valid_i{"req_valid_i"};
  sc_core::sc_out<bool> req_ready_o{"req_ready_o"};
  sc_core::sc_in<std::uint32_t> req_op_i{"req_op_i"};
  sc_core::sc_in<std::uint32_t> req_mask_i{"req_mask_i"};
  sc_core::sc_in<std::uint32_t> req_channel_i{"req_channel_i"};
  sc_core::sc_in<std::uint32_t> req_offset_i{"req_offset_i"};
  sc_core::sc_in<sc_dt::sc_bv<512>> req_coord_i{"req_coord_i"};
  sc_core::sc_in<sc_dt::sc_bv<128>> req_scalar_i{"req_scalar_i"};
  sc_core::sc_in<std::uint64_t> req_lane_offset_i{"req_lane_offset_i"};
  sc_core::sc_in<sc_dt::sc_bv<384>> req_ddx_i{"req_ddx_i"};
  sc_core::sc_in<sc_dt::sc_bv<384>> req_ddy_i{"req_ddy_i"};
  sc_core::sc_in<sc_dt::sc_bv<256>> req_view_i{"req_view_i"};
  sc_core::sc_in<sc_dt::sc_bv<256>> req_sampler_i{"req_sampler_i"};

  sc_core::sc_out<bool> rsp_valid_o{"rsp_valid_o"};
  sc_core::sc_in<bool> rsp_ready_i{"rsp_ready_i"};
  sc_core::sc_out<sc_dt::sc_bv<512>> rsp_data_o{"rsp_data_o"};

  sc_core::sc_in<bool> invalidate_valid_i{"invalidate_valid_i"};
  sc_core::sc_out<bool> invalidate_ready_o{"invalidate_ready_o"};
  sc_core::sc_out<bool> idle_o{"idle_o"};
  sc_core::sc_out<bool> error_o{"error_o"};

  sc_core::sc_out<bool> axi_arvalid_o{"axi_arvalid_o"};
  sc_core::sc_in<bool> axi_arready_i{"axi_arready_i"};
  sc_core::sc_out<std::uint64_t> axi_araddr_o{"axi_araddr_o"};
  sc_core::sc_out<std::uint32_t> axi_arlen_o{"axi_arlen_o"};
  sc_core::sc_out<std::uint32_t> axi_arsize_o{"axi_arsize_o"};
  sc_core::sc_out<std::uint32_t> axi_arburst_o{"axi_arburst_o"};
  sc_core::sc_out<std::uint32_t> axi_arcache_o{"axi_arcache_o"};
  sc_core::sc_out<std::uint32_t> axi_arprot_o{"axi_arprot_o"};
  sc_core::sc_in<bool> axi_rvalid_i{"axi_rvalid_i"};
  sc_core::sc_out<bool> axi_rready_o{"axi_rready_o"};
  sc_core::sc_in<sc_dt::sc_bv<256>> axi_rdata_i{"axi_rdata_i"};
  sc_core::sc_in<std::uint32_t> axi_rresp_i{"axi_rresp_i"};
  sc_core::sc_in<bool> axi_rlast_i{"axi_rlast_i"};

  sc_core::sc_out<std::uint32_t> count_requests_o{"count_requests_o"};
  sc_core::sc_out<std::uint32_t> count_passes_o{"count_passes_o"};
  sc_core::sc_out<std::uint32_t> count_beats_o{"count_beats_o"};
  sc_core::sc_out<std::uint32_t> count_l1_accesses_o{"count_l1_accesses_o"};
  sc_core::sc_out<std::uint32_t> count_l1_misses_o{"count_l1_misses_o"};
  sc_core::sc_out<std::uint32_t> count_bytes_read_o{"count_bytes_read_o"};

  // Throws InputError if no such design can exist, or if it needs other pins. `observer` outlives
  // it; its cycles count the clock's edges outside reset, from 1.
  PinUnit(const sc_core::sc_module_name& name, const Config& config,
          ModelObserver* observer = nullptr);
  ~PinUnit() override;

  // Of the response on rsp_data_o, while rsp_valid_o: tex_unit has no pins for it.
  [[nodiscard]] std::array<LaneStatus, kLanes> response_status() const;
  // Since the last reset, with the names of docs/reference/statistics.md.
  [[nodiscard]] Statistics statistics() const;

 private:
  class Logic;

  SC_HAS_PROCESS(PinUnit);
  void step();

  std::unique_ptr<Logic> logic_;
};

}  // namespace texsim
