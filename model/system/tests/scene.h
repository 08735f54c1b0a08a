// Requests and design points for the tests of whole systems.
#pragma once

#include <algorithm>
#include <bit>
#include <cstring>
#include <string>
#include <vector>

#include "descriptors/driver/sparse_memory.h"
#include "descriptors/words/fields.h"
#include "descriptors/words/page_table.h"
#include "model/datapath/datapath.h"
#include "model/system/system.h"
#include "model/timing/observer.h"
#include "support/random.h"

namespace texsim::system {

using Settings = std::vector<std::string>;

inline Config design(const Settings& settings) {
  Config config;
  for (const std::string& setting : settings) config.set(setting);
  return config;
}

// Trilinear quads that wander over textures of random bytes.
class Scene {
 public:
  static constexpr std::uint64_t kTextureBytes = 1 << 17;

  Scene() {
    for (const Format format : {Format::kR8G8B8A8Unorm, Format::kBc1Unorm, Format::kBc6hUf16,
                                Format::kBc7Unorm, Format::kR32G32B32A32Float}) {
      views_.push_back(pack(ViewFields{.base_address = views_.size() * kTextureBytes,
                                       .dimension = ViewDimension::kTexture2D,
                                       .format = format,
                                       .width_minus_1 = 63,
                                       .height_minus_1 = 63,
                                       .resource_last_mip = 6,
                                       .last_mip = 6,
                                       .swizzle = kIdentitySwizzle}));
    }
    scramble();
    for (std::int32_t i = 0; i < 600; ++i) {
      Command& command = commands.emplace_back();
      command.view_serial = 1 + i / 20 % views_.size();
      command.view = &views_[command.view_serial - 1];
      command.sampler_serial = 1;
      command.sampler = &sampler_;
      command.line = i;
      command.pixel_x = i % 30 * 2;
      command.pixel_y = i / 30 * 2;
      const double step = random_.uniform(0.005, 0.06);
      for (int axis = 0; axis < 2; ++axis) {
        const double start = random_.unit();
        for (int lane = 0; lane < kLanes; ++lane) {
          command.request.coord[axis][lane] =
              std::bit_cast<std::uint32_t>(static_cast<float>(start + step * (lane >> axis & 1)));
        }
      }
    }
  }

  void scramble(const AddressRange& range) {
    for (std::uint8_t& byte : memory.open(range.address, range.bytes)) byte = random_.bits32();
  }
  void scramble() { scramble({0, views_.size() * kTextureBytes}); }

  // Moves two in three requests to larger, tiled resources, whose pages share the textures' memory.
  // Clamps take their lanes to different mips, and so to different pages.
  void add_tiled_resources() {
    for (const ViewWords& words : views_) {
      ViewFields view = unpack(words);
      view.base_address = 0;
      view.width_minus_1 = view.height_minus_1 = 1023;
      view.tiled_dimension = view.dimension;
      view.page_table_mib = 1 + tiled_views_.size();
      tiled_views_.push_back(pack(view));
      remap(view.page_table_mib);
    }
    SamplerFields sharp = unpack(sampler_);
    sharp.max_lod_fx8 = 300;
    sharp_sampler_ = pack(sharp);
    for (Command& command : commands) {
      command.request.wants_status = random_.chance(0.5);
      if (command.line / 7 % 3 == 0) continue;
      command.view = &tiled_views_[command.view_serial - 1];
      command.view_serial += views_.size();
      command.sampler = &sharp_sampler_;
      command.request.has_clamp = random_.chance(0.3);
      for (std::uint32_t& clamp : command.request.clamp) {
        clamp = std::bit_cast<std::uint32_t>(static_cast<float>(random_.uniform(0, 7)));
      }
    }
  }
  // Gives the pages of the table at 1 to 5 MiB new tiles, or none. Returns what it wrote.
  AddressRange remap(std::uint32_t page_table_mib) {
    std::array<PageEntry, 512> entries{};
    for (PageEntry& entry : entries)
      entry = random_.below(views_.size() * kTextureBytes / kTileBytes);
    const AddressRange table{page_entry_address(page_table_mib, 0), sizeof entries};
    std::memcpy(memory.open(table.address, table.bytes).data(), entries.data(), table.bytes);
    return table;
  }

  // What the datapath gives with no cache in the way.
  [[nodiscard]] std::vector<Result> uncached() const {
    std::vector<Result> results(commands.size());
    datapath::Datapath().evaluate(commands, memory, results);
    return results;
  }

  [[nodiscard]] std::vector<UnmappedLanes> unmapped() const {
    std::vector<Result> results(commands.size());
    std::vector<UnmappedLanes> lanes(commands.size());
    datapath::Datapath().evaluate(commands, memory, results, lanes);
    return lanes;
  }

  SparseMemory memory;
  std::vector<Command> commands;

 private:
  Random random_{1};
  std::vector<ViewWords> views_;
  std::vector<ViewWords> tiled_views_;
  SamplerWords sharp_sampler_{};
  SamplerWords sampler_ = pack(SamplerFields{.address_u = AddressMode::kWrap,
                                             .address_v = AddressMode::kWrap,
                                             .address_w = AddressMode::kWrap,
                                             .mag_linear = true,
                                             .min_linear = true,
                                             .mip_linear = true,
                                             .max_lod_fx8 = 15 << 8});
};

struct Played {
  std::vector<Result> results;
  Statistics statistics;
};

inline Played play(std::span<const Command> commands, const Config& config,
                   const SystemOptions& options, std::size_t batch = 1000) {
  System system(config, options);
  Played played;
  for (std::size_t i = 0; i < commands.size(); i += batch) {
    system.submit(commands.subspan(i, std::min(batch, commands.size() - i)), played.results);
  }
  system.drain(played.results);
  played.statistics = system.statistics();
  return played;
}

struct Recorder : ModelObserver {
  void on_request(const RequestEvent& event) override { requests.push_back(event); }
  [[nodiscard]] bool wants_beats_and_fills() const override { return true; }
  void on_fill(const FillEvent& event) override {
    reads.emplace_back(event.read_cycle, event.unit);
  }
  void on_invalidate(std::uint64_t first, std::uint64_t last) override {
    invalidations.emplace_back(first, last);
  }

  std::vector<RequestEvent> requests;
  std::vector<std::pair<std::uint64_t, std::uint32_t>> reads;
  std::vector<std::pair<std::uint64_t, std::uint64_t>> invalidations;
};

}  // namespace texsim::system
