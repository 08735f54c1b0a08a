#include "descriptors/driver/tiling.h"

#include <algorithm>
#include <array>
#include <cstring>

namespace texsim {
namespace {

// Working patch by patch keeps both the rows read and the lines written in the host's L1 cache.
constexpr std::uint32_t kPatchEdge = 32;

// One depth slice, or one sample of every texel, in units that are copied whole.
struct Sheet {
  const std::uint8_t* from;
  std::uint8_t* to;
  std::uint32_t columns, rows;
  std::uint64_t from_step_bytes, from_pitch_bytes;
  std::uint32_t unit_elements;
  std::uint32_t to_element_bytes;
};

template <std::size_t kUnitBytes>
void tile_sheet(const Sheet sheet, const MipLayout mip) {
  // A patch starts at a multiple of its edge, so the parts of x and of the patch's corner add up.
  std::array<std::uint64_t, kPatchEdge> x_bytes{};
  for (std::uint32_t x = 0; x < std::min(kPatchEdge, sheet.columns); ++x) {
    x_bytes[x] = mip.x_part(x * sheet.unit_elements) * sheet.to_element_bytes;
  }
  for (std::uint32_t top = 0; top < sheet.rows; top += kPatchEdge) {
    for (std::uint32_t left = 0; left < sheet.columns; left += kPatchEdge) {
      const std::uint32_t columns = std::min(kPatchEdge, sheet.columns - left);
      const std::uint64_t left_index = mip.x_part(left * sheet.unit_elements);
      for (std::uint32_t y = top; y < std::min(top + kPatchEdge, sheet.rows); ++y) {
        const std::uint8_t* from =
            sheet.from + y * sheet.from_pitch_bytes + left * sheet.from_step_bytes;
        std::uint8_t* to = sheet.to + (left_index + mip.y_part(y)) * sheet.to_element_bytes;
        for (std::uint32_t x = 0; x < columns; ++x) {
          std::memcpy(to + x_bytes[x], from + x * sheet.from_step_bytes, kUnitBytes);
        }
      }
    }
  }
}

// For a sheet of whole squares of 4x4 elements, in units of two. A square's lie in a row in memory.
template <std::size_t kUnitBytes>
void tile_squares(const Sheet sheet, const MipLayout mip) {
  constexpr std::uint32_t kPatchSquares = 32, kPatchRows = 16;
  std::array<std::uint64_t, kPatchSquares> x_bytes{};
  for (std::uint32_t x = 0; x < std::min(kPatchSquares, sheet.columns / 2); ++x)
    x_bytes[x] = mip.x_part(4 * x) * sheet.to_element_bytes;
  const std::uint64_t pitch_bytes = sheet.from_pitch_bytes;
  for (std::uint32_t top = 0; top < sheet.rows; top += kPatchRows) {
    for (std::uint32_t left = 0; left < sheet.columns; left += 2 * kPatchSquares) {
      const std::uint32_t squares = std::min(kPatchSquares, (sheet.columns - left) / 2);
      for (std::uint32_t y = top; y < std::min(top + kPatchRows, sheet.rows); y += 4) {
        const std::uint8_t* from = sheet.from + y * pitch_bytes + left * kUnitBytes;
        std::uint8_t* to =
            sheet.to + (mip.x_part(2 * left) + mip.y_part(y)) * sheet.to_element_bytes;
        for (std::uint32_t x = 0; x < squares; ++x, from += 2 * kUnitBytes) {
          std::array<std::array<std::uint8_t, kUnitBytes>, 8> units;
#pragma GCC unroll 8
          for (int i = 0; i < 8; ++i) {
            std::memcpy(&units[i],
                        from + (i / 4 * 2 + i % 2) * pitch_bytes + i / 2 % 2 * kUnitBytes,
                        kUnitBytes);
          }
          std::uint8_t* square = to + x_bytes[x];
#pragma GCC unroll 8
          for (int i = 0; i < 8; ++i) std::memcpy(square + i * kUnitBytes, &units[i], kUnitBytes);
        }
      }
    }
  }
}

using SheetTiler = void (*)(Sheet, MipLayout);

SheetTiler sheet_tiler(std::uint32_t unit_bytes, bool in_squares) {
  switch (unit_bytes) {
    case 1:
      return tile_sheet<1>;
    case 2:
      return in_squares ? tile_squares<2> : tile_sheet<2>;
    case 4:
      return in_squares ? tile_squares<4> : tile_sheet<4>;
    case 8:
      return in_squares ? tile_squares<8> : tile_sheet<8>;
    case 12:
      return tile_sheet<12>;
    case 16:
      return in_squares ? tile_squares<16> : tile_sheet<16>;
    default:
      return tile_sheet<32>;
  }
}

}  // namespace

void tile_plane(const std::uint8_t* from, const PlaneLayout& plane, std::uint8_t* to,
                const MipLayout& mip, std::uint32_t to_element_bytes) {
  // An even column and the next are neighbours in memory too, so they can move as one.
  const bool in_pairs =
      plane.columns % 2 == 0 && plane.samples == 1 && plane.element_bytes == to_element_bytes;
  const bool in_squares =
      in_pairs && plane.columns % 4 == 0 && plane.rows % 4 == 0 && mip.interleaved_bits >= 2;
  const std::uint32_t unit_elements = in_pairs ? 2 : 1;
  const std::uint32_t unit_bytes = unit_elements * plane.element_bytes;
  const std::uint64_t sheet_step_bytes =
      plane.samples > 1 ? plane.element_bytes : plane.depth_pitch_bytes();
  for (std::uint32_t z = 0; z < plane.depth * plane.samples; ++z) {
    sheet_tiler(unit_bytes, in_squares)(
        {.from = from + z * sheet_step_bytes,
         .to = to + mip.z_part(z) * to_element_bytes,
         .columns = plane.columns / unit_elements,
         .rows = plane.rows,
         .from_step_bytes = std::uint64_t{unit_bytes} * plane.samples,
         .from_pitch_bytes = plane.row_pitch_bytes(),
         .unit_elements = unit_elements,
         .to_element_bytes = to_element_bytes},
        mip);
  }
}

void tile_box(const std::uint8_t* from, const PlaneLayout& plane, const Box& elements,
              std::uint8_t* to, const MipLayout& mip, std::uint32_t to_element_bytes) {
  for (std::uint32_t z = elements.front; z < elements.back; ++z) {
    for (std::uint32_t y = elements.top; y < elements.bottom; ++y) {
      const std::uint8_t* element = from + z * plane.depth_pitch_bytes() +
                                    y * plane.row_pitch_bytes() +
                                    elements.left * plane.samples * plane.element_bytes;
      for (std::uint32_t x = elements.left; x < elements.right; ++x) {
        for (std::uint32_t sample = 0; sample < plane.samples; ++sample) {
          const std::uint64_t index = mip.x_part(x) + mip.y_part(y) + mip.z_part(z + sample);
          std::memcpy(to + index * to_element_bytes, element, plane.element_bytes);
          element += plane.element_bytes;
        }
      }
    }
  }
}

}  // namespace texsim
