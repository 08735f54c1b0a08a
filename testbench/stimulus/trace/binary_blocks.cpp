#include "testbench/stimulus/trace/binary_blocks.h"

#include <fmt/format.h>
#include <libdeflate.h>
#include <zstd.h>

#include <algorithm>
#include <utility>

#include "support/error.h"
#include "support/sizes.h"
#include "testbench/stimulus/trace/codecs.h"

namespace texsim::trace {
namespace {

constexpr std::size_t kBlockBytes = 1 << 17;
constexpr std::size_t kMaxStoredBytes = kBlockBytes + 1024;
constexpr int kCompressionLevel = 1;
// zstd's time follows the compressed size, and above this is far more than that of reading the
// block as it is.
constexpr std::size_t kMostCompressedBytes = kBlockBytes / 8;
// From version 2 on, in a block's size word: it is not compressed.
constexpr std::uint32_t kPlainBlockFlag = 1U << 31;

static_assert(ZSTD_COMPRESSBOUND(kBlockBytes) <= kMaxStoredBytes);

// A size of 0 ends the trace.
struct BlockHeader {
  std::uint32_t size_word = 0;
  // CRC-32 of this block and all before it, so that a lost or misplaced block shows too.
  std::uint32_t checksum = 0;
};

template <typename Plain>
std::string_view bytes_of(const Plain& value) {
  return {reinterpret_cast<const char*>(&value), sizeof value};
}

std::uint32_t with_block(std::uint32_t checksum, std::uint32_t version, std::uint32_t size_word,
                         std::span<const std::uint8_t> stored) {
  if (version > 1) checksum = libdeflate_crc32(checksum, &size_word, sizeof size_word);
  return stored.empty() ? checksum : libdeflate_crc32(checksum, stored.data(), stored.size());
}

}  // namespace

BlockWriter::BlockWriter(const std::filesystem::path& path, std::uint32_t version)
    : file_(path),
      version_(version),
      context_(ZSTD_createCCtx(), ZSTD_freeCCtx),
      packed_(kMaxStoredBytes) {
  if (!context_) throw std::bad_alloc();
  file_.write(kBinaryTraceMagic);
  file_.write(bytes_of(version));
}

void BlockWriter::write(const void* bytes, std::size_t size) {
  for (std::span rest(static_cast<const std::uint8_t*>(bytes), size); !rest.empty();) {
    const std::size_t count = std::min(rest.size(), kBlockBytes - plain_.size());
    plain_.insert(plain_.end(), rest.begin(), rest.begin() + count);
    rest = rest.subspan(count);
    if (plain_.size() == kBlockBytes) write_block();
  }
}

void BlockWriter::put_text(std::string_view text) {
  put<std::uint32_t>(text.size());
  write(text.data(), text.size());
}

void BlockWriter::commit() {
  if (!plain_.empty()) write_block();
  store(0, {});
  file_.commit();
}

void BlockWriter::write_block() {
  const std::size_t size = ZSTD_compressCCtx(context_.get(), packed_.data(), packed_.size(),
                                             plain_.data(), plain_.size(), kCompressionLevel);
  if (ZSTD_isError(size) != 0) throw std::bad_alloc();
  if (version_ == 1 || size <= std::min(kMostCompressedBytes, plain_.size())) {
    store(size, std::span(packed_).first(size));
  } else {
    store(plain_.size() | kPlainBlockFlag, plain_);
  }
  plain_.clear();
}

void BlockWriter::store(std::uint32_t size_word, std::span<const std::uint8_t> stored) {
  checksum_ = with_block(checksum_, version_, size_word, stored);
  file_.write(bytes_of(BlockHeader{size_word, checksum_}));
  if (!stored.empty()) file_.write(stored);
}

BlockReader::BlockReader(ByteSource& source, std::string name)
    : source_(source),
      name_(std::move(name)),
      context_(ZSTD_createDCtx(), ZSTD_freeDCtx),
      plain_(kBlockBytes + kBorrowedBytes),
      joined_(kBorrowedBytes) {
  if (!context_) throw std::bad_alloc();
  std::string magic(kBinaryTraceMagic.size(), 0);
  read_stored(magic.data(), magic.size());
  if (magic != kBinaryTraceMagic)
    refuse("its first bytes are changed, as by a transfer in text mode");
  read_stored(&version_, sizeof version_);
  if (version_ == 0 || version_ > kBinaryTraceVersion) {
    throw InputError(
        name_,
        fmt::format("the binary trace has version {}, and this texsim reads versions 1 to {}",
                    version_, kBinaryTraceVersion));
  }
}

void BlockReader::read(void* into, std::size_t size) {
  for (auto* out = static_cast<std::uint8_t*>(into); size != 0;) {
    if (at_end()) refuse("it ends inside a record");
    const std::size_t count = std::min(size, size_ - next_);
    std::memcpy(out, plain_.data() + next_, count);
    next_ += count;
    out += count;
    size -= count;
  }
}

std::string BlockReader::get_text() {
  // Printing a record may lengthen it beyond what its line could hold, by escapes and digits.
  constexpr std::size_t kMaxTextBytes = 8 * kMaxRecordBytes;
  const auto size = get<std::uint32_t>();
  if (size > kMaxTextBytes) refuse("a text is longer than " + format_size(kMaxTextBytes));
  std::string text(size, 0);
  read(text.data(), size);
  return text;
}

const std::uint8_t* BlockReader::borrow(std::size_t size) {
  if (size <= size_ - next_) return plain_.data() + std::exchange(next_, next_ + size);
  read(joined_.data(), size);
  return joined_.data();
}

void BlockReader::take_contents(std::uint64_t size,
                                const std::function<void(std::span<const std::uint8_t>)>& take) {
  while (size != 0) {
    if (at_end()) refuse("it ends inside a resource's contents");
    const std::size_t count = std::min<std::uint64_t>(size, size_ - next_);
    take(std::span(plain_).subspan(next_, count));
    next_ += count;
    size -= count;
  }
}

void BlockReader::refuse(std::string_view cause) const {
  throw InputError(name_, fmt::format("damaged binary trace: {}", cause));
}

bool BlockReader::read_block() {
  if (ended_) return false;
  BlockHeader header;
  read_stored(&header, sizeof header);
  ++blocks_read_;
  const bool is_plain = version_ > 1 && header.size_word > kPlainBlockFlag;
  std::size_t size = header.size_word - (is_plain ? kPlainBlockFlag : 0);
  if (size > (is_plain ? kBlockBytes : kMaxStoredBytes)) {
    refuse(fmt::format("block {} has an impossible size", blocks_read_));
  }
  if (!is_plain && packed_.size() < size) packed_.resize(size);
  const std::span stored(is_plain ? plain_.data() : packed_.data(), size);
  read_stored(stored.data(), size);
  checksum_ = with_block(checksum_, version_, header.size_word, stored);
  if (checksum_ != header.checksum)
    refuse(fmt::format("block {} fails its checksum", blocks_read_));
  if (size == 0) {
    ended_ = true;
    if (source_.read(plain_.data(), 1) != 0) refuse("bytes follow its end");
    return false;
  }
  if (!is_plain) {
    size = ZSTD_decompressDCtx(context_.get(), plain_.data(), kBlockBytes, stored.data(), size);
    if (ZSTD_isError(size) != 0 || size == 0) {
      refuse(fmt::format("block {} does not decompress", blocks_read_));
    }
  }
  next_ = 0;
  size_ = size;
  return true;
}

void BlockReader::read_stored(void* into, std::size_t size) {
  if (source_.read_fully(into, size) != size) refuse("it is cut off");
}

}  // namespace texsim::trace
