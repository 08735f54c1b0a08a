#include "support/text_source.h"

#include <algorithm>
#include <array>
#include <cstring>
#include <utility>

#include "support/error.h"

namespace texsim {
namespace {

void append_utf8(std::string& text, char32_t code) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  const int trailing = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>((0xFF80 >> trailing) | (code >> (6 * trailing)));
  for (int i = trailing - 1; i >= 0; --i) text += static_cast<char>(0x80 | (code >> (6 * i) & 63));
}

}  // namespace

std::string_view PeekSource::peek(std::size_t size) {
  const std::size_t held = ahead_.size();
  if (held < size) {
    ahead_.resize(size);
    ahead_.resize(held + source_.read_fully(ahead_.data() + held, size - held));
  }
  return std::string_view(ahead_).substr(0, size);
}

std::size_t PeekSource::read(void* into, std::size_t size) {
  if (ahead_.empty()) return source_.read(into, size);
  const std::size_t count = ahead_.copy(static_cast<char*>(into), size);
  skip(count);
  return count;
}

TextSource::TextSource(ByteSource& source, std::string name)
    : source_(source), name_(std::move(name)) {
  using namespace std::string_view_literals;
  const std::string_view start = source_.peek(4);
  if (start == "\xFF\xFE\0\0"sv || start == "\0\0\xFE\xFF"sv) {
    throw InputError(name_, "is UTF-32 text; save it as UTF-8");
  }
  if (start.starts_with("\xEF\xBB\xBF")) {
    source_.skip(3);
  } else if (start.starts_with("\xFF\xFE") || start.starts_with("\xFE\xFF")) {
    encoding_ = start[0] == '\xFF' ? Encoding::kUtf16Little : Encoding::kUtf16Big;
    source_.skip(2);
  } else if (start.size() == 4 && (start[0] == 0) != (start[1] == 0) &&
             (start[0] == 0) == (start[2] == 0) && (start[1] == 0) == (start[3] == 0)) {
    encoding_ = start[1] == 0 ? Encoding::kUtf16Little : Encoding::kUtf16Big;
  }
}

std::size_t TextSource::read(void* into, std::size_t size) {
  if (encoding_ == Encoding::kUtf8) return source_.read(into, size);
  if (converted_read_ == converted_.size()) convert_more();
  const std::size_t count = converted_.copy(static_cast<char*>(into), size, converted_read_);
  converted_read_ += count;
  return count;
}

void TextSource::convert_more() {
  converted_.clear();
  converted_read_ = 0;
  std::array<std::uint8_t, 1 << 14> bytes;
  const std::size_t count = source_.read_fully(bytes.data(), bytes.size());
  const int high_byte = encoding_ == Encoding::kUtf16Little ? 1 : 0;
  for (std::size_t i = 0; i + 1 < count; i += 2) {
    const char32_t unit = bytes[i + high_byte] << 8 | bytes[i + 1 - high_byte];
    const bool is_high = (unit & 0xFC00) == 0xD800;
    const bool is_low = (unit & 0xFC00) == 0xDC00;
    if (is_low != (high_surrogate_ != 0)) throw InputError(name_, "is damaged UTF-16 text");
    if (is_low) {
      append_utf8(converted_, 0x10000 + ((high_surrogate_ & 0x3FF) << 10 | (unit & 0x3FF)));
    } else if (!is_high) {
      append_utf8(converted_, unit);
    }
    high_surrogate_ = is_high ? unit : 0;
  }
  if (count % 2 != 0 || (count < bytes.size() && high_surrogate_ != 0)) {
    throw InputError(name_, "is UTF-16 text that is cut off inside a character");
  }
}

}  // namespace texsim
