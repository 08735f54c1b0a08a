// The gates of the parts that the `datapath` keys change. docs/reference/costs.md has the figures.
#pragma once

#include "model/config/config.h"

namespace texsim::timing {

// The design that the keys of `area` describe: the default one with only what Direct3D 11.0 needs.
inline constexpr DatapathConfig kDirect3dDatapath = {.etc2 = Switch::kOff,
                                                     .eac = Switch::kOff,
                                                     .astc = Switch::kOff,
                                                     .tiled_resources = Switch::kOff,
                                                     .lod_clamp = Switch::kOff};

// All but the filter's lanes, the decoder, the TLB's entries, and the L1's tags, arbiter and
// crossbar.
double front_gates(const DatapathConfig& datapath);

// One lane of the filter, as a share of the default's.
double filter_lane_share(const DatapathConfig& datapath);

// A decoder, as a share of that of kDirect3dDatapath. `width` is 1 for 32 bytes a cycle.
double decoder_share(const DatapathConfig& datapath, double width);

// A beat in the latency FIFO; and a unit's queues beside that and the fill queue.
double beat_bits(const DatapathConfig& datapath);
double other_queue_bits(const DatapathConfig& datapath);

}  // namespace texsim::timing
