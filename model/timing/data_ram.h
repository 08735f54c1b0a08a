// The bytes that the L1's lines hold. The filter sees texels only through it, so a stale line shows
// as a wrong value.
#pragma once

#include <cstdint>
#include <cstring>
#include <vector>

#include "model/config/config.h"
#include "model/datapath/lines.h"

namespace texsim::timing {

// An entry is a line's index in the tags. With sectors, entries and lines count those.
class DataRam {
 public:
  // Without `keep_values` it takes no memory, and must not be used before make_room().
  DataRam(const L1Config& config, bool keep_values)
      : line_bytes_(config.fill_bytes()),
        size_bytes_(config.size_bytes),
        bytes_(keep_values ? size_bytes_ : 0) {}

  // Even a unit that keeps no values needs the lines of page tables.
  void make_room() { bytes_.resize(size_bytes_); }

  // Decodes the line from the bytes that its read brought.
  void fill(std::uint32_t entry, std::uint64_t line, texel::DecodeKind kind,
            const std::uint8_t* stored) {
    if (kind == texel::DecodeKind::kNone) return write(entry, stored);
    datapath::fill_line(line, kind, line_bytes_, stored, &bytes_[std::size_t{entry} * line_bytes_]);
  }

  void write(std::uint32_t entry, const std::uint8_t* decoded) {
    copy_line(&bytes_[std::size_t{entry} * line_bytes_], decoded);
  }

  // Copies the line to the `access`th of `copies`.
  void read(std::uint32_t entry, std::uint8_t* copies, std::size_t access) const {
    copy_line(copies + access * line_bytes_, &bytes_[std::size_t{entry} * line_bytes_]);
  }
  // The same for each item's `entry` and `access`.
  void read_each(const auto& items, std::uint8_t* copies) const {
    if (line_bytes_ != kUsualBytes) {
      for (const auto& item : items) read(item.entry, copies, item.access);
      return;
    }
    const std::uint8_t* bytes = bytes_.data();
    for (const auto item : items) {
      std::memcpy(copies + item.access * kUsualBytes, bytes + item.entry * kUsualBytes,
                  kUsualBytes);
    }
  }

  void copy_line(std::uint8_t* to, const std::uint8_t* from) const {
    if (line_bytes_ == kUsualBytes) {
      std::memcpy(to, from, kUsualBytes);
    } else {
      std::memcpy(to, from, line_bytes_);
    }
  }

 private:
  // With a constant size the usual line is copied without a call.
  static constexpr std::size_t kUsualBytes = L1Config{}.line_bytes;

  std::uint32_t line_bytes_;
  std::uint32_t size_bytes_;
  std::vector<std::uint8_t> bytes_;
};

}  // namespace texsim::timing
