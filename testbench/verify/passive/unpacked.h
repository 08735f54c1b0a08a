// From descriptor words back to what the golden sampler and the bounds check read.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <utility>

#include "descriptors/api/sampler_desc.h"
#include "descriptors/device/lowered_view.h"
#include "descriptors/words/layout.h"

namespace texsim::passive {

// Fills 1 to 16 bytes from the unit's 48-bit memory, or throws. A read never passes the end of it.
using ReadMemory = std::function<void(std::uint64_t address, std::span<std::uint8_t> bytes)>;

// A view whose texels, and entries of a page table, are read from memory as they are needed, each
// once. It keeps them, so it serves one request.
class UnpackedView final : private ElementSource {
 public:
  // The fields must not be malformed, but may be those of the unbound view. `read` must outlive it.
  UnpackedView(const ViewFields& fields, const ReadMemory& read);
  UnpackedView(const UnpackedView&) = delete;
  UnpackedView& operator=(const UnpackedView&) = delete;

  [[nodiscard]] const LoweredView& lowered() const { return lowered_; }

 private:
  static constexpr std::size_t kMostElementBytes = 16;

  void lower_buffer(const ViewFields& fields);
  void lower_texture(const ViewFields& fields);
  const std::uint8_t* element(std::uint32_t mip, std::uint32_t slice, std::uint32_t column,
                              std::uint32_t row, std::uint32_t z) override;
  const std::uint8_t* buffer_range(std::uint64_t offset_bytes, std::uint32_t size_bytes) override;
  bool is_mapped(std::uint32_t mip, std::uint32_t slice, std::uint32_t column, std::uint32_t row,
                 std::uint32_t z) override;
  bool is_byte_mapped(std::uint64_t offset_bytes) override;

  // From an address of the layout to one in memory; none in a page that is not mapped.
  std::optional<std::uint64_t> translate(std::uint64_t address);
  std::optional<std::uint64_t> element_address(std::uint32_t mip, std::uint32_t slice,
                                               std::uint32_t column, std::uint32_t row,
                                               std::uint32_t z);
  std::optional<std::uint64_t> byte_address(std::uint64_t offset_bytes);
  const std::uint8_t* fetch(std::uint64_t address, std::uint32_t size_bytes);

  const ReadMemory& read_;
  std::uint64_t base_address_;
  std::optional<std::uint32_t> page_table_mib_;  // of a tiled resource
  LoweredView lowered_;
  std::optional<ElementLayout> layout_;  // of a texture
  // By address and size.
  std::map<std::pair<std::uint64_t, std::uint32_t>, std::array<std::uint8_t, kMostElementBytes>>
      fetched_;
};

SamplerDesc unpacked_sampler(const SamplerFields& fields);

}  // namespace texsim::passive
