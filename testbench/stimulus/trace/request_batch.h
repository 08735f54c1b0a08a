// A run of neighbouring requests: the form in which they are decoded and played at speed.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "descriptors/words/command.h"
#include "testbench/stimulus/trace/record.h"

namespace texsim::trace {

// What the commands of a row of batches have in common. No two are taken for the same.
class CommandPattern {
 public:
  explicit CommandPattern(const Command& command = {});

  [[nodiscard]] const Command& command() const { return command_; }
  [[nodiscard]] std::uint64_t serial() const { return serial_; }

 private:
  Command command_;
  std::uint64_t serial_;  // from 1
};

struct RequestBatch {
  // Small enough for a batch and its results to stay in a core's cache.
  static constexpr std::size_t kCapacity = 512;

  // The rare parts of a request.
  struct Annotation {
    std::uint32_t index = 0;
    std::string note;
    std::vector<Expectation> expect;
    std::optional<ExpectedStatus> expect_status;
  };

  // Unused operands are zeros, and the mask lies within the form's lanes. The descriptor words and
  // serials are left for the Simulator to fill in.
  std::vector<Command> commands;
  std::vector<std::uint16_t> form_of;  // for each command, an index into `forms`
  std::vector<RequestForm> forms;
  std::vector<Annotation> annotations;  // by rising index
  // Of the pattern that it was last refilled from, or 0. Only clear() resets it, so call that
  // before changing the operands of a batch that another has filled.
  std::uint64_t pattern_serial = 0;

  [[nodiscard]] std::size_t size() const { return commands.size(); }
  [[nodiscard]] bool empty() const { return commands.empty(); }
  [[nodiscard]] bool full() const { return size() >= kCapacity; }
  [[nodiscard]] const RequestForm& form(std::size_t index) const { return forms[form_of[index]]; }

  void clear();
  // Gives it `size` commands and no annotations, and leaves its forms. A command is the pattern, or
  // else what the caller last made of that pattern: writing all of each would take longer than
  // playing it.
  void refill(std::size_t size, const CommandPattern& pattern);
  void add(const RequestRecord& record, const std::string& note, std::uint64_t line);
  [[nodiscard]] Record record(std::size_t index) const;

  // The index of `form` in `forms`, to which it is added if no recent one equals it.
  std::uint16_t intern(const RequestForm& form);
};

}  // namespace texsim::trace
