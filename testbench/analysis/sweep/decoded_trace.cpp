#include "testbench/analysis/sweep/decoded_trace.h"

#include "support/error.h"
#include "support/output_file.h"
#include "testbench/harness/simulator/resources.h"
#include "testbench/stimulus/trace/trace_reader.h"

namespace texsim::sweep {
namespace {

std::uint64_t size_bytes(const Blob& blob) { return blob.bytes ? blob.bytes->size() : 0; }

// Near enough: it counts whatever can be large.
std::uint64_t size_bytes(const Record& record) {
  std::uint64_t size = 0;
  if (const auto* resource = std::get_if<ResourceRecord>(&record.body)) {
    size += size_bytes(resource->data) + size_bytes(resource->file);
  } else if (const auto* update = std::get_if<UpdateRecord>(&record.body)) {
    size += size_bytes(update->data);
  } else if (const auto* read = std::get_if<ReadRecord>(&record.body)) {
    size += read->addresses.size() * sizeof(std::uint64_t);
  } else if (const auto* bind = std::get_if<BindRecord>(&record.body)) {
    size += bind->views.size() * sizeof(std::string);
  } else if (const auto* marker = std::get_if<MarkerRecord>(&record.body)) {
    size += marker->name.size();
  }
  return size;
}

Bytes contents_of(const Resource& resource) {
  Bytes contents;
  for (std::uint32_t i = 0; i < resource.desc().mip_levels * resource.desc().array_size; ++i) {
    const auto bytes = resource.subresource(i);
    contents.insert(contents.end(), bytes.begin(), bytes.end());
  }
  return contents;
}

// Passes on what a sweep needs of a trace, with its textures decoded.
class Decoder : public trace::TraceWriter {
 public:
  Decoder(const DecodeOptions& options, std::string name, trace::TraceWriter& out)
      : options_(options), name_(std::move(name)), out_(out) {}

 private:
  void take(Record&& record) override {
    if (std::holds_alternative<CommentRecord>(record.body)) return;
    record.note = {};
    const std::uint64_t line = record.line;
    try {
      if (const auto* header = std::get_if<HeaderRecord>(&record.body))
        device_ = Device(header->api);
      if (auto* resource = std::get_if<ResourceRecord>(&record.body)) decode(*resource, line);
      out_.write(std::move(record));
    } catch (const InputError& error) {
      throw error.at(name_, line);
    }
  }

  void take(trace::RequestBatch& batch) override {
    batch.annotations.clear();  // a sweep checks no `expect`
    out_.write(batch);
  }

  void end() override { out_.finish(); }

  // A record that is refused stays as it is, to be refused in each run.
  void decode(ResourceRecord& record, std::uint64_t line) const {
    const bool keep_contents = options_.keep_contents;
    if (!record.file.given() && (keep_contents || !record.data.given())) return;
    ResourcePtr resource;
    std::vector<std::string> warnings;
    const Verdict verdict =
        simulator::create_resource(device_, record, options_.limits, &resource, &warnings);
    for (const std::string& warning : warnings) {
      if (options_.warn) options_.warn(line, warning);
    }
    if (verdict.failed()) return;
    record = {.id = record.id,
              .desc = resource->desc(),
              .min_lod = record.min_lod,
              .expect = record.expect,
              .castable_formats = record.castable_formats};
    if (keep_contents) record.data.bytes = contents_of(*resource);
  }

  const DecodeOptions& options_;
  std::string name_;
  trace::TraceWriter& out_;
  Device device_;
};

}  // namespace

void decode_trace(const std::filesystem::path& path, const DecodeOptions& options,
                  trace::TraceWriter& writer) {
  const std::unique_ptr<trace::TraceReader> reader = trace::open_trace(path, options.limits);
  Decoder decoder(options, reader->name(), writer);
  reader->read_all(decoder);
}

class DecodedTrace::Collector : public trace::TraceWriter {
 public:
  explicit Collector(DecodedTrace& trace) : trace_(trace) {}

 private:
  void take(Record&& record) override {
    if (fits(size_bytes(record))) {
      trace_.held_.emplace_back(std::move(record));
    } else {
      overflow_->write(std::move(record));
    }
  }

  void take(trace::RequestBatch& batch) override {
    if (!overflow_) {
      PackedBatch packed(batch);
      if (fits(packed.size_bytes())) {
        trace_.held_.emplace_back(std::move(packed));
        return;
      }
    }
    overflow_->write(batch);
  }

  void end() override {
    if (overflow_) overflow_->finish();
  }

  bool fits(std::uint64_t size) {
    held_bytes_ += 2 * sizeof(Entry) + size;  // twice, for names and the allocator's own
    if (held_bytes_ <= trace_.options_.memory_bytes) return true;
    if (!overflow_)
      overflow_ = trace::create_trace(trace_.options_.overflow_file, trace_.options_.limits);
    trace_.overflowed_ = true;
    return false;
  }

  DecodedTrace& trace_;
  std::uint64_t held_bytes_ = 0;
  std::unique_ptr<trace::TraceWriter> overflow_;
};

DecodedTrace::DecodedTrace(const std::filesystem::path& path, DecodeOptions options)
    : options_(std::move(options)) {
  Collector collector(*this);
  decode_trace(path, options_, collector);
}

DecodedTrace::~DecodedTrace() {
  if (overflowed_) remove_scratch(options_.overflow_file);
}

void DecodedTrace::replay(trace::TraceWriter& writer) const {
  trace::RequestBatch batch;
  for (const auto& entry : held_) {
    if (const auto* record = std::get_if<Record>(&entry)) {
      writer.write(*record);
    } else {
      std::get<PackedBatch>(entry).unpack(batch);
      writer.write(batch);
    }
  }
  if (overflowed_) {
    trace::open_trace(options_.overflow_file, options_.limits)->read_all(writer);
  } else {
    writer.finish();
  }
}

}  // namespace texsim::sweep
