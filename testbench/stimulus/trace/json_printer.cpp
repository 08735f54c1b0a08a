#include "testbench/stimulus/trace/json_printer.h"

#include <algorithm>
#include <bit>

#include "descriptors/formats/formats.h"
#include "support/base64.h"
#include "testbench/stimulus/trace/limits.h"
#include "testbench/stimulus/trace/record_json.h"
#include "testbench/stimulus/trace/record_names.h"

namespace texsim::trace {
namespace {

void print_enumerator(JsonWriter& json, std::uint32_t value, const NameTable& names) {
  if (names.name(value).empty()) {
    json.value(value);
  } else {
    json.value(names.name(value));
  }
}

template <typename Enum>
void print_enum(JsonWriter& json, std::string_view member, Enum value) {
  print_enumerator(json.key(member), static_cast<std::uint32_t>(value), names_of<Enum>());
}

// A list of names, or a number if some bit has no name.
void print_flags(JsonWriter& json, std::string_view member, std::uint32_t flags,
                 const NameTable& names) {
  std::vector<std::string_view> list;
  for (std::uint32_t rest = flags; rest != 0; rest &= rest - 1) {
    list.push_back(names.name(1U << std::countr_zero(rest)));
    if (list.back().empty()) {
      json.member(member, flags);
      return;
    }
  }
  json.key(member).array(list);
}

void print_count(JsonWriter& json, std::string_view member, std::uint32_t count) {
  if (count == kAllRemaining) {
    json.member(member, -1);
  } else {
    json.member(member, count);
  }
}

void print_union_member(JsonWriter& json, const ExpectedDesc& desc) {
  const ViewMember member = view_member(desc.member);
  const ExpectedAdditions& additions = desc.additions;
  json.key(member.name).begin_object();
  for (std::size_t i = 0; i < member.fields.size(); ++i) {
    if (!desc.values[i]) continue;
    if (desc.member == ViewDimension::kBuffer) {
      // In Direct3D 12 a view may really start at element 2^32 - 1, or have as many.
      const std::uint64_t high = i == 0 ? additions.first_element_high : 0;
      json.member(member.fields[i], high << 32 | *desc.values[i]);
    } else {
      print_count(json, member.fields[i], *desc.values[i]);
    }
  }
  if (additions.plane_slice) json.member("PlaneSlice", *additions.plane_slice);
  if (additions.min_lod_clamp) {
    print_float_bits(json.key("ResourceMinLODClamp"),
                     std::bit_cast<std::uint32_t>(*additions.min_lod_clamp));
  }
  if (additions.structure_byte_stride)
    json.member("StructureByteStride", *additions.structure_byte_stride);
  if (additions.buffer_flags) json.member("Flags", *additions.buffer_flags);
  json.end_object();
}

class MemberPrinter {
 public:
  MemberPrinter(JsonWriter& json, const std::filesystem::path& folder)
      : json_(json), folder_(folder) {}

  [[nodiscard]] const HeldContents& held() const { return held_; }

  void operator()(const RequestRecord& request) { print_request(json_, request); }
  void operator()(const CommentRecord& /*comment*/) {}

  void operator()(const HeaderRecord& header) {
    json_.member("op", "header").member("version", kTraceVersion);
    print_enum(json_, "api", header.api);
    if (header.width != 0) json_.member("width", header.width).member("height", header.height);
  }

  void operator()(const ResourceRecord& resource) {
    const ResourceDesc& desc = resource.desc;
    json_.member("op", "resource").member("id", resource.id);
    if (resource.file.given()) {
      if (resource.file.bytes && !resource.file.name.empty())
        json_.member("file", resource.file.name);
      blob(resource.file, "file", "file_data");
      if (desc.format != Format::kUnknown) print_enum(json_, "Format", desc.format);
    } else {
      sizes(desc);
      unless(0, "RowPitch", resource.row_pitch_bytes);
      unless(0, "DepthPitch", resource.depth_pitch_bytes);
      blob(resource.data, "data_file", "data");
    }
    if (resource.usage != 0) print_enumerator(json_.key("Usage"), resource.usage, usage_names());
    if (desc.bind_flags != kBindShaderResource) {
      print_flags(json_, "BindFlags", desc.bind_flags, bind_flag_names());
    }
    if (resource.cpu_access_flags != 0) {
      print_flags(json_, "CPUAccessFlags", resource.cpu_access_flags, cpu_access_flag_names());
    }
    if (desc.misc_flags != 0) print_flags(json_, "MiscFlags", desc.misc_flags, misc_flag_names());
    if (!resource.castable_formats.empty()) {
      json_.key("CastableFormats").begin_array();
      for (const Format format : resource.castable_formats) {
        print_enumerator(json_, static_cast<std::uint32_t>(format), names_of<Format>());
      }
      json_.end_array();
    }
    float_unless(0, "MinLOD", resource.min_lod);
    expect(resource.expect);
  }

  void operator()(const ViewRecord& view) {
    json_.member("op", "view");
    if (!view.id.empty()) json_.member("id", view.id);
    print_id(json_.key("resource"), view.resource);
    if (view.desc) {
      const Api oldest = first_api_with(additions_used(view.desc->ViewDimension, view.additions));
      write_view_desc(json_.key("desc"), {*view.desc, view.additions}, oldest);
    }
    if (view.paint) paint(*view.paint);
    expect(view.expect);
    if (view.expect_desc) write_expected_desc(json_.key("expect_desc"), *view.expect_desc);
  }

  void operator()(const SamplerRecord& sampler) {
    const SamplerDesc& desc = sampler.desc;
    const SamplerDesc usual;
    json_.member("op", "sampler").member("id", sampler.id);
    print_enum(json_, "Filter", desc.Filter);
    if (desc.AddressU != usual.AddressU) print_enum(json_, "AddressU", desc.AddressU);
    if (desc.AddressV != usual.AddressV) print_enum(json_, "AddressV", desc.AddressV);
    if (desc.AddressW != usual.AddressW) print_enum(json_, "AddressW", desc.AddressW);
    float_unless(usual.MipLODBias, "MipLODBias", desc.MipLODBias);
    unless(usual.MaxAnisotropy, "MaxAnisotropy", desc.MaxAnisotropy);
    if (desc.ComparisonFunc != usual.ComparisonFunc) {
      print_enum(json_, "ComparisonFunc", desc.ComparisonFunc);
    }
    if (desc.BorderColor != usual.BorderColor) {
      json_.key("BorderColor").begin_array();
      for (const float c : desc.BorderColor)
        print_float_bits(json_, std::bit_cast<std::uint32_t>(c));
      json_.end_array();
    }
    float_unless(usual.MinLOD, "MinLOD", desc.MinLOD);
    float_unless(usual.MaxLOD, "MaxLOD", desc.MaxLOD);
    expect(sampler.expect);
  }

  void operator()(const BindRecord& bind) {
    json_.member("op", "bind").member("stage", name_of(bind.stage)).member("slot", bind.slot);
    json_.key("views").begin_array();
    for (const std::string& view : bind.views) print_id(json_, view);
    json_.end_array();
  }

  void operator()(const BindOutputRecord& bind) {
    json_.member("op", "bind_output").key("outputs").begin_array();
    for (const OutputBinding& output : bind.outputs) {
      print_id(json_.begin_object().key("resource"), output.resource);
      unless(0, "mip", output.mip);
      unless(0, "first_slice", output.first_slice);
      unless(kAllRemaining, "slices", output.slices);
      if (output.format != Format::kUnknown) print_enum(json_, "Format", output.format);
      std::vector<std::string_view> read_only;
      if (output.read_only_depth) read_only.emplace_back("depth");
      if (output.read_only_stencil) read_only.emplace_back("stencil");
      if (!read_only.empty()) json_.key("read_only").array(read_only);
      json_.end_object();
    }
    json_.end_array();
  }

  void operator()(const UpdateRecord& update) {
    json_.member("op", "update").member("resource", update.resource);
    json_.member("subresource", update.subresource);
    if (update.box) box(*update.box);
    blob(update.data, "data_file", "data");
  }

  void operator()(const MapTilesRecord& map) {
    json_.member("op", "map_tiles").member("resource", map.resource);
    unless(0, "Subresource", map.region.subresource);
    unless(0, "X", map.region.x);
    unless(0, "Y", map.region.y);
    unless(1, "Width", map.region.width);
    unless(1, "Height", map.region.height);
    print_id(json_.key("pool"), map.pool);
    unless(0, "pool_tile", map.pool_tile);
  }

  void operator()(const ReleaseRecord& release) {
    json_.member("op", "release").member("resource", release.resource);
  }

  void operator()(const ReadRecord& read) {
    json_.member("op", "read").key("addresses").array(read.addresses).member("bytes", read.bytes);
    if (read.cycle != 0) json_.member("cycle", read.cycle);
    if (read.unit >= 0) json_.member("unit", read.unit);
  }

  void operator()(const MarkerRecord& marker) {
    json_.member("op", "marker");
    print_enumerator(json_.key("kind"), static_cast<std::uint32_t>(marker.kind),
                     marker_kind_names());
    if (!marker.name.empty()) json_.member("name", marker.name);
    if (marker.offscreen) json_.member("offscreen", true);
  }

 private:
  void unless(std::uint64_t usual, std::string_view member, std::uint64_t value) {
    if (value != usual) json_.member(member, value);
  }

  void float_unless(float usual, std::string_view member, float value) {
    const auto bits = std::bit_cast<std::uint32_t>(value);
    if (bits != std::bit_cast<std::uint32_t>(usual)) print_float_bits(json_.key(member), bits);
  }

  void expect(std::optional<HResult> hresult) {
    if (hresult) print_enum(json_, "expect", *hresult);
  }

  void sizes(const ResourceDesc& desc) {
    print_enum(json_, "Dimension", desc.dimension);
    if (desc.dimension == ResourceDimension::kBuffer) {
      json_.member("ByteWidth", desc.buffer_bytes());
      unless(0, "StructureByteStride", desc.structure_byte_stride);
      return;
    }
    const bool volume = desc.dimension == ResourceDimension::kTexture3D;
    json_.member("Width", desc.width);
    if (desc.dimension != ResourceDimension::kTexture1D) json_.member("Height", desc.height);
    if (volume) json_.member("Depth", desc.depth);
    unless(1, "MipLevels", desc.mip_levels);
    if (!volume) unless(1, "ArraySize", desc.array_size);
    print_enum(json_, "Format", desc.format);
    unless(1, "SampleCount", desc.sample_count);
  }

  void blob(const Blob& given, std::string_view file_member, std::string_view base64_member) {
    if (given.bytes) {
      held_ = {base64_member, &*given.bytes};
    } else if (std::filesystem::path(given.name).is_absolute()) {
      json_.member(file_member, given.name);
    } else if (given.given()) {
      const auto folder = std::filesystem::absolute(folder_ / ".");
      json_.member(
          file_member,
          std::filesystem::proximate(std::filesystem::absolute(given.path), folder).native());
    }
  }

  void box(const Box& given) {
    json_.key("box").begin_object();
    unless(0, "left", given.left);
    unless(0, "top", given.top);
    unless(0, "front", given.front);
    json_.member("right", given.right);
    unless(1, "bottom", given.bottom);
    unless(1, "back", given.back);
    json_.end_object();
  }

  void paint(const Paint& given) {
    json_.key("paint").begin_object();
    print_enumerator(json_.key("blend"), static_cast<std::uint32_t>(given.blend), blend_names());
    if (given.matrix != Paint().matrix) {
      json_.key("matrix").begin_array();
      for (const auto& row : given.matrix) json_.array(row);
      json_.end_array();
    }
    float_unless(0, "cutoff", given.cutoff);
    json_.end_object();
  }

  JsonWriter& json_;
  const std::filesystem::path& folder_;
  HeldContents held_;
};

}  // namespace

HeldContents print_members(JsonWriter& json, const Record& record,
                           const std::filesystem::path& folder) {
  MemberPrinter printer(json.begin_object(), folder);
  std::visit(printer, record.body);
  if (!record.note.empty()) json.member("note", record.note);
  return printer.held();
}

std::string to_json(const Record& record) {
  if (const auto* comment = std::get_if<CommentRecord>(&record.body)) {
    std::string line = '#' + comment->text;
    std::ranges::replace_if(line, [](char c) { return c == '\n' || c == '\r'; }, ' ');
    return line;
  }
  JsonWriter json;
  const HeldContents held = print_members(json, record, {});
  if (held.bytes != nullptr) json.member(held.member, encode_base64(*held.bytes));
  return json.end_object().text();
}

void write_expected_desc(JsonWriter& json, const ExpectedDesc& desc) {
  json.begin_object();
  if (desc.format) print_enum(json, "Format", *desc.format);
  if (desc.dimension) print_enum(json, "ViewDimension", *desc.dimension);
  if (const auto mapping = desc.additions.component_mapping)
    json.member("Shader4ComponentMapping", *mapping);
  if (!view_member(desc.member).fields.empty()) print_union_member(json, desc);
  json.end_object();
}

void write_view_desc(JsonWriter& json, const AnyViewDesc& desc, Api api) {
  const ViewDimension dimension = desc.base.ViewDimension;
  const ViewAdditions& additions = desc.additions;
  ExpectedAdditions shown;
  if (api >= Api::kD3d11_3 && has_plane_slice(dimension)) shown.plane_slice = additions.plane_slice;
  if (api == Api::kD3d12) {
    shown.component_mapping = additions.component_mapping;
    if (has_min_lod_clamp(dimension)) shown.min_lod_clamp = additions.min_lod_clamp;
    if (dimension == ViewDimension::kBuffer) {
      shown.first_element_high = additions.first_element_high;
      shown.structure_byte_stride = additions.structure_byte_stride;
      shown.buffer_flags = additions.buffer_flags;
    }
  }
  const ViewValues values = view_values(desc.base);
  write_expected_desc(json, {desc.base.Format,
                             dimension,
                             dimension,
                             {values[0], values[1], values[2], values[3]},
                             shown});
}

}  // namespace texsim::trace
