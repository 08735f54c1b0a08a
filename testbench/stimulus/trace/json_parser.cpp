#include "testbench/stimulus/trace/json_parser.h"

#include <fmt/format.h>

#include "descriptors/formats/formats.h"
#include "support/error.h"
#include "support/names.h"
#include "testbench/stimulus/trace/record_json.h"
#include "testbench/stimulus/trace/record_names.h"
#include "testbench/stimulus/trace/record_ranges.h"

namespace texsim::trace {
namespace {

template <typename... Names>
constexpr auto name_list(Names... names) {
  return std::array<std::string_view, sizeof...(names)>{names...};
}

std::optional<JsonValue> find_member(const JsonValue& object, std::string_view name) {
  for (const auto [key, element] : object.object()) {
    if (key == name || equals_ignoring_case(key, name)) {
      return JsonValue(element, name, object.context());
    }
  }
  return std::nullopt;
}

RecordBody header_body(const JsonValue& object) {
  // First, because a later version may well have members that this one lacks.
  if (const auto version = find_member(object, "version");
      version && version->uint32() != kTraceVersion) {
    throw InputError(fmt::format("the trace has version {}, and this texsim reads version {}",
                                 version->uint32(), kTraceVersion));
  }
  static constexpr auto kNames = name_list("op", "version", "api", "width", "height", "note");
  const JsonMembers members(object, kNames);
  HeaderRecord header;
  if (const auto api = members.find("api")) header.api = api->as_known<Api>();
  if (members.has("width") || members.has("height")) {
    header.width = members.required("width").integer(1, kMaxPictureEdge);
    header.height = members.required("height").integer(1, kMaxPictureEdge);
  }
  object.context().api = header.api;
  return header;
}

RecordBody resource_body(const JsonValue& object) {
  const JsonMembers members(object, resource_members());
  ResourceRecord resource = read_resource(members);
  resource.id = members.required("id").id();
  return resource;
}

Paint read_paint(const JsonValue& value) {
  Paint paint;
  if (value.is_text()) {
    paint.blend = Paint::Blend{value.known_enumerator(blend_names())};
    return paint;
  }
  static constexpr auto kNames = name_list("blend", "matrix", "cutoff");
  const JsonMembers members(value, kNames);
  if (const auto blend = members.find("blend")) {
    paint.blend = Paint::Blend{blend->known_enumerator(blend_names())};
  }
  if (const auto matrix = members.find("matrix")) {
    matrix->each(4, 4, "rows", [&](std::size_t row, const JsonValue& numbers) {
      numbers.each(5, 5, "numbers in each row", [&](std::size_t column, const JsonValue& number) {
        paint.matrix[row][column] = number.float32();
      });
    });
  }
  if (const auto cutoff = members.find("cutoff")) paint.cutoff = cutoff->float32();
  return paint;
}

RecordBody view_body(const JsonValue& object) {
  static constexpr auto kNames =
      name_list("op", "id", "resource", "desc", "paint", "expect", "expect_desc", "note");
  const JsonMembers members(object, kNames);
  ViewRecord view;
  if (const auto id = members.find("id")) view.id = id->id_or_null();
  view.resource = members.required("resource").id_or_null();
  if (const auto desc = members.find("desc"); desc && !desc->is_null()) {
    const AnyViewDesc given = read_view_desc(*desc);
    view.desc = given.base;
    view.additions = given.additions;
  }
  if (const auto paint = members.find("paint")) view.paint = read_paint(*paint);
  view.expect = read_expected_hresult(members);
  if (const auto desc = members.find("expect_desc"); desc && !desc->is_null()) {
    view.expect_desc = read_expected_desc(*desc);
  }
  return view;
}

constexpr auto kSamplerMembers = name_list("op", "id", "Filter", "AddressU", "AddressV", "AddressW",
                                           "MipLODBias", "MaxAnisotropy", "ComparisonFunc",
                                           "BorderColor", "MinLOD", "MaxLOD", "expect", "note");

SamplerDesc read_sampler_desc(const JsonMembers& members) {
  SamplerDesc desc;
  if (const auto value = members.find("Filter")) desc.Filter = value->as<Filter>();
  if (const auto value = members.find("AddressU")) desc.AddressU = value->as<AddressMode>();
  if (const auto value = members.find("AddressV")) desc.AddressV = value->as<AddressMode>();
  if (const auto value = members.find("AddressW")) desc.AddressW = value->as<AddressMode>();
  if (const auto value = members.find("MipLODBias")) desc.MipLODBias = value->float32();
  if (const auto value = members.find("MaxAnisotropy")) desc.MaxAnisotropy = value->uint32();
  if (const auto value = members.find("ComparisonFunc"))
    desc.ComparisonFunc = value->as<Comparison>();
  if (const auto value = members.find("MinLOD")) desc.MinLOD = value->float32();
  if (const auto value = members.find("MaxLOD")) desc.MaxLOD = value->float32();
  if (const auto value = members.find("BorderColor")) {
    value->each(4, 4, "numbers", [&](std::size_t i, const JsonValue& number) {
      desc.BorderColor[i] = number.float32();
    });
  }
  return desc;
}

RecordBody sampler_body(const JsonValue& object) {
  const JsonMembers members(object, kSamplerMembers);
  SamplerRecord sampler{std::string(members.required("id").id()), read_sampler_desc(members)};
  sampler.expect = read_expected_hresult(members);
  return sampler;
}

RecordBody bind_body(const JsonValue& object) {
  static constexpr auto kNames = name_list("op", "stage", "slot", "views", "note");
  const JsonMembers members(object, kNames);
  BindRecord bind;
  if (const auto stage = members.find("stage")) bind.stage = stage->as_known<Stage>();
  if (const auto slot = members.find("slot")) bind.slot = slot->integer(0, kSlotsPerStage - 1);
  members.required("views").each(0, kAnyLength, "views", [&](std::size_t, const JsonValue& view) {
    bind.views.emplace_back(view.id_or_null());
  });
  return bind;
}

OutputBinding read_output(const JsonValue& value) {
  OutputBinding output;
  if (value.is_null()) return output;
  static constexpr auto kNames =
      name_list("resource", "mip", "first_slice", "slices", "Format", "read_only");
  const JsonMembers members(value, kNames);
  output.resource = members.required("resource").id_or_null();
  if (const auto mip = members.find("mip")) output.mip = mip->uint32();
  if (const auto first = members.find("first_slice")) output.first_slice = first->uint32();
  if (const auto slices = members.find("slices")) output.slices = slices->uint32_or_minus_one();
  if (const auto format = members.find("Format")) output.format = format->as<Format>();
  if (const auto read_only = members.find("read_only")) {
    static const NameTable parts({"D3D11_DSV_READ_ONLY_"}, {{"depth", 1}, {"stencil", 2}});
    const std::uint32_t bits = read_only->flags(parts);
    if (bits > 3) read_only->refuse("depth, stencil or both");
    output.read_only_depth = (bits & 1) != 0;
    output.read_only_stencil = (bits & 2) != 0;
  }
  return output;
}

RecordBody bind_output_body(const JsonValue& object) {
  static constexpr auto kNames = name_list("op", "outputs", "note");
  BindOutputRecord bind;
  JsonMembers(object, kNames)
      .required("outputs")
      .each(0, kAnyLength, "outputs", [&](std::size_t, const JsonValue& output) {
        bind.outputs.push_back(read_output(output));
      });
  return bind;
}

Box read_box(const JsonValue& value) {
  static constexpr auto kNames = name_list("left", "top", "front", "right", "bottom", "back");
  const JsonMembers members(value, kNames);
  Box box{.right = members.required("right").uint64()};
  if (const auto left = members.find("left")) box.left = left->uint64();
  if (const auto top = members.find("top")) box.top = top->uint64();
  if (const auto front = members.find("front")) box.front = front->uint64();
  if (const auto bottom = members.find("bottom")) box.bottom = bottom->uint64();
  if (const auto back = members.find("back")) box.back = back->uint64();
  return box;
}

RecordBody update_body(const JsonValue& object) {
  static constexpr auto kNames =
      name_list("op", "resource", "subresource", "box", "data", "data_file", "note");
  const JsonMembers members(object, kNames);
  UpdateRecord update{std::string(members.required("resource").id())};
  if (const auto index = members.find("subresource")) update.subresource = index->uint32();
  if (const auto box = members.find("box"); box && !box->is_null()) update.box = read_box(*box);
  update.data = read_contents(members);
  if (!update.data.given()) throw InputError(R"(update: the member "data" is missing)");
  return update;
}

RecordBody map_tiles_body(const JsonValue& object) {
  static constexpr auto kNames = name_list("op", "resource", "Subresource", "X", "Y", "Width",
                                           "Height", "pool", "pool_tile", "note");
  const JsonMembers members(object, kNames);
  MapTilesRecord map{.resource = std::string(members.required("resource").id()),
                     .pool = std::string(members.required("pool").id_or_null())};
  if (const auto index = members.find("Subresource")) map.region.subresource = index->uint32();
  if (const auto x = members.find("X")) map.region.x = x->uint32();
  if (const auto y = members.find("Y")) map.region.y = y->uint32();
  if (const auto width = members.find("Width")) map.region.width = width->uint32();
  if (const auto height = members.find("Height")) map.region.height = height->uint32();
  if (const auto tile = members.find("pool_tile")) map.pool_tile = tile->uint32();
  return map;
}

RecordBody release_body(const JsonValue& object) {
  static constexpr auto kNames = name_list("op", "resource", "note");
  return ReleaseRecord{std::string(JsonMembers(object, kNames).required("resource").id())};
}

RecordBody read_body(const JsonValue& object) {
  static constexpr auto kNames = name_list("op", "addresses", "bytes", "cycle", "unit", "note");
  const JsonMembers members(object, kNames);
  ReadRecord read;
  members.required("addresses")
      .each(0, kAnyLength, "addresses", [&](std::size_t, const JsonValue& address) {
        read.addresses.push_back(address.integer(0, kMaxAddress));
      });
  read.bytes = members.required("bytes").integer(1, kMaxReadBytes);
  if (const auto cycle = members.find("cycle")) read.cycle = cycle->integer(0, kMaxCycle);
  if (const auto unit = members.find("unit")) read.unit = unit->integer(0, INT32_MAX);
  return read;
}

RecordBody marker_body(const JsonValue& object) {
  static constexpr auto kNames = name_list("op", "kind", "name", "offscreen", "note");
  const JsonMembers members(object, kNames);
  MarkerRecord marker{Marker::Kind{members.required("kind").known_enumerator(marker_kind_names())}};
  if (const auto name = members.find("name"); name && !name->is_null()) marker.name = name->text();
  if (const auto offscreen = members.find("offscreen")) marker.offscreen = offscreen->truth();
  check_ranges(marker);
  return marker;
}

struct RecordKind {
  std::string_view op;
  RecordBody (*read)(const JsonValue&);
};
constexpr RecordKind kRecordKinds[] = {
    {"header", header_body},   {"resource", resource_body},   {"view", view_body},
    {"sampler", sampler_body}, {"bind", bind_body},           {"bind_output", bind_output_body},
    {"update", update_body},   {"read", read_body},           {"marker", marker_body},
    {"release", release_body}, {"map_tiles", map_tiles_body},
};

// A query's other forms have no name of their own in a trace.
const NameTable& instruction_names() {
  static const NameTable table = [] {
    std::vector<NameTable::Entry> entries = names_of<Op>().entries();
    std::erase_if(entries, [](const NameTable::Entry& entry) {
      return instruction_of(static_cast<Op>(entry.value)) != static_cast<Op>(entry.value);
    });
    return NameTable({}, std::move(entries));
  }();
  return table;
}

std::optional<Op> find_instruction(std::string_view name) {
  for (const NameTable::Entry& entry : instruction_names().entries()) {
    if (entry.name == name) return static_cast<Op>(entry.value);
  }
  const std::optional<std::uint32_t> number = instruction_names().find(name);
  return number ? std::optional(static_cast<Op>(*number)) : std::nullopt;
}

const RecordKind& find_kind(std::string_view op) {
  for (const RecordKind& kind : kRecordKinds) {
    if (equals_ignoring_case(kind.op, op)) return kind;
  }
  std::vector<std::string_view> names = instruction_names().names();
  for (const RecordKind& kind : kRecordKinds) names.push_back(kind.op);
  throw InputError(unknown_name("op", op, names));
}

class StringSource : public ByteSource {
 public:
  explicit StringSource(std::string_view text) : text_(text) {}
  std::size_t read(void* into, std::size_t size) override {
    const std::size_t count = text_.copy(static_cast<char*>(into), size);
    text_.remove_prefix(count);
    return count;
  }

 private:
  std::string_view text_;
};

// Calls read(element, context) on the one object that `json` holds.
auto parse_alone(std::string_view json, const std::filesystem::path& folder, Api api, auto read) {
  StringSource source(trim(json));
  TextBuffer text(source);
  JsonContext context{.folder = folder, .api = api};
  GatheredRecord gathered = gather_record(
      text, context.limits, [](const std::string&) { return std::optional<ContentsRoom>(); });
  if (!text.window().empty()) throw InputError("there is more text after the JSON object");
  context.attachments = std::move(gathered.attachments);
  simdjson::dom::parser parser;
  return read(parse_json(parser, gathered.json), context);
}

}  // namespace

void read_record(simdjson::dom::element object, JsonContext& context, Record& record) {
  const std::optional<JsonValue> op_member = find_member({object, "the record", context}, "op");
  if (!op_member) throw InputError(R"(the record has no "op" to say what it is)");
  const std::string_view op = op_member->text();
  const JsonValue value(object, op, context);
  record.note.clear();
  if (const std::optional<Op> instruction = find_instruction(op)) {
    if (!std::holds_alternative<RequestRecord>(record.body)) record.body = RequestRecord{};
    read_request(value, *instruction, std::get<RequestRecord>(record.body), record.note);
    return;
  }
  record.body = find_kind(op).read(value);
  if (const auto note = find_member(value, "note"); note && !note->is_null())
    record.note = note->text();
}

simdjson::dom::element parse_json(simdjson::dom::parser& parser, const std::string& json) {
  simdjson::dom::element root;
  switch (const simdjson::error_code error = parser.parse(json).get(root)) {
    case simdjson::SUCCESS:
      return root;
    case simdjson::MEMALLOC:
      throw std::bad_alloc();
    case simdjson::UTF8_ERROR:
      throw InputError("the line is not UTF-8 text; save the file as UTF-8");
    case simdjson::STRING_ERROR:
      throw InputError(R"(not valid JSON: text has a bad escape; write \\ for a backslash)");
    case simdjson::TAPE_ERROR:
      throw InputError("not valid JSON: a comma, a colon or a value is missing or out of place");
    default:
      throw InputError(fmt::format("not valid JSON: {}", simdjson::error_message(error)));
  }
}

std::optional<ContentsRoom> room_in(const std::string& json, const ContentsSizes& sizes) {
  simdjson::dom::parser parser;
  JsonContext context{.api = sizes.api()};
  Record record;
  read_record(parse_json(parser, json), context, record);
  return sizes.room_in(record.body);
}

Record parse_record(std::string_view json, const std::filesystem::path& folder, Api api) {
  return parse_alone(json, folder, api, [](simdjson::dom::element object, JsonContext& context) {
    Record record;
    read_record(object, context, record);
    return record;
  });
}

ResourceRecord parse_resource(std::string_view json, const std::filesystem::path& folder, Api api) {
  return parse_alone(json, folder, api, [](simdjson::dom::element object, JsonContext& context) {
    const JsonMembers members({object, "resource", context}, resource_members());
    ResourceRecord resource = read_resource(members);
    if (const auto id = members.find("id")) resource.id = id->id();
    return resource;
  });
}

SamplerDesc parse_sampler_desc(std::string_view json) {
  return parse_alone(
      json, {}, Api::kD3d11, [](simdjson::dom::element object, JsonContext& context) {
        return read_sampler_desc(JsonMembers({object, "sampler", context}, kSamplerMembers));
      });
}

AnyViewDesc parse_view_desc(std::string_view json, Api api) {
  return parse_alone(json, {}, api, [](simdjson::dom::element object, JsonContext& context) {
    return read_view_desc({object, "desc", context});
  });
}

}  // namespace texsim::trace
