// Colour and progress, which show on a terminal only.
#pragma once

#include <chrono>
#include <cstdint>
#include <cstdio>
#include <string>
#include <string_view>

namespace texsim {

enum class Colour { kRed = 31, kGreen = 32, kYellow = 33 };

// Plain text unless `stream` is a terminal and NO_COLOR is unset.
std::string coloured(std::FILE* stream, Colour colour, std::string_view text);

// "WHERE: warning: TEXT" on standard error; `where` may be empty.
void print_warning(std::string_view where, std::string_view text);

// One line on standard error that rewrites itself, and is wiped at the end. It stays hidden for
// the first half second, so that quick jobs print nothing.
class Progress {
 public:
  // A total of 0 is unknown: no percentage and no time left.
  Progress(std::string label, std::uint64_t total);
  ~Progress() { wipe(); }
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  void update(std::uint64_t done, std::string_view detail = {});
  // Call before printing anything else.
  void wipe();

 private:
  using Clock = std::chrono::steady_clock;

  std::string label_;
  std::uint64_t total_;
  bool on_terminal_;
  bool shown_ = false;
  Clock::time_point start_;
  Clock::time_point next_draw_;
};

}  // namespace texsim
