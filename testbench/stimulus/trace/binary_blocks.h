// The container of a binary trace: a stream of bytes, cut into checksummed blocks.
#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "support/input_file.h"
#include "support/output_file.h"

struct ZSTD_CCtx_s;
struct ZSTD_DCtx_s;

namespace texsim::trace {

static_assert(std::endian::native == std::endian::little,
              "numbers are stored as they lie in memory");

inline constexpr std::uint32_t kBinaryTraceVersion = 2;

class BlockWriter {
 public:
  // The version is the container's. What goes into it must be of the same.
  explicit BlockWriter(const std::filesystem::path& path,
                       std::uint32_t version = kBinaryTraceVersion);

  void write(const void* bytes, std::size_t size);
  template <typename Number>
  void put(Number number) {
    write(&number, sizeof number);
  }
  // Its length, then its bytes.
  void put_text(std::string_view text);
  void commit();

 private:
  void write_block();
  void store(std::uint32_t size_word, std::span<const std::uint8_t> stored);

  OutputFile file_;
  std::uint32_t version_;
  std::shared_ptr<ZSTD_CCtx_s> context_;
  std::vector<std::uint8_t> plain_;
  std::vector<std::uint8_t> packed_;
  std::uint32_t checksum_ = 0;
};

// Hands out no byte before its block's checksum has been verified. Throws InputError.
class BlockReader {
 public:
  static constexpr std::size_t kBorrowedBytes = 9 << 10;

  BlockReader(ByteSource& source, std::string name);

  [[nodiscard]] std::uint32_t version() const { return version_; }
  [[nodiscard]] bool at_end() { return next_ == size_ && !read_block(); }
  void read(void* into, std::size_t size);
  template <typename Number>
  Number get() {
    Number number;
    read(&number, sizeof number);
    return number;
  }
  std::string get_text();
  // The next `size` bytes, mostly in place, until the next call. It is safe to look at
  // kBorrowedBytes from there, and `size` is no more than that.
  const std::uint8_t* borrow(std::size_t size);

  // Hands out the next `size` bytes, which are a record's contents, part by part.
  void take_contents(std::uint64_t size,
                     const std::function<void(std::span<const std::uint8_t>)>& take);

  [[noreturn]] void refuse(std::string_view cause) const;

 private:
  bool read_block();
  void read_stored(void* into, std::size_t size);

  ByteSource& source_;
  std::string name_;
  std::shared_ptr<ZSTD_DCtx_s> context_;
  std::vector<std::uint8_t> plain_;
  std::vector<std::uint8_t> packed_;
  std::vector<std::uint8_t> joined_;  // borrowed bytes that lay in two blocks
  std::uint32_t version_ = 0;
  std::size_t next_ = 0;
  std::size_t size_ = 0;
  std::uint64_t blocks_read_ = 0;
  std::uint32_t checksum_ = 0;
  bool ended_ = false;
};

}  // namespace texsim::trace
