// What TOML text needs before toml++ parses it.
#pragma once

#include <string>
#include <string_view>

namespace texsim {

// Throws InputError. toml++ recurses once for each part of a dotted key, with no limit of its own.
void refuse_deep_toml_keys(std::string_view text, const std::string& file);

}  // namespace texsim
