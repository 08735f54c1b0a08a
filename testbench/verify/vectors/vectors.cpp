#include "testbench/verify/vectors/vectors.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <map>
#include <ranges>
#include <utility>

#include "descriptors/driver/encode.h"
#include "descriptors/driver/pages.h"
#include "descriptors/driver/sparse_memory.h"
#include "descriptors/words/page_table.h"
#include "support/error.h"
#include "support/input_file.h"
#include "support/integers.h"
#include "support/output_file.h"
#include "testbench/harness/engines/engine.h"
#include "testbench/harness/simulator/summary.h"

namespace texsim::vectors {
namespace {

constexpr std::uint64_t kTransferBytes = 32;  // of the AXI data bus

using Transfer = std::array<std::uint8_t, kTransferBytes>;

// A Verilog concatenation, built from its lowest bits up.
class Concatenation {
 public:
  void add(std::uint32_t value, int bits) {
    pending_ |= (value & ((std::uint64_t{1} << bits) - 1)) << pending_bits_;
    for (pending_bits_ += bits; pending_bits_ >= 4; pending_bits_ -= 4, pending_ >>= 4) {
      digits_ += kDigits[pending_ & 15];
    }
  }
  // A packed array of any rank.
  void add(const std::ranges::range auto& items, int item_bits) {
    for (const auto& item : items) add(item, item_bits);
  }

  [[nodiscard]] std::string hex() const {
    std::string text(digits_.rbegin(), digits_.rend());
    return pending_bits_ > 0 ? kDigits[pending_] + text : text;
  }

 private:
  static constexpr std::string_view kDigits = "0123456789abcdef";

  std::string digits_;
  std::uint64_t pending_ = 0;
  int pending_bits_ = 0;
};

std::string hex_of(const auto& items, int item_bits) {
  Concatenation bits;
  bits.add(items, item_bits);
  return bits.hex();
}

// The request ports, from the last to the first.
std::string request_hex(const Command& command) {
  const Request& request = command.request;
  Concatenation bits;
  bits.add(*command.sampler, 32);
  bits.add(*command.view, 32);
  bits.add(request.ddy, 32);
  bits.add(request.ddx, 32);
  bits.add(request.lane_offset, 6);
  bits.add(request.scalar, 32);
  bits.add(request.coord, 32);
  bits.add(request.offset, 4);
  bits.add(request.channel, 2);
  bits.add(request.mask, 4);
  bits.add(static_cast<std::uint32_t>(request.op), 5);
  return bits.hex();
}

// What tex_core has beside tex_unit's ports, from the last field to the first.
std::string core_ports_hex(const Request& request, UnmappedLanes unmapped) {
  Concatenation bits;
  bits.add(unmapped, 4);
  bits.add(request.wants_status, 1);
  bits.add(request.clamp, 32);
  bits.add(request.has_clamp, 1);
  return bits.hex();
}

// Files of these names are a user's own, unless the counts show an earlier run.
void refuse_foreign_files(const std::filesystem::path& folder) {
  std::error_code ignored;
  if (is_regular_file(folder / "counts.hex", ignored)) {
    const ReadingOwnRecords own;
    std::string start(19, 0);
    InputFile(folder / "counts.hex").read_fully(start.data(), start.size());
    if (start.ends_with(" // version")) return;
  }
  for (const char* name : {"requests.hex", "expected.hex", "core_ports.hex", "memory.hex",
                           "updates.hex", "counts.hex"}) {
    if (!is_regular_file(folder / name, ignored)) continue;
    throw OutputError((folder / name).string(),
                      "would be lost, and the folder has no counts.hex to show that it is from "
                      "`texsim vectors`; move it, or choose another --out");
  }
}

struct VectorFiles {
  explicit VectorFiles(const std::filesystem::path& folder)
      : requests(folder / "requests.hex"),
        expected(folder / "expected.hex"),
        core_ports(folder / "core_ports.hex"),
        memory(folder / "memory.hex"),
        updates(folder / "updates.hex"),
        counts_path(folder / "counts.hex"),
        counts(counts_path) {}

  void commit() {
    counts.write(fmt::format("{:08x} // version\n{:08x} // requests\n{:08x} // updates\n",
                             needs_core_ports ? 2 : 1, request_count, update_count));
    // The counts go first and come last, so that a mix of old and new files never has them.
    remove_stale_output(counts_path);
    for (OutputFile* file : {&requests, &expected, &core_ports, &memory, &updates, &counts})
      file->commit();
  }

  OutputFile requests, expected, core_ports, memory, updates;
  std::filesystem::path counts_path;
  OutputFile counts;
  std::uint32_t request_count = 0;
  std::uint32_t update_count = 0;
  bool needs_core_ports = false;  // version 2, which a testbench of tex_unit refuses
};

// Stands where the RTL would, so that it is given the words and the tiled memory.
class VectorEngine : public engines::Engine {
 public:
  VectorEngine(VectorFiles& files, const EngineOptions& options, const SparseMemory& memory)
      : files_(files),
        memory_(memory),
        golden_(engines::make_engine(EngineKind::kGolden, options, memory)) {}

  void submit(const engines::Batch& batch, std::vector<Result>& results) override {
    const std::size_t first = results.size();
    golden_->submit(batch, results);
    std::size_t next_status = statuses_.size();
    golden_->take_statuses(statuses_);
    for (std::size_t i = 0; i < batch.commands.size(); ++i) {
      const Command& command = batch.commands[i];
      if (const View* view = batch.state(i).view) write_contents(*view, *command.view);
      const std::string note = fmt::format(" // line {}\n", command.line);
      files_.requests.write(request_hex(command) + note);
      files_.expected.write(hex_of(results[first + i], 32) + note);
      const Request& request = command.request;
      const UnmappedLanes unmapped = request.wants_status ? statuses_.at(next_status++) : 0;
      files_.core_ports.write(core_ports_hex(request, unmapped) + note);
      files_.needs_core_ports |= request.has_clamp || request.wants_status;
      ++files_.request_count;
    }
  }

  void drain(std::vector<Result>& /*results*/) override { ++drains_; }

  void take_statuses(std::vector<UnmappedLanes>& statuses) override {
    statuses.insert(statuses.end(), statuses_.begin(), statuses_.end());
    statuses_.clear();
  }

 private:
  void write_contents(const View& view, const ViewWords& words) {
    const ViewFields fields = unpack(words);
    const ResourceDesc& desc = view.resource().desc();
    if (!fields.is_tiled_resource()) {
      write_memory(fields.base_address - view_fields(lower(&view), 0, false).base_address,
                   allocation_bytes(desc));
      return;
    }
    const std::uint64_t table = page_entry_address(fields.page_table_mib, 0);
    if (write_memory(table, page_table_bytes(desc))) write_tiles(table, page_table_bytes(desc));
  }

  void write_tiles(std::uint64_t table, std::uint64_t table_bytes) {
    for (std::uint64_t address = table; address < table + table_bytes;) {
      const SparseMemory::Extent extent = memory_.extent(address);
      const std::uint64_t end = std::min(table + table_bytes, extent.address + extent.size_bytes);
      for (; extent.bytes != nullptr && address < end; address += sizeof(PageEntry)) {
        PageEntry entry = kUnmappedPage;
        std::memcpy(&entry, extent.bytes + (address - extent.address), sizeof entry);
        if (entry != kUnmappedPage) write_memory(mapped_address(entry, 0), kTileBytes);
      }
      address = end;
    }
  }

  // Memory enters the image as its first request finds it; what changes later is an update. False
  // if it cannot have changed since it was last written.
  bool write_memory(std::uint64_t start, std::uint64_t size_bytes) {
    const auto [entry, is_new] = written_at_.try_emplace(start, drains_);
    if (!is_new && std::exchange(entry->second, drains_) == drains_) return false;
    const std::uint64_t end = start + size_bytes;
    for (std::uint64_t address = start; address < end;) {
      const SparseMemory::Extent extent = memory_.extent(address);
      const std::uint64_t extent_end = std::min(end, extent.address + extent.size_bytes);
      if (extent.bytes != nullptr) write_changes(address, extent_end, is_new);
      address = extent_end;
    }
    return true;
  }

  void write_changes(std::uint64_t start, std::uint64_t end, bool is_new) {
    start -= start % kTransferBytes;
    const std::uint64_t size_bytes = divide_up(end - start, kTransferBytes) * kTransferBytes;
    const std::span<std::uint8_t> known = written_.open(start, size_bytes);
    for (std::uint64_t offset = 0; offset < size_bytes; offset += kTransferBytes) {
      Transfer transfer;
      memory_.read(start + offset, transfer);
      if (std::ranges::equal(transfer, known.subspan(offset, kTransferBytes))) continue;
      std::ranges::copy(transfer, &known[offset]);
      is_new ? write_image((start + offset) / kTransferBytes, transfer)
             : write_update(start + offset, transfer);
    }
  }

  void write_image(std::uint64_t index, const Transfer& transfer) {
    if (index != next_index_) files_.memory.write(fmt::format("@{:x}\n", index));
    files_.memory.write(hex_of(transfer, 8) + '\n');
    next_index_ = index + 1;
  }

  void write_update(std::uint64_t address, const Transfer& transfer) {
    files_.updates.write(
        fmt::format("{:08x}_{:012x}_{}\n", files_.request_count, address, hex_of(transfer, 8)));
    ++files_.update_count;
  }

  VectorFiles& files_;
  const SparseMemory& memory_;
  std::unique_ptr<engines::Engine> golden_;
  std::vector<UnmappedLanes> statuses_;
  SparseMemory written_;  // the testbench's memory so far
  std::map<std::uint64_t, std::uint64_t>
      written_at_;            // drains_, by a resource's or a tile's address
  std::uint64_t drains_ = 0;  // contents change only after one
  std::uint64_t next_index_ = 0;
};

}  // namespace

Outcome write_vectors(const std::filesystem::path& trace, const std::filesystem::path& folder,
                      SimulatorOptions options) {
  refuse_foreign_files(folder);
  make_folder(folder);
  VectorFiles files(folder);
  options.engines = {EngineKind::kRtl};
  options.engine_factory = [&](EngineKind, const EngineOptions& engine,
                               const SparseMemory& memory) {
    return std::make_unique<VectorEngine>(files, engine, memory);
  };
  Outcome outcome = simulator::play_with_progress(trace, std::move(options));
  outcome.engines[0].kind = EngineKind::kGolden;
  if (outcome.passed()) files.commit();
  return outcome;
}

}  // namespace texsim::vectors
