// Where an L1 line lies in its texture: the way back from an address, for prefetchers, the
// access trace and the costs by mip.
#pragma once

#include <cstdint>
#include <optional>

#include "descriptors/words/layout.h"
#include "model/datapath/plan.h"
#include "model/texel/codecs.h"

namespace texsim::timing {

// `codec` is how the line's bytes were decoded. A line that is asked about must be one that the
// view reads; a tiled resource's counts from its start, as in the plan.
class TextureMap {
 public:
  TextureMap(const ViewFields& fields, std::uint32_t line_bytes);

  // In the resource; -1 for a buffer.
  [[nodiscard]] std::int32_t mip(std::uint64_t line, const texel::Codec& codec) const;
  // Of the first line that a request reads; -1 if it reads none. Its plan lists lines or sectors of
  // `access_bytes`.
  [[nodiscard]] std::int32_t first_mip(const datapath::Plan& plan,
                                       const datapath::PlannedRequest& request,
                                       std::uint32_t access_bytes) const;
  [[nodiscard]] std::optional<std::uint64_t> neighbor(std::uint64_t line, const texel::Codec& codec,
                                                      int right, int down) const;
  [[nodiscard]] std::optional<std::uint64_t> next_mip(std::uint64_t line,
                                                      const texel::Codec& codec) const;
  // Whether `other` lies in the same array slice or buffer. Beyond it, memory may be anyone's.
  [[nodiscard]] bool is_beside(std::uint64_t line, std::uint64_t other,
                               const texel::Codec& codec) const;

 private:
  // Of the line's first element.
  struct Position {
    std::uint32_t slice = 0;
    std::uint32_t mip = 0;
    std::uint32_t x = 0;
    std::uint32_t y = 0;
    std::uint32_t z = 0;
    std::uint64_t decoded_offset_bytes = 0;  // within it, where a decoded block spans lines
  };

  [[nodiscard]] std::optional<Position> locate(std::uint64_t line, const texel::Codec& codec) const;
  [[nodiscard]] std::uint64_t line_at(const Position& position, const texel::Codec& codec) const;

  ViewFields fields_;
  std::uint32_t line_bytes_;
  std::optional<ElementLayout> layout_;  // of a texture
};

}  // namespace texsim::timing
