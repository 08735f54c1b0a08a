#include "testbench/verify/random/d3d12_writer.h"

#include <algorithm>

#include "descriptors/device/boxes.h"
#include "descriptors/device/rules.h"
#include "support/integers.h"
#include "testbench/stimulus/trace/request_batch.h"
#include "testbench/verify/random/definitions.h"

namespace texsim::random {

D3d12Writer::D3d12Writer(std::uint64_t seed, const Constraints& constraints,
                         trace::TraceWriter& next)
    : rng_(Random(~seed).bits64()), constraints_(constraints), next_(next) {}

bool D3d12Writer::draws(Feature feature, double chance) {
  return constraints_.allows(feature) && rng_.chance(chance);
}

void D3d12Writer::take(Record&& record) {
  record.line = 0;  // releases come between
  if (auto* header = std::get_if<HeaderRecord>(&record.body)) header->api = Api::kD3d12;
  if (auto* resource = std::get_if<ResourceRecord>(&record.body)) change(*resource);
  if (auto* view = std::get_if<ViewRecord>(&record.body)) change(*view);
  if (auto* update = std::get_if<UpdateRecord>(&record.body)) change(*update);
  next_.write(std::move(record));
}

void D3d12Writer::take(trace::RequestBatch& batch) {
  for (std::size_t i = 0; i < batch.size(); ++i) {
    Record record = batch.record(i);
    record.line = 0;
    next_.write(std::move(record));
  }
}

void D3d12Writer::change(ResourceRecord& record) {
  // A test has no more use for a resource, or its views, when it gives the id to another.
  if (resources_.contains(record.id) && draws(Feature::kReleases, 0.5)) {
    next_.write(ReleaseRecord{record.id});
  }
  ResourceDesc& accepted = resources_[record.id] = record.desc;
  require(check_resource(Api::kD3d11_3, accepted, {}));
  if (!format_info(accepted.format).is_typeless() || !draws(Feature::kCasts, 0.5)) return;
  // It becomes one of its family's formats, and lists them all.
  const std::vector<Format> family = allowed_formats(Api::kD3d11, accepted, ViewKind::kTexture);
  ResourceDesc typed = record.desc;
  typed.format = rng_.pick(family);
  if (Device(Api::kD3d12).create_castable_resource(typed, family, nullptr).failed()) return;
  record.desc = typed;
  record.castable_formats = family;
}

void D3d12Writer::change(ViewRecord& record) {
  const ResourceDesc& resource = resources_.at(record.resource);
  const ViewKind kind = view_kind(resource, {record.desc.value()});
  ViewAdditions& additions = record.additions;
  if (kind == ViewKind::kTexture) {
    additions.plane_slice = plane_slice_of(Api::kD3d12, resource, record.desc->Format);
    if (draws(Feature::kViewMinLod, 0.3)) {
      additions.min_lod_clamp = draw_resource_min_lod(rng_, resource);
    }
  } else {
    change_buffer_view(resource, record);
  }
  const bool has_texels = kind == ViewKind::kTexture || kind == ViewKind::kTypedBuffer;
  if (has_texels && draws(Feature::kMappings, 0.6)) additions.component_mapping = draw_mapping();
  additions = additions_used(record.desc->ViewDimension, additions);
  if (draws(Feature::kUnbound, 0.02)) record.resource.clear();
}

void D3d12Writer::change_buffer_view(const ResourceDesc& buffer, ViewRecord& record) {
  const auto [first, count, flags, unused] = view_values(*record.desc);
  if (record.desc->ViewDimension == ViewDimension::kBufferEx) record.additions.buffer_flags = flags;
  record.additions.structure_byte_stride = buffer.structure_byte_stride;
  record.desc = make_view_desc(record.desc->Format, ViewDimension::kBuffer, {first, count});
}

std::uint32_t D3d12Writer::draw_mapping() {
  Swizzle swizzle;
  for (std::uint32_t& selector : swizzle) selector = rng_.below(kSwizzleOne + 1);
  return mapping_of(swizzle);
}

void D3d12Writer::change(UpdateRecord& record) {
  if (record.box || !draws(Feature::kBoxes, 0.5)) return;
  const ResourceDesc& desc = resources_.at(record.resource);
  record.box = draw_box(desc, record.subresource);
  record.data.bytes.value().resize(box_bytes(desc, record.subresource, *record.box));
}

Box D3d12Writer::draw_box(const ResourceDesc& desc, std::uint32_t subresource) {
  const auto draw_edges = [this](std::uint32_t size, std::uint32_t step, std::uint64_t& start,
                                 std::uint64_t& end) {
    const std::uint32_t steps = divide_up(size, step);
    const std::uint32_t first = rng_.index(steps);
    start = std::uint64_t{first} * step;
    end = std::min<std::uint64_t>(size,
                                  start + (rng_.index(steps - first) + 1) * std::uint64_t{step});
  };
  // Whole texels of any format, so that the contents stay what they were drawn as.
  constexpr std::uint32_t kBufferStepBytes = 48;
  const FormatInfo& format = format_info(desc.format);
  const std::uint32_t mip = subresource % desc.mip_levels;
  Box box;
  if (desc.dimension == ResourceDimension::kBuffer) {
    draw_edges(desc.byte_width, kBufferStepBytes, box.left, box.right);
    return box;
  }
  draw_edges(mip_size(desc.width, mip), format.block_width * format.chroma_step_x, box.left,
             box.right);
  draw_edges(mip_size(desc.height, mip), format.block_height * format.chroma_step_y, box.top,
             box.bottom);
  draw_edges(mip_size(desc.depth, mip), 1, box.front, box.back);
  return box;
}

}  // namespace texsim::random
