// What a design point is built from, as far as its area and energy need to know.
#pragma once

#include "model/config/config.h"

namespace texsim::timing {

// Each way of each bank has a RAM of tags, with a row for each set.
struct CacheParts {
  double lines = 0;
  double line_bytes = 0;
  double ways = 0;
  double banks = 0;
  double tag_bits = 0;    // with the state of the policies and of the sectors
  double port_bytes = 0;  // that the data RAMs give in a cycle

  [[nodiscard]] double sets_per_bank() const;
};

// One that the design lacks has zeros.
CacheParts l0_parts(const Config& config);
CacheParts l1_parts(const Config& config);
CacheParts l2_parts(const Config& config);

// An entry of the TLB: its own address, which every look-up searches, and its page's. Zeros in a
// unit without tiled resources.
struct TlbParts {
  double entries = 0;
  double tag_bits = 0;
  double page_bits = 0;
};
TlbParts tlb_parts(const Config& config);

// With no limit, as many as the units can fill.
double l2_mshrs(const Config& config);

// The share of its full rate at which the filter can blend channels of each width. Multipliers for
// wide channels serve narrower ones too, so a rate is never under that of a greater width.
struct BlendRates {
  double up_to_8bit;
  double up_to_16bit;
  double up_to_32bit;
};
BlendRates blend_rates(const FilterConfig& filter);

// The memory's side of the chip, and what its devices draw. The `simple` memory has as many
// channels of LPDDR5, or parts of one, as its bandwidth takes.
struct MemoryParts {
  double channels;
  double banks;     // of all channels
  double phy_pins;  // data pins; for HBM2, as many as take the same area on a board's interface
  double byte_pj;
  double activate_pj;
  double standby_mw;  // with refresh
};
MemoryParts memory_parts(const Config& config);

}  // namespace texsim::timing
