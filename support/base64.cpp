#include "support/base64.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "support/error.h"
#include "support/names.h"

namespace texsim {
namespace {

constexpr std::string_view kAlphabet =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
constexpr std::uint8_t kBlank = 64;
constexpr std::uint8_t kForeign = 65;

constexpr std::array<std::uint8_t, 256> kDigitValues = [] {
  std::array<std::uint8_t, 256> values{};
  values.fill(kForeign);
  for (std::uint8_t i = 0; i < 64; ++i) values[kAlphabet[i]] = i;
  values['-'] = 62;
  values['_'] = 63;
  for (const char c : {' ', '\t', '\r', '\n'}) values[c] = kBlank;
  return values;
}();

}  // namespace

std::string encode_base64(std::span<const std::uint8_t> bytes) {
  std::string text((bytes.size() + 2) / 3 * 4, '=');
  for (std::size_t in = 0, out = 0; in < bytes.size(); in += 3, out += 4) {
    const std::size_t count = std::min<std::size_t>(3, bytes.size() - in);
    std::uint32_t group = 0;
    for (std::size_t i = 0; i < count; ++i) group |= bytes[in + i] << (16 - 8 * i);
    for (std::size_t i = 0; i <= count; ++i) text[out + i] = kAlphabet[group >> (18 - 6 * i) & 63];
  }
  return text;
}

std::vector<std::uint8_t> decode_base64(std::string_view text) {
  text = text.substr(0, text.find_last_not_of("= \t\r\n") + 1);
  std::vector<std::uint8_t> bytes(text.size() * 3 / 4);
  std::uint8_t* out = bytes.data();
  std::uint32_t pending = 0;
  int pending_bits = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::uint8_t digit = kDigitValues[static_cast<std::uint8_t>(text[i])];
    if (digit == kBlank) continue;
    if (digit == kForeign) {
      throw InputError(
          fmt::format("not base64: character {} is {}", i + 1, quote(text.substr(i, 1))));
    }
    pending = pending << 6 | digit;
    pending_bits += 6;
    if (pending_bits >= 8) {
      pending_bits -= 8;
      *out++ = pending >> pending_bits;
    }
  }
  if (pending_bits == 6) throw InputError("not base64: it is cut off inside a byte");
  bytes.resize(out - bytes.data());
  return bytes;
}

}  // namespace texsim
