// Where records go: into a file, into memory, or straight into a Simulator.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "testbench/stimulus/trace/trace.h"

namespace texsim::trace {

struct RequestBatch;

// The `data` of a resource, while it is still in the file.
struct UnreadContents {
  std::uint64_t size_bytes = 0;
  std::function<void(std::span<std::uint8_t>)> read;  // the next bytes
};

// Numbers the lines and gathers requests into batches.
class TraceWriter {
 public:
  TraceWriter();
  virtual ~TraceWriter();

  // A line number that does not rise is replaced by the next one.
  void write(Record record);
  void write(RecordBody body) { write(Record{std::move(body)}); }
  void write(const RequestRecord& request, const std::string& note = {}, std::uint64_t line = 0);
  // The batch's lines must rise. It comes back with any contents, ready for clear().
  void write(RequestBatch& batch);
  // Writes a resource whose `data` is left empty, if the writer can do without holding all of it
  // at once, and reads as much of it as it needs. Otherwise it does nothing, and returns false.
  virtual bool write_unread(Record& /*record*/, const UnreadContents& /*contents*/) {
    return false;
  }
  // Passes on the requests gathered so far.
  void flush();
  // Without it, a file is absent.
  void finish();

 protected:
  // Never a request.
  virtual void take(Record&& record) = 0;
  // Never empty. It may be swapped for another.
  virtual void take(RequestBatch& batch) = 0;
  virtual void end() {}

  // 0 until something is written.
  [[nodiscard]] std::uint64_t last_line() const { return last_line_; }

 private:
  std::uint64_t number_line(std::uint64_t wanted);

  std::unique_ptr<RequestBatch> gathered_;
  std::uint64_t last_line_ = 0;
};

// A binary trace if the name ends in .ttb, else JSON Lines, compressed if it ends in .zst or .gz;
// "-" is standard output. A binary trace takes in the files that its records name.
std::unique_ptr<TraceWriter> create_trace(const std::filesystem::path& path,
                                          const TraceLimits& limits = {});

// Appends to a Trace, which is complete after finish().
class TraceCollector : public TraceWriter {
 public:
  explicit TraceCollector(Trace& trace) : trace_(trace) {}

 private:
  void take(Record&& record) override;
  void take(RequestBatch& batch) override;

  Trace& trace_;
};

// Writes every record, then finishes.
void write_trace(const Trace& trace, TraceWriter& writer);

}  // namespace texsim::trace
