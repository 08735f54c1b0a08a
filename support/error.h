// The error for anything that a user can put right.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>
#include <string_view>

namespace texsim {

// Bad input or usage: the program prints what() and exits with status 2.
class InputError : public std::runtime_error {
 public:
  explicit InputError(const std::string& cause);
  // "FILE: cause"
  InputError(std::string_view file, std::string_view cause);
  // "FILE:LINE: cause"; line 0 is left out.
  InputError(std::string_view file, std::uint64_t line, std::string_view cause);

  [[nodiscard]] bool has_line() const { return has_line_; }
  // This error as seen from a line of a file, unless it names a line already.
  [[nodiscard]] InputError at(std::string_view file, std::uint64_t line) const;

 private:
  bool has_line_ = false;
};

// An output that cannot be written, which is no fault of the input line being read.
class OutputError : public InputError {
 public:
  using InputError::InputError;
};

// The system's words for the current errno.
std::string errno_text();

}  // namespace texsim
