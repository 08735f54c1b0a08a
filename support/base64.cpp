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
  Base64Decoder decoder;
  decoder.add(text);
  return decoder.finish();
}

void Base64Decoder::add(std::string_view text) {
  const std::size_t held = bytes_.size();
  bytes_.resize(held + text.size() * 3 / 4 + 2);
  std::uint8_t* out = bytes_.data() + held;
  // Locals, because a store through `out` might alias a member.
  std::uint32_t pending = pending_;
  int pending_bits = pending_bits_;
  bool padded = padded_;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::uint8_t digit = kDigitValues[static_cast<std::uint8_t>(text[i])];
    if (digit >= kBlank || padded) {
      padded |= text[i] == '=';
      if (digit == kBlank || text[i] == '=') continue;
      throw InputError(fmt::format("not base64: character {} is {}{}", characters_ + i + 1,
                                   quote(text.substr(i, 1)), padded ? ", after the padding" : ""));
    }
    pending = pending << 6 | digit;
    pending_bits += 6;
    if (pending_bits >= 8) {
      pending_bits -= 8;
      *out++ = pending >> pending_bits;
    }
  }
  bytes_.resize(out - bytes_.data());
  characters_ += text.size();
  pending_ = pending;
  pending_bits_ = pending_bits;
  padded_ = padded;
}

std::vector<std::uint8_t> Base64Decoder::finish() {
  if (pending_bits_ == 6) throw InputError("not base64: it is cut off inside a byte");
  return std::move(bytes_);
}

}  // namespace texsim
