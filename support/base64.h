// Base64 (RFC 4648).
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace texsim {

std::string encode_base64(std::span<const std::uint8_t> bytes);

// Takes either alphabet, white space, and missing padding. Throws InputError.
std::vector<std::uint8_t> decode_base64(std::string_view text);

}  // namespace texsim
