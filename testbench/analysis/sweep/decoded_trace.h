// A trace that is read once and played many times, in bounded memory.
#pragma once

#include <deque>
#include <filesystem>
#include <functional>
#include <variant>

#include "testbench/analysis/sweep/packed_batch.h"
#include "testbench/stimulus/trace/trace_writer.h"

namespace texsim::sweep {

struct DecodeOptions {
  TraceLimits limits;
  // Timing never reads a texel, so contents may be checked and then dropped.
  bool keep_contents = true;
  // What does not fit goes into `overflow_file`, a binary trace that lasts as long as the object.
  std::uint64_t memory_bytes = std::uint64_t{48} << 20;
  std::filesystem::path overflow_file;
  // Is told what is odd about the texture files.
  std::function<void(std::uint64_t line, const std::string& text)> warn;
};

// For a trace that is played only once: writes what replay() would, and keeps nothing.
void decode_trace(const std::filesystem::path& path, const DecodeOptions& options,
                  trace::TraceWriter& writer);

class DecodedTrace {
 public:
  // Parses the trace and decodes the texture files that it names. Throws InputError.
  DecodedTrace(const std::filesystem::path& path, DecodeOptions options);
  ~DecodedTrace();
  DecodedTrace(const DecodedTrace&) = delete;
  DecodedTrace& operator=(const DecodedTrace&) = delete;

  // Writes every record, then finishes the writer.
  void replay(trace::TraceWriter& writer) const;

 private:
  class Collector;
  using Entry = std::variant<Record, PackedBatch>;

  DecodeOptions options_;
  std::deque<Entry> held_;
  bool overflowed_ = false;
};

}  // namespace texsim::sweep
