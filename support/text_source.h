// Text as people save it, read as plain UTF-8.
#pragma once

#include <string>

#include "support/input_file.h"

namespace texsim {

// Lets the first bytes of a stream be looked at before they are read.
class PeekSource : public ByteSource {
 public:
  explicit PeekSource(ByteSource& source) : source_(source) {}

  // Shorter than `size` only if the stream is.
  std::string_view peek(std::size_t size);
  void skip(std::size_t peeked_bytes) { ahead_.erase(0, peeked_bytes); }
  std::size_t read(void* into, std::size_t size) override;

 private:
  ByteSource& source_;
  std::string ahead_;
};

// Drops a byte-order mark, and converts UTF-16 of either byte order, with or without a mark.
class TextSource : public ByteSource {
 public:
  TextSource(ByteSource& source, std::string name);
  std::size_t read(void* into, std::size_t size) override;

 private:
  enum class Encoding { kUtf8, kUtf16Little, kUtf16Big };

  void convert_more();

  PeekSource source_;
  std::string name_;
  Encoding encoding_ = Encoding::kUtf8;
  std::string converted_;
  std::size_t converted_read_ = 0;
  char32_t high_surrogate_ = 0;
};

}  // namespace texsim
