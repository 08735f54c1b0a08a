#include "testbench/analysis/explain/view.h"

#include <fmt/core.h>

#include "descriptors/device/tile_mappings.h"
#include "descriptors/driver/driver.h"
#include "descriptors/driver/encode.h"
#include "descriptors/driver/pages.h"
#include "support/error.h"
#include "support/sizes.h"
#include "support/terminal.h"
#include "testbench/analysis/explain/descriptor_text.h"
#include "testbench/analysis/explain/verdict_rows.h"
#include "testbench/analysis/explain/view_input.h"
#include "testbench/harness/simulator/resources.h"
#include "testbench/stimulus/trace/record_json.h"

namespace texsim::explain {
namespace {

struct Call {
  Api api;
  Verdict verdict;
  bool has_no_resource = false;  // as for a null descriptor
  ResourcePtr resource;          // null: none, or it was refused
  std::optional<AnyViewDesc> given;
  std::optional<AnyViewDesc> resolved;
  std::optional<AnyViewDesc> nearest;
  ViewWords words{};
  AddressRange memory{};  // of the whole resource, or of its page table

  [[nodiscard]] bool resource_is_refused() const { return resource == nullptr && !has_no_resource; }
};

Call make_call_without_resource(const ViewOptions& options) {
  Call call{.api = options.api, .has_no_resource = true};
  call.given = read_view_desc(options.api, options.desc, options.desc_members, {});
  ViewPtr view;
  call.verdict =
      Device(options.api).create_any_view(nullptr, call.given ? &*call.given : nullptr, &view);
  return call;
}

AddressRange page_table_at(std::uint64_t address, const Resource& tiled, bool is_linear) {
  if (address % (std::uint64_t{1} << kPageTableAlignmentBits) != 0) {
    throw InputError(fmt::format(
        "--base-address: {:#x} is no multiple of 1 MiB, as a tiled resource's page table must be",
        address));
  }
  if (is_linear && !tiled.is_buffer()) {
    throw InputError("--layout: the texture is TILED, and standard tiles cannot be linear");
  }
  return {address, page_table_bytes(tiled.desc())};
}

ViewWords words_in(const AddressRange& memory, const View& view, bool is_linear) {
  constexpr std::uint64_t kEnd = SparseMemory::kSizeBytes;
  if (memory.address >= kEnd || memory.bytes > kEnd - memory.address) {
    throw InputError(
        fmt::format("--base-address: the resource's {} at {:#x} end beyond the 48-bit memory",
                    counted(memory.bytes, "byte"), memory.address));
  }
  const ViewFields fields = view_fields(lower(&view), memory.address, is_linear);
  if (const std::string_view reason = malformed_reason(fields); !reason.empty()) {
    throw InputError(fmt::format("--base-address: at {:#x} the words would be malformed: {}",
                                 memory.address, reason));
  }
  return pack(fields);
}

Call make_call(const ViewOptions& options) {
  if (options.resource == "null" && options.resource_members.empty())
    return make_call_without_resource(options);
  const Device device(options.api);
  Call call{options.api};
  const ResourceRecord record =
      read_resource(options.api, options.resource, options.resource_members);
  std::vector<std::string> warnings;
  call.verdict =
      simulator::create_resource(device, record, options.limits, &call.resource, &warnings);
  for (const std::string& warning : warnings) print_warning("", warning);
  call.given = read_view_desc(options.api, options.desc, options.desc_members,
                              call.resource != nullptr ? call.resource->desc() : record.desc);
  if (call.verdict.failed()) return call;

  const AnyViewDesc* desc = call.given ? &*call.given : nullptr;
  ViewPtr view;
  call.verdict = device.create_any_view(call.resource, desc, &view);
  if (call.verdict.failed()) {
    call.nearest = device.nearest_any_view(*call.resource, desc);
    return call;
  }
  Driver driver(false);
  call.verdict = driver.load(call.resource);
  if (call.verdict.failed()) {
    call.resource = nullptr;
    return call;
  }
  call.resolved = view->any_desc();
  const std::uint64_t address = options.base_address.value_or(driver.address(*call.resource));
  call.memory = call.resource->desc().is_tiled()
                    ? page_table_at(address, *call.resource, options.is_linear)
                    : AddressRange{address, allocation_bytes(call.resource->desc())};
  call.words = words_in(call.memory, *view, options.is_linear);
  return call;
}

void write_tiling(JsonWriter& json, const Resource& resource) {
  if (!resource.desc().is_tiled()) return;
  const TileLayout& layout = resource.tile_mappings()->layout();
  json.key("tile_shape").array(std::array{layout.width_texels(), layout.height_texels()});
  json.member("first_packed_mip", layout.first_packed_mip());
  json.member("packed_tiles", resource.packed_tiles());
}

void add_memory(TextTable& table, const Resource& resource, const AddressRange& memory) {
  const ResourceDesc& desc = resource.desc();
  table.add({desc.is_tiled() ? "page table" : "memory",
             fmt::format("{} at {:#x}", counted(memory.bytes, "byte"), memory.address)});
  if (!desc.is_tiled()) return;
  table.add({"tile", tile_shape_text(desc)});
  std::string packed = std::to_string(resource.packed_tiles());
  if (resource.packed_tiles() != 0) {
    packed += fmt::format(", for the mips from {} on",
                          resource.tile_mappings()->layout().first_packed_mip());
  }
  table.add({"packed_tiles", packed});
}

std::string call_json(const Call& call) {
  JsonWriter json;
  json.begin_object().member("hresult", name_of(call.verdict.hresult));
  if (!call.verdict.failed()) {
    if (call.resolved) {
      trace::write_view_desc(json.key("desc"), *call.resolved, call.api);
      json.member("resource_bytes", call.memory.bytes);
      write_tiling(json, *call.resource);
    }
    write_descriptor(json, call.words);
  } else {
    json.member("refused", call.resource_is_refused() ? "resource" : "view");
    json.member("reason", call.verdict.reason);
    if (call.nearest) trace::write_view_desc(json.key("nearest"), *call.nearest, call.api);
  }
  return json.end_object().end_line().text();
}

std::string call_text(const Call& call) {
  TextTable table;
  add_hresult(table, call.verdict.hresult,
              call.resource_is_refused() ? ", for the resource itself" : "");
  if (!call.resource_is_refused()) {
    table.add({"resource", call.resource != nullptr ? resource_text(*call.resource) : "NULL"});
    table.add({"given", call.given ? view_desc_text(*call.given, call.api) : "NULL"});
  }
  if (!call.verdict.failed()) {
    if (call.resolved) {
      table.add({"GetDesc", view_desc_text(*call.resolved, call.api)});
      add_memory(table, *call.resource, call.memory);
    }
    return table.text(0) + "\n" + descriptor_text(call.words);
  }
  add_reasons(table, call.verdict.reason);
  if (call.resource != nullptr) {
    table.add({"nearest", call.nearest ? view_desc_text(*call.nearest, call.api)
                                       : "none: this resource takes no view"});
  }
  return table.text(0);
}

}  // namespace

ViewAnswer answer_view(const ViewOptions& options) {
  const Call call = make_call(options);
  return {call.verdict.failed(), options.json ? call_json(call) : call_text(call)};
}

}  // namespace texsim::explain
