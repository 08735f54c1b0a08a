// Why a texture file does not load.
#pragma once

#include <string>
#include <vector>

#include "support/error.h"
#include "testbench/assets/texture.h"

namespace texsim::test {

using FileBytes = std::vector<std::uint8_t>;

// Empty if it loads.
inline std::string refusal(std::span<const std::uint8_t> file,
                           std::uint64_t max_bytes = kDefaultMaxContentsBytes) {
  try {
    decode_texture(file, "file", max_bytes);
    return {};
  } catch (const InputError& error) {
    return error.what();
  }
}

}  // namespace texsim::test
