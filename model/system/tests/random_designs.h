// Seeded design points, small enough for a short test to fill their queues and thrash their caches.
#pragma once

#include <fmt/format.h>

#include <initializer_list>

#include "model/system/tests/scene.h"

namespace texsim::system {

class DesignDrawer {
 public:
  explicit DesignDrawer(std::uint64_t seed) : random_(seed) {}

  // Of the keys that both timing models have.
  Settings shared() {
    const int line_bytes = draw("l1.line_bytes", {16, 32, 64, 64, 128, 512});
    const int ways = draw("l1.ways", {1, 1, 2, 3, 4, 8});
    const int banks = draw("l1.banks", {1, 2, 4, 4, 16});
    draw("l1.size_bytes", {line_bytes * ways * banks << random_.below(5)});
    draw("l1.misses_in_flight", {1, 2, 5, 64});
    draw("l1.bus_bytes", {8, 32, 32, 128});
    draw("l1.replacement", {"lru", "lru", "fifo", "random"});
    draw("latency_fifo.depth", {1, 2, 3, 16, 128});
    draw("decode.place", {"before_l2", "before_l1", "after_l1"});
    draw("decode.bytes_per_cycle", {8, 32, 32, 256});
    draw("decode.blocks_per_cycle", {1, 4});
    draw("filter.lanes_per_cycle", {1, 2, 4, 4});
    draw("filter.texel_bits", {32, 64, 128});
    draw("units", {1, 1, 2, 5});
    draw("dispatch.queue_depth", {1, 7, 1024});
    const int l2_set_bytes = draw("l2.line_bytes", {16, 64, 256}) * draw("l2.ways", {1, 3});
    draw("l2.size_bytes", {0, l2_set_bytes, 20 * l2_set_bytes});
    draw("l2.latency_cycles", {0, 1, 2, 20});
    draw("l2.bytes_per_cycle", {5, 64});
    draw("memory.latency_cycles", {0, 1, 2, 30, 200});
    draw("memory.latency_spread_cycles", {0, 0, 40});
    draw("memory.bytes_per_cycle", {3, 32, 200});
    draw("memory.banks", {0, 0, 3});
    draw("memory.address_map", {"auto", "hashed"});
    draw("memory.background_load", {0.0, 0.0, 0.3});
    draw("datapath.lanes", {1, 2, 4, 4});
    draw("datapath.cube_lanes", {1, 4});
    draw("datapath.channels", {"wide", "mixed"});
    line_bytes_ = line_bytes;
    return settings_;
  }

  // And of those that only the clocked model has, but for the `optimal` policy.
  Settings any() {
    shared();
    draw("l1.replacement", {"lru", "plru", "srrip", "random"});
    draw("l2.replacement", {"lru", "plru", "srrip"});
    draw("l1.prefetcher", {"none", "next_line", "neighbor", "next_mip"});
    for (const char* key : {"l1.set_hash", "l1.bank_hash", "l2.set_hash"}) {
      draw(key, {"modulo", "xor", "skew"});
    }
    draw("l1.sector_bytes", {0, 0, 16, std::max(line_bytes_ / 2, 16)});
    draw("l2.banks", {0, 1, 3});
    draw("l2.misses_in_flight", {0, 1, 6});
    draw("l2.sector_bytes", {0, 16});
    draw("memory.standard",
         {"simple", "simple", "ddr4-3200", "lpddr5-6400", "gddr6-14000", "hbm2"});
    draw("memory.channels", {1, 3});
    draw("memory.scheduler", {"fr_fcfs", "fcfs"});
    draw("clock_mhz", {50.0, 1000.0, 2733.3});
    draw("l1.hit_latency_cycles", {1, 2, 30});
    draw("l0.size_bytes", {0, 64, 192, 2048});
    draw("response_order", {"in_order", "any"});
    draw("invalidation", {"all", "touched"});
    draw("dispatch.policy", {"tiles", "round_robin", "least_loaded"});
    draw("dispatch.tile_pixels", {2, 16});
    draw("dispatch.requests_per_cycle", {0, 0, 1, 3});
    draw("shader.max_outstanding", {0, 0, 1, 9});
    draw("lod.load_latency_cycles", {26, 1, 9});
    draw("filter.channels_32bit_per_cycle", {4, 1});
    draw("filter.point_lanes_per_cycle", {0, 1, 4});
    for (const char* key : {"filter.cycles_8bit", "filter.cycles_16bit", "filter.cycles_32bit",
                            "filter.cycles_compressed"}) {
      draw(key, {1, 1, 3});
    }
    return settings_;
  }

 private:
  template <typename Value>
  Value draw(const char* key, std::initializer_list<Value> values) {
    const Value value = values.begin()[random_.below(values.size())];
    settings_.push_back(fmt::format("{}={}", key, value));
    return value;
  }

  Random random_;
  Settings settings_;
  int line_bytes_ = 0;
};

}  // namespace texsim::system
