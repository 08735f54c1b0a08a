// The entries of a binary trace. Records other than requests are few, so they are stored as the
// JSON that they have in a text trace, and no member can be lost between the two formats.
#include <cstring>
#include <optional>

#include "support/error.h"
#include "support/zero_pages.h"
#include "testbench/stimulus/trace/binary_requests.h"
#include "testbench/stimulus/trace/codecs.h"
#include "testbench/stimulus/trace/json_parser.h"
#include "testbench/stimulus/trace/json_printer.h"

namespace texsim::trace {
namespace {

enum class Entry : std::uint8_t {
  kRequests = 1,
  kComment = 2,
  kRecord = 3,
  kRecordWithData = 4,
  kRecordWithFile = 5,
  kRequestsWithClampsAndStatuses = 6,  // only in version 1
};

class BinaryWriter : public TraceWriter {
 public:
  BinaryWriter(const std::filesystem::path& path, const TraceLimits& limits)
      : blocks_(path), limits_(limits) {}

 private:
  void take(Record&& record) override {
    if (const auto* comment = std::get_if<CommentRecord>(&record.body)) {
      write_text(Entry::kComment, record.line, comment->text);
      return;
    }
    if (auto* resource = std::get_if<ResourceRecord>(&record.body)) {
      take_in(resource->file.given() ? resource->file : resource->data);
    } else if (auto* update = std::get_if<UpdateRecord>(&record.body)) {
      take_in(update->data);
    }
    JsonWriter json;
    const HeldContents held = print_members(json, record, {});
    if (held.bytes == nullptr) {
      write_text(Entry::kRecord, record.line, json.end_object().text());
      return;
    }
    write_text(held.member == "data" ? Entry::kRecordWithData : Entry::kRecordWithFile, record.line,
               json.member(held.member, "").end_object().text());
    blocks_.put<std::uint64_t>(held.bytes->size());
    blocks_.write(held.bytes->data(), held.bytes->size());
  }

  void take(RequestBatch& batch) override {
    blocks_.put(Entry::kRequests);
    codec_.write(blocks_, batch);
  }

  void end() override { blocks_.commit(); }

  void take_in(Blob& blob) const {
    if (!blob.given() || blob.bytes) return;
    if (blob.name.empty()) blob.name = blob.path.filename();
    blob.bytes = read_contents_file(blob.path, limits_);
  }

  void write_text(Entry entry, std::uint64_t line, std::string_view text) {
    blocks_.put(entry);
    blocks_.put(line);
    blocks_.put_text(text);
  }

  BlockWriter blocks_;
  TraceLimits limits_;
  BatchCodec codec_;
};

// A binary trace stands alone: it must not send the reader to other files.
bool names_a_file(const Record& record) {
  if (const auto* resource = std::get_if<ResourceRecord>(&record.body)) {
    return !resource->file.path.empty() || !resource->data.path.empty();
  }
  const auto* update = std::get_if<UpdateRecord>(&record.body);
  return update != nullptr && !update->data.path.empty();
}

class BinaryReader : public TraceReader {
 public:
  BinaryReader(std::unique_ptr<UnpackedFile> file, const TraceLimits& limits)
      : file_(std::move(file)), blocks_(file_->bytes(), file_->name()), context_{{}, limits} {}

  bool read_some(TraceWriter& writer) override {
    if (blocks_.at_end()) return false;
    const auto entry = blocks_.get<Entry>();
    const bool is_version1 = blocks_.version() == 1;
    if (entry == Entry::kRequests ||
        (is_version1 && entry == Entry::kRequestsWithClampsAndStatuses)) {
      const BatchKind kind = is_version1 && entry == Entry::kRequests
                                 ? BatchKind::kPlain
                                 : BatchKind::kWithClampsAndStatuses;
      codec_.read(blocks_, kind, last_line_, batch_);
      last_line_ = batch_.commands.back().line;
      writer.write(batch_);
    } else {
      read_entry(entry, writer);
    }
    return true;
  }

  [[nodiscard]] const std::string& name() const override { return file_->name(); }
  [[nodiscard]] double share_read() const override { return file_->share_read(); }

 private:
  void read_entry(Entry entry, TraceWriter& writer) {
    if (entry < Entry::kComment || entry > Entry::kRecordWithFile) {
      blocks_.refuse("it has an entry of an unknown kind");
    }
    const auto line = blocks_.get<std::uint64_t>();
    if (!line_follows(last_line_, line)) blocks_.refuse("its lines are out of order");
    last_line_ = line;
    std::string text = blocks_.get_text();
    if (entry == Entry::kComment) return writer.write({CommentRecord{std::move(text)}, {}, line});
    Attachments attachments;
    if (entry != Entry::kRecord) {
      const std::uint64_t size_bytes = read_contents_size(text);
      if (entry == Entry::kRecordWithData && offer_unread(text, size_bytes, writer)) return;
      (entry == Entry::kRecordWithData ? attachments.data : attachments.file_data) =
          read_contents(size_bytes);
    }
    writer.write(parse(text, std::move(attachments)));
  }

  Record parse(const std::string& json, Attachments attachments) {
    Record record;
    record.line = last_line_;
    context_.attachments = std::move(attachments);
    try {
      read_record(parse_json(parser_, json), context_, record);
    } catch (const InputError& error) {
      throw error.at(name(), record.line);
    }
    if (names_a_file(record)) blocks_.refuse("a record names a file that it does not hold");
    sizes_.note(record.body);
    return record;
  }

  std::uint64_t read_contents_size(const std::string& json) {
    const auto size_bytes = blocks_.get<std::uint64_t>();
    const std::string reason = why_too_large(size_bytes, context_.limits);
    if (!reason.empty()) throw InputError(name(), last_line_, reason);
    if (size_bytes > kUncheckedContentsBytes) check_room(json, size_bytes);
    return size_bytes;
  }

  bool offer_unread(const std::string& json, std::uint64_t size_bytes, TraceWriter& writer) {
    Record record = parse(json, {.data = Bytes()});
    const auto* resource = std::get_if<ResourceRecord>(&record.body);
    if (resource == nullptr || !resource->data.given()) return false;
    std::uint64_t left_bytes = size_bytes;
    std::optional<InputError> damage;
    const auto read = [&](std::span<std::uint8_t> bytes) {
      left_bytes -= bytes.size();
      try {
        blocks_.take_contents(bytes.size(), [&](std::span<const std::uint8_t> part) {
          std::memcpy(bytes.data(), part.data(), part.size());
          bytes = bytes.subspan(part.size());
        });
      } catch (const InputError& error) {
        damage = error;
        throw;
      }
    };
    try {
      if (!writer.write_unread(record, {size_bytes, read})) return false;
    } catch (const InputError&) {
      if (damage) throw InputError(*damage);  // the writer would lay it to the record's line
      throw;
    }
    blocks_.take_contents(left_bytes, [](std::span<const std::uint8_t>) {});
    return true;
  }

  Bytes read_contents(std::uint64_t size_bytes) {
    Bytes bytes;
    try {
      // Reserved memory is not touched, so a false size costs nothing.
      bytes.reserve(size_bytes);
    } catch (const std::bad_alloc&) {
      throw InputError(name(), last_line_, "out of memory while reading this record");
    }
    prefer_huge_pages({bytes.data(), bytes.capacity()});
    blocks_.take_contents(size_bytes, [&](std::span<const std::uint8_t> part) {
      bytes.insert(bytes.end(), part.begin(), part.end());
    });
    return bytes;
  }

  void check_room(const std::string& json, std::uint64_t size_bytes) const {
    try {
      if (const auto room = room_in(json, sizes_)) room->check(size_bytes, true);
    } catch (const InputError& error) {
      throw error.at(name(), last_line_);
    }
  }

  std::unique_ptr<UnpackedFile> file_;
  ContentsSizes sizes_;
  BlockReader blocks_;
  JsonContext context_;
  simdjson::dom::parser parser_;
  BatchCodec codec_;
  RequestBatch batch_;
  std::uint64_t last_line_ = 0;
};

}  // namespace

std::unique_ptr<TraceReader> read_binary(std::unique_ptr<UnpackedFile> file,
                                         const TraceLimits& limits) {
  return std::make_unique<BinaryReader>(std::move(file), limits);
}

std::unique_ptr<TraceWriter> write_binary(const std::filesystem::path& path,
                                          const TraceLimits& limits) {
  return std::make_unique<BinaryWriter>(path, limits);
}

}  // namespace texsim::trace
