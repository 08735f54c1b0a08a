// Keeps users' text as text inside other languages.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace texsim {

// For element content and quoted attributes. Control characters, which XML forbids, become U+FFFD.
std::string escape_xml(std::string_view text);
inline std::string escape_html(std::string_view text) { return escape_xml(text); }

// One whole field. Text that a spreadsheet would run as a formula gets a leading apostrophe.
std::string escape_csv(std::string_view text);

// One whole word for a POSIX shell.
std::string escape_shell(std::string_view text);
// Such words, each after a space.
std::string shell_words(const std::vector<std::string>& words);

}  // namespace texsim
