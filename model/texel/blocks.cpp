#include "model/texel/blocks.h"

#include "model/texel/bc_classic.h"
#include "model/texel/bc_modal.h"

namespace texsim::texel {
namespace {

// Calls `use` with the block, read by the class of its kind.
template <typename Use>
auto with_block(DecodeKind kind, const std::uint8_t* bytes, const Use& use) {
  switch (kind) {
    case DecodeKind::kBc1:
      return use(ColorBlock(bytes, true));
    case DecodeKind::kBc2:
      return use(Bc2Block(bytes));
    case DecodeKind::kBc3:
      return use(Bc3Block(bytes));
    case DecodeKind::kBc4Unorm:
      return use(UnsignedScalarBlock(bytes));
    case DecodeKind::kBc4Snorm:
      return use(SignedScalarBlock(bytes));
    case DecodeKind::kBc5Unorm:
      return use(Bc5Block<UnsignedScalarBlock>(bytes));
    case DecodeKind::kBc5Snorm:
      return use(Bc5Block<SignedScalarBlock>(bytes));
    case DecodeKind::kBc6hUnsigned:
    case DecodeKind::kBc6hSigned:
      return use(Bc6hBlock(bytes, kind == DecodeKind::kBc6hSigned));
    default:
      return use(Bc7Block(bytes));
  }
}

}  // namespace

DecodeKind decode_kind(const FormatInfo& format) {
  const bool is_signed = format.type() == NumberType::kSnorm || format.format == Format::kBc6hSf16;
  switch (format.layout) {
    case Layout::kBc1:
      return DecodeKind::kBc1;
    case Layout::kBc2:
      return DecodeKind::kBc2;
    case Layout::kBc3:
      return DecodeKind::kBc3;
    case Layout::kBc4:
      return is_signed ? DecodeKind::kBc4Snorm : DecodeKind::kBc4Unorm;
    case Layout::kBc5:
      return is_signed ? DecodeKind::kBc5Snorm : DecodeKind::kBc5Unorm;
    case Layout::kBc6h:
      return is_signed ? DecodeKind::kBc6hSigned : DecodeKind::kBc6hUnsigned;
    case Layout::kBc7:
      return DecodeKind::kBc7;
    default:
      return DecodeKind::kNone;
  }
}

void decode_block(DecodeKind kind, const std::uint8_t* block, TexelOrder order,
                  std::uint32_t* words) {
  with_block(kind, block, [&](const auto texel_at) {
    const int row_step = order == TexelOrder::kRows ? 4 : 2;
    const int pair_step = order == TexelOrder::kRows ? 2 : 4;
#pragma GCC unroll 16
    for (int t = 0; t < kBlockTexels; ++t) {
      const auto texel = texel_at(t);
      const int place = (t & 9) + (t >> 1 & 1) * pair_step + (t >> 2 & 1) * row_step;
      std::memcpy(words + place * (sizeof texel / 4), &texel, sizeof texel);
    }
  });
}

std::uint64_t decode_texel(DecodeKind kind, const std::uint8_t* block, int x, int y) {
  return with_block(kind, block,
                    [&](const auto& texel_at) -> std::uint64_t { return texel_at(4 * y + x); });
}

}  // namespace texsim::texel
