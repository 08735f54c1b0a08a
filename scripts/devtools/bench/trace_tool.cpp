// For scripts/bench: makes a long trace of a short one, or one that lavapipe can take, or prints
// the size of a trace's textures.
#include <cstdio>
#include <string>
#include <vector>

#include "support/error.h"
#include "testbench/harness/simulator/resources.h"
#include "testbench/stimulus/trace/request_batch.h"
#include "testbench/stimulus/trace/trace_reader.h"

namespace texsim {
namespace {

template <typename... Bodies>
bool is_one_of(const Record& record) {
  return (std::holds_alternative<Bodies>(record.body) || ...);
}

// Takes a trace several times. Its objects are defined the first time, and never released.
class Repeater : public trace::TraceWriter {
 public:
  Repeater(trace::TraceWriter& out, std::uint64_t& out_line, bool is_first)
      : out_(out), out_line_(out_line), is_first_(is_first) {}

 private:
  void take(Record&& record) override {
    const bool defines = is_one_of<HeaderRecord, ResourceRecord, ViewRecord, SamplerRecord>(record);
    if (is_one_of<ReleaseRecord>(record) || (defines && !is_first_)) return;
    record.line = ++out_line_;
    out_.write(std::move(record));
  }
  void take(trace::RequestBatch& batch) override {
    for (Command& command : batch.commands) command.line = ++out_line_;
    out_.write(batch);
  }

  trace::TraceWriter& out_;
  std::uint64_t& out_line_;
  bool is_first_;
};

void repeat(const std::string& path, int times, const std::string& out_path) {
  const std::unique_ptr<trace::TraceWriter> out = trace::create_trace(out_path);
  std::uint64_t line = 0;
  for (int time = 0; time < times; ++time) {
    Repeater repeater(*out, line, time == 0);
    trace::open_trace(path)->read_all(repeater);
  }
  out->finish();
}

// The Vulkan engine skips a view with a component mapping, which changes no address or weight.
class MappingRemover : public trace::TraceWriter {
 public:
  explicit MappingRemover(const std::string& path) : out_(trace::create_trace(path)) {}

 private:
  void take(Record&& record) override {
    if (auto* view = std::get_if<ViewRecord>(&record.body)) {
      view->additions.component_mapping = kIdentityMapping;
    }
    out_->write(std::move(record));
  }
  void take(trace::RequestBatch& batch) override { out_->write(batch); }
  void end() override { out_->finish(); }

  std::unique_ptr<trace::TraceWriter> out_;
};

class TextureCounter : public trace::TraceWriter {
 public:
  std::size_t bytes = 0;

 private:
  void take(Record&& record) override {
    if (const auto* header = std::get_if<HeaderRecord>(&record.body)) device_ = Device(header->api);
    auto* given = std::get_if<ResourceRecord>(&record.body);
    ResourcePtr resource;
    if (given == nullptr ||
        simulator::create_resource(device_, std::move(*given), {}, &resource).failed()) {
      return;
    }
    for (std::uint32_t i = 0; i < resource->desc().mip_levels * resource->desc().array_size; ++i) {
      bytes += resource->subresource(i).size();
    }
  }
  void take(trace::RequestBatch& /*batch*/) override {}

  Device device_;
};

}  // namespace
}  // namespace texsim

int main(int argc, char** argv) try {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  if (arguments.size() == 4 && arguments[0] == "repeat") {
    texsim::repeat(arguments[1], std::stoi(arguments[2]), arguments[3]);
  } else if (arguments.size() == 3 && arguments[0] == "without-mappings") {
    texsim::MappingRemover remover(arguments[2]);
    texsim::trace::open_trace(arguments[1])->read_all(remover);
  } else if (arguments.size() == 2 && arguments[0] == "texture-bytes") {
    texsim::TextureCounter counter;
    texsim::trace::open_trace(arguments[1])->read_all(counter);
    std::printf("%zu\n", counter.bytes);
  } else {
    throw texsim::InputError(
        "usage: trace_tool repeat TRACE TIMES OUT | without-mappings TRACE OUT | texture-bytes "
        "TRACE");
  }
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
