#include "support/error.h"

#include <fmt/format.h>

#include <cerrno>
#include <system_error>

namespace texsim {

InputError::InputError(const std::string& cause) : std::runtime_error(cause) {}

InputError::InputError(std::string_view file, std::string_view cause)
    : InputError(file, 0, cause) {}

InputError::InputError(std::string_view file, std::uint64_t line, std::string_view cause)
    : std::runtime_error(line == 0 ? fmt::format("{}: {}", file, cause)
                                   : fmt::format("{}:{}: {}", file, line, cause)),
      has_line_(line != 0) {}

InputError InputError::at(std::string_view file, std::uint64_t line) const {
  return has_line_ ? *this : InputError(file, line, what());
}

std::string errno_text() { return std::generic_category().message(errno); }

}  // namespace texsim
