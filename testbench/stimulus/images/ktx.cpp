// KTX 1 and KTX 2. Their key-value data and KTX 2's data format descriptor are not read.
#include <fmt/core.h>
#include <zstd.h>

#include <vector>

#include "descriptors/device/rules.h"
#include "testbench/stimulus/images/mip_major_file.h"

namespace texsim::images {
namespace {

using StoredMips = std::vector<std::span<const std::uint8_t>>;

enum class Supercompression : std::uint32_t { kNone, kBasisLz, kZstd, kZlib };

// The six numbers have the same order in both versions.
KtxShape ktx_shape_at(const MipMajorFile& file, std::uint64_t offset) {
  const auto number = [&](std::uint64_t i) {
    return static_cast<std::uint32_t>(file.number_at(offset + 4 * i));
  };
  return {number(0), number(1), number(2), number(3), number(4), number(5)};
}

void check_identifier(const MipMajorFile& file) {
  constexpr std::uint64_t kLineEnds = 0x0A1A0A0D;
  if (file.number_at(8) != kLineEnds)
    file.damaged("the line ends in its identifier are changed, as by a transfer in text mode");
}

void put_mips(MipMajorFile& file, const StoredMips& mips) {
  file.allocate();
  for (std::uint32_t mip = 0; mip < mips.size(); ++mip) file.put_mip(mip, mips[mip]);
}

// Whether Direct3D has a texture of these sizes, in whatever format the file is then given.
Verdict check_sizes(ResourceDesc desc) {
  desc.format = Format::kR8Unorm;
  return check_resource(Api::kD3d12, desc, {});
}

void put_zstd_mips(MipMajorFile& file, const StoredMips& mips) {
  // A block of zstd takes 4 bytes or more, and gives at most 128 KiB.
  constexpr std::uint64_t kBestRatio = 1 << 15;
  for (std::uint32_t mip = 0; mip < mips.size(); ++mip) {
    const std::uint64_t needed_bytes = file.stored_mip_bytes(mip);
    if (needed_bytes / kBestRatio > mips[mip].size()) {
      file.damaged(fmt::format("the {} bytes of zstd in mip {} cannot hold its {}",
                               mips[mip].size(), mip, needed_bytes));
    }
  }
  file.allocate();
  std::vector<std::uint8_t> unpacked;
  for (std::uint32_t mip = 0; mip < mips.size(); ++mip) {
    unpacked.resize(file.stored_mip_bytes(mip));
    const std::size_t size_bytes =
        ZSTD_decompress(unpacked.data(), unpacked.size(), mips[mip].data(), mips[mip].size());
    if (ZSTD_isError(size_bytes) != 0) {
      file.damaged(
          fmt::format("zstd cannot unpack mip {}: {}", mip, ZSTD_getErrorName(size_bytes)));
    }
    file.check_mip_bytes(mip, size_bytes);
    file.put_mip(mip, unpacked);
  }
}

// The 3D block sizes of ASTC have numbers of their own in both APIs.
Texture refused_format(const std::string& name, bool is_astc_3d) {
  return refused_texture(is_astc_3d ? "ASTC with 3D blocks (" + name + ")" : name);
}

}  // namespace

Texture decode_ktx1(const EncodedFile& encoded) {
  constexpr std::uint64_t kHeaderBytes = 64;
  MipMajorFile file(encoded, "KTX 1", kHeaderBytes);
  check_identifier(file);
  const std::uint64_t endianness = file.number_at(12);
  if (endianness == 0x01020304) return refused_texture("big-endian KTX 1");
  if (endianness != 0x04030201) file.damaged(fmt::format("its endianness is {:#010x}", endianness));
  const std::uint32_t pixel_format = file.number_at(24), internal_format = file.number_at(28);
  const KhronosFormat format = from_opengl(internal_format, pixel_format);
  if (format.format == Format::kUnknown) {
    const std::uint32_t run = internal_format & ~0xFU;
    return refused_format(fmt::format("glInternalFormat {:#06x} with glFormat {:#06x}",
                                      internal_format, pixel_format),
                          run == 0x93C0 || run == 0x93E0);
  }
  const KtxShape shape = ktx_shape_at(file, 36);
  if (!file.describe(shape, format, 4)) return std::move(file).finish();

  std::uint64_t at =
      kHeaderBytes + file.bytes_at(kHeaderBytes, file.number_at(60), "its key-value data").size();
  const std::uint64_t sizes_in_mip = shape.layers == 0 ? shape.faces : 1;
  StoredMips mips;
  for (std::uint32_t mip = 0; mip < file.desc().mip_levels; ++mip) {
    const std::uint64_t size_bytes = file.number_at(at) * sizes_in_mip;
    file.check_mip_bytes(mip, size_bytes);
    mips.push_back(file.bytes_at(at + 4, size_bytes, fmt::format("mip {}", mip)));
    at += 4 + size_bytes;
  }
  put_mips(file, mips);
  file.warn_of_bytes_after(at);
  return std::move(file).finish();
}

Texture decode_ktx2(const EncodedFile& encoded) {
  constexpr std::uint64_t kHeaderBytes = 80, kIndexEntryBytes = 24;
  MipMajorFile file(encoded, "KTX 2", kHeaderBytes);
  check_identifier(file);
  const std::uint32_t vk_format = file.number_at(12);
  const auto scheme = static_cast<Supercompression>(file.number_at(44));
  if (vk_format == 0 || scheme == Supercompression::kBasisLz) {
    return refused_texture(scheme == Supercompression::kBasisLz
                               ? "Basis Universal (ETC1S)"
                               : "Basis Universal (UASTC), or other data without a vkFormat");
  }
  const KhronosFormat format = from_vulkan(vk_format);
  if (format.format == Format::kUnknown) {
    return refused_format(fmt::format("vkFormat {}", vk_format), vk_format / 1000 == 1000288);
  }
  if (scheme != Supercompression::kNone && scheme != Supercompression::kZstd) {
    return refused_texture(fmt::format("mips under supercompression scheme {}{}",
                                       static_cast<std::uint32_t>(scheme),
                                       scheme == Supercompression::kZlib ? " (zlib)" : ""));
  }
  if (!file.describe(ktx_shape_at(file, 20), format)) return std::move(file).finish();

  const std::uint64_t index_end = kHeaderBytes + kIndexEntryBytes * file.desc().mip_levels;
  StoredMips mips;
  for (std::uint32_t mip = 0; mip < file.desc().mip_levels; ++mip) {
    const std::uint64_t entry = kHeaderBytes + kIndexEntryBytes * mip;
    const std::uint64_t offset = file.number_at(entry, 8),
                        size_bytes = file.number_at(entry + 8, 8);
    file.check_mip_bytes(
        mip, scheme == Supercompression::kNone ? size_bytes : file.number_at(entry + 16, 8));
    if (offset < index_end)
      file.damaged(fmt::format("mip {} starts at byte {}, inside the header", mip, offset));
    mips.push_back(file.bytes_at(offset, size_bytes, fmt::format("mip {}", mip)));
  }
  if (scheme == Supercompression::kNone) {
    put_mips(file, mips);
  } else if (Verdict verdict = check_sizes(file.desc()); verdict.failed()) {
    // A small file may unpack to gigabytes, which the Device would then refuse.
    return {.refusal = std::move(verdict.reason)};
  } else {
    put_zstd_mips(file, mips);
  }
  return std::move(file).finish();
}

}  // namespace texsim::images
