#include "descriptors/api/names.h"
#include "support/error.h"
#include "testbench/frontends/python/binding/conversions.h"
#include "testbench/frontends/python/native/texture.h"
#include "testbench/harness/simulator/observer.h"
#include "testbench/stimulus/trace/option_names.h"
#include "testbench/stimulus/trace/record_json.h"

namespace texsim::python {
namespace {

// Null for a record that has none.
Blob* data_of(Record& record) {
  if (auto* resource = std::get_if<ResourceRecord>(&record.body)) return &resource->data;
  auto* update = std::get_if<UpdateRecord>(&record.body);
  return update != nullptr ? &update->data : nullptr;
}

HeldStep parse_step(const std::string& json, const std::string& api, const py::object& contents) {
  Record record = trace::parse_record(json, {}, trace::parse_enum_option<Api>("api", api));
  if (Blob* data = data_of(record); data != nullptr && !contents.is_none()) {
    const std::span<const std::uint8_t> bytes = memory_of(contents);
    trace::check_contents_size(bytes.size(), {});
    data->bytes.emplace(bytes.begin(), bytes.end());
  }
  return {{std::move(record)}, api};
}

// The arguments of parse_step(), and then the lanes and the arrays of repeat_step(), or None.
py::tuple take_apart(const HeldStep& held) {
  Record record = held.step.record;
  py::object contents = py::none();
  if (Blob* data = data_of(record); data != nullptr && data->bytes) {
    contents = py::bytes(reinterpret_cast<const char*>(data->bytes->data()), data->bytes->size());
    data->bytes->clear();
  }
  return py::make_tuple(py::bytes(trace::to_json(record)), held.api, contents,
                        held.step.arrays ? held.step.arrays->lanes : 0,
                        held.step.arrays ? held.arrays : py::none());
}

bool takes_integers(const HeldStep& held) {
  const auto* request = std::get_if<RequestRecord>(&held.step.record.body);
  if (request == nullptr) throw InputError("only a request takes arrays");
  return has_integer_operands(request->request.op);
}

HeldStep repeat_step(const HeldStep& pattern, std::size_t lanes, const py::dict& arrays) {
  const py::object get = arrays.attr("get");
  const auto words = [&get](const char* name) { return items_of<const std::uint32_t>(get(name)); };
  const OperandArrays operands{.lanes = lanes,
                               .coord = words("coord"),
                               .scalar = words("scalar"),
                               .clamp = words("clamp"),
                               .ddx = words("ddx"),
                               .ddy = words("ddy"),
                               .offsets = words("offsets"),
                               .pixel = words("pixel"),
                               .mask = words("mask"),
                               .unit = words("unit"),
                               .cycle = items_of<const std::uint64_t>(get("cycle"))};
  check_sizes(pattern.step.record, operands);
  return {{pattern.step.record, operands}, pattern.api, arrays};
}

void save_steps(const py::tuple& held, const std::string& path) {
  const std::vector<const Step*> steps = steps_of(held);
  const py::gil_scoped_release unlocked;
  const std::unique_ptr<trace::TraceWriter> writer = trace::create_trace(path);
  write_steps(steps, *writer);
  writer->finish();
}

py::dict prepare_texture_step(HeldStep& resource_step, const HeldStep& view_step) {
  auto& resource = std::get<ResourceRecord>(resource_step.step.record.body);
  std::vector<std::string> warnings;
  ViewPtr view;
  {
    const py::gil_scoped_release unlocked;
    view = prepare_texture(resource, std::get<ViewRecord>(view_step.step.record.body), warnings);
  }
  constexpr std::array kDtypes = {"float32", "uint32", "int32"};
  py::dict facts;
  facts["warnings"] = to_texts(warnings);
  facts["format"] = name_of(view->format().format);
  facts["dimension"] = name_of(view->dimension());
  facts["width"] = resource.desc.width;
  facts["height"] = resource.desc.height;
  facts["mip_levels"] = view->resource().desc().mip_levels;
  facts["coords"] = coord_count(Op::kSampleL, view->dimension());
  facts["axes"] = axis_count(view->dimension());
  facts["dtype"] = kDtypes[static_cast<int>(value_type(Op::kSampleL, view.get()))];
  return facts;
}

// `unmapped` has the five words of each TileRegion.
py::list tile_texture(const HeldStep& resource_step, const py::object& unmapped) {
  py::list steps;
  for (Record& record : tiled_records(std::get<ResourceRecord>(resource_step.step.record.body),
                                      items_of<const TileRegion>(unmapped))) {
    steps.append(HeldStep{{std::move(record)}, name_of(Api::kD3d11_3)});
  }
  return steps;
}

HeldStep rename_step(const HeldStep& held, const std::string& id) {
  Record record = held.step.record;
  rename(record, id);
  return {{std::move(record)}, held.api};
}

py::dict describe_format(const std::string& name) {
  const FormatInfo& format = format_info(trace::parse_format_option(name));
  constexpr std::array kTypes = {"none", "typeless", "unorm", "snorm",
                                 "uint", "sint",     "float", "srgb"};
  py::list channel_bits;
  for (const Channel& channel : format.channels) {
    if (channel.bits != 0) channel_bits.append(channel.bits);
  }
  py::dict facts;
  facts["name"] = name_of(format.format);
  facts["type"] = kTypes[static_cast<int>(format.type())];
  facts["is_plain"] = format.layout == Layout::kPlain;
  facts["is_planar"] = format.layout == Layout::kPlanar;
  facts["channel_bits"] = channel_bits;
  facts["element_bytes"] = format.element_bytes();
  facts["block_width"] = format.block_width;
  facts["block_height"] = format.block_height;
  return facts;
}

}  // namespace

void bind_steps(py::module_& module) {
  const py::class_<HeldStep> step(module, "Step");
  module.def("parse_step", parse_step);
  module.def("take_apart", take_apart);
  module.def("takes_integers", takes_integers);
  module.def("repeat_step", repeat_step);
  module.def("rename_step", rename_step);
  module.def("save_steps", save_steps, py::call_guard<Interruptible>());
  module.def("prepare_texture", prepare_texture_step, py::call_guard<Interruptible>());
  module.def("tile_texture", tile_texture);
  module.def("describe_format", describe_format);
  module.attr("max_contents_bytes") = TraceLimits().resource_bytes;
  module.attr("max_cycle") = trace::kMaxCycle;
}

}  // namespace texsim::python
