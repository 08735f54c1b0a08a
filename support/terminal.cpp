#include "support/terminal.h"

#include <fmt/format.h>
#include <unistd.h>

#include <cstdlib>
#include <utility>

namespace texsim {
namespace {

constexpr const char* kWipeLine = "\r\x1b[K";

bool is_terminal(std::FILE* stream) {
  const char* kind = std::getenv("TERM");
  return isatty(fileno(stream)) != 0 && (kind == nullptr || std::string_view(kind) != "dumb");
}

std::string format_duration(double seconds) {
  const auto whole = static_cast<std::uint64_t>(seconds) + 1;
  if (whole < 60) return fmt::format("{} s", whole);
  if (whole < 3600) return fmt::format("{} min {} s", whole / 60, whole % 60);
  return fmt::format("{} h {} min", whole / 3600, whole / 60 % 60);
}

}  // namespace

std::string coloured(std::FILE* stream, Colour colour, std::string_view text) {
  const char* refusal = std::getenv("NO_COLOR");
  if (!is_terminal(stream) || (refusal != nullptr && *refusal != 0)) return std::string(text);
  return fmt::format("\x1b[1;{}m{}\x1b[0m", static_cast<int>(colour), text);
}

void print_warning(std::string_view where, std::string_view text) {
  const std::string line =
      fmt::format("{}{}{}{} {}\n", is_terminal(stderr) ? kWipeLine : "", where,
                  where.empty() ? "" : ": ", coloured(stderr, Colour::kYellow, "warning:"), text);
  std::fputs(line.c_str(), stderr);
}

Progress::Progress(std::string label, std::uint64_t total)
    : label_(std::move(label)),
      total_(total),
      on_terminal_(is_terminal(stderr)),
      start_(Clock::now()),
      next_draw_(start_ + std::chrono::milliseconds(500)) {}

void Progress::update(std::uint64_t done, std::string_view detail) {
  if (!on_terminal_) return;
  const Clock::time_point now = Clock::now();
  if (now < next_draw_) return;
  next_draw_ = now + std::chrono::milliseconds(100);

  std::string line = kWipeLine + label_;
  if (done > 0 && done <= total_) {
    const double share = static_cast<double>(done) / static_cast<double>(total_);
    const double elapsed_seconds = std::chrono::duration<double>(now - start_).count();
    line += fmt::format(" {:3.0f}%, {} left", 100 * share,
                        format_duration(elapsed_seconds * (1 - share) / share));
  }
  if (!detail.empty()) line += fmt::format(" ({})", detail);
  std::fputs(line.c_str(), stderr);
  shown_ = true;
}

void Progress::wipe() {
  if (std::exchange(shown_, false)) std::fputs(kWipeLine, stderr);
}

}  // namespace texsim
