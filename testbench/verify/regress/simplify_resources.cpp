// simplify.h for resources and their views.
#include <algorithm>
#include <cstring>
#include <set>

#include "descriptors/device/rules.h"
#include "support/random.h"
#include "testbench/verify/regress/simplify.h"
#include "testbench/verify/regress/traits.h"

namespace texsim::regress {
namespace {

constexpr std::uint64_t kMostNewContentsBytes = 4 << 20;
// An ordinary resource takes addresses of the host for each subresource that is updated.
constexpr std::uint64_t kMostUntiledBytes = std::uint64_t{1} << 30;
// On a smaller cube, nearly every footprint touches a corner, whatever the fault.
constexpr std::uint32_t kLeastCubeTexels = 4;

// One texture of a candidate trace, with the records that depend on its description.
struct TextureRecords {
  TextureRecords(Trace& trace, std::size_t index)
      : resource(std::get<ResourceRecord>(trace[index].body)), desc(resource.desc) {
    std::set<std::string> view_ids;
    for (Record& record : trace) {
      if (auto* view = std::get_if<ViewRecord>(&record.body)) {
        if (view->resource != resource.id) continue;
        views.push_back(view);
        view_ids.insert(view->id);
      } else if (auto* update = std::get_if<UpdateRecord>(&record.body)) {
        if (update->resource == resource.id) updates.push_back(update);
      } else if (auto* request = std::get_if<RequestRecord>(&record.body)) {
        if (view_ids.contains(request->form.view)) requests.push_back(request);
      }
    }
  }

  [[nodiscard]] bool is_cube() const { return (desc.misc_flags & kMiscTextureCube) != 0; }

  // After a change of `desc`: calls refill(bytes, size) for its contents and those of its updates.
  // Returns false if the texture cannot be had.
  bool refit(const std::function<void(Bytes&, std::uint64_t)>& refill) {
    ResourcePtr created;
    desc.mip_levels = std::min(desc.mip_levels, full_mip_count(desc));
    if (Device().create_resource(desc, &created).failed()) return false;
    const auto fit = [&](Blob& blob, std::uint64_t size_bytes) {
      if (!blob.bytes) return true;
      if (size_bytes > std::max<std::uint64_t>(blob.bytes->size(), kMostNewContentsBytes)) {
        return false;
      }
      refill(*blob.bytes, size_bytes);
      return true;
    };
    const ResourceDesc& whole = created->desc();
    resource.row_pitch_bytes = resource.depth_pitch_bytes = 0;
    return fit(resource.data, contents_bytes(whole)) &&
           std::ranges::all_of(updates, [&](UpdateRecord* update) {
             update->box.reset();
             update->subresource %= subresource_count(whole);
             return fit(update->data, subresource_bytes(whole, update->subresource));
           });
  }

  // A smaller texture keeps the first of its bytes, which are as good a guess as any.
  bool refit() {
    return refit([](Bytes& bytes, std::uint64_t size_bytes) { bytes.resize(size_bytes); });
  }

  ResourceRecord& resource;
  ResourceDesc& desc;
  std::vector<ViewRecord*> views;
  std::vector<UpdateRecord*> updates;
  std::vector<RequestRecord*> requests;
};

bool attempt_on_texture(FailingTrace& failing, std::size_t index,
                        const std::function<bool(TextureRecords&)>& change) {
  const auto* resource = std::get_if<ResourceRecord>(&failing.records()[index].body);
  // Another size or format would move a tiled one's edges between tiles, and it has no contents.
  if (resource == nullptr || !is_texture(resource->desc.dimension) || resource->file.given() ||
      resource->desc.is_tiled()) {
    return false;
  }
  return failing.attempt([&](Trace& trace) {
    TextureRecords texture(trace, index);
    return change(texture);
  });
}

bool halve(TextureRecords& texture, std::uint32_t ResourceDesc::* member) {
  ResourceDesc& desc = texture.desc;
  const FormatInfo& format = format_info(desc.format);
  const bool is_edge = member == &ResourceDesc::width || member == &ResourceDesc::height;
  const std::uint32_t step = member == &ResourceDesc::width    ? format.width_step()
                             : member == &ResourceDesc::height ? format.height_step()
                             : member == &ResourceDesc::array_size && texture.is_cube() ? kCubeFaces
                                                                                        : 1;
  desc.*member = desc.*member / 2 / step * step;
  if (desc.*member < (texture.is_cube() && is_edge ? kLeastCubeTexels : 1)) return false;
  if (texture.is_cube()) desc.width = desc.height = std::min(desc.width, desc.height);
  return texture.refit();
}

bool make_2d(TextureRecords& texture) {
  const auto is_2d = [](const ViewRecord* view) {
    return !view->desc || view->desc->ViewDimension == ViewDimension::kTexture2D;
  };
  ResourceDesc& desc = texture.desc;
  const ResourceDesc before = desc;
  desc.dimension = ResourceDimension::kTexture2D;
  desc.depth = desc.array_size = desc.sample_count = 1;
  desc.misc_flags &= ~kMiscTextureCube;
  if (desc == before && std::ranges::all_of(texture.views, is_2d)) return false;
  for (ViewRecord* view : texture.views) {
    if (!view->desc) continue;
    view->desc = make_texture_view_desc(view->desc->Format, ViewDimension::kTexture2D,
                                        {.mips = kAllRemaining});
  }
  for (RequestRecord* record : texture.requests) {
    if (record->request.op == Op::kLd2dms) record->request.op = Op::kLd;
    record->form.fit(record->request.op, ViewDimension::kTexture2D);
  }
  return texture.refit();
}

// Floats lie between 0 and 1, where comparisons and blends can tell them apart.
void fill_with_noise(Bytes& bytes, std::uint64_t size_bytes, Format format, Random& random) {
  bytes.resize(size_bytes);
  for (std::uint8_t& byte : bytes) byte = random.below(256);
  if (format_info(format).type() != NumberType::kFloat) return;
  for (std::size_t at = 0; at + sizeof(float) <= bytes.size(); at += sizeof(float)) {
    const float value = static_cast<float>(bytes[at]) / 255;
    std::memcpy(&bytes[at], &value, sizeof value);
  }
}

bool change_format(TextureRecords& texture, Format format) {
  texture.desc.format = format;
  texture.resource.castable_formats.clear();
  texture.desc.bind_flags = kBindShaderResource;
  texture.desc.misc_flags &= kMiscTextureCube | kMiscResourceClamp;
  for (ViewRecord* view : texture.views) {
    if (view->desc) view->desc->Format = format;
    view->additions.plane_slice = 0;
  }
  Random random(1);
  return texture.refit([&](Bytes& bytes, std::uint64_t size_bytes) {
    fill_with_noise(bytes, size_bytes, format, random);
  });
}

Format plainest_of(NumberType type) {
  switch (type) {
    case NumberType::kSnorm:
      return Format::kR8G8B8A8Snorm;
    case NumberType::kUint:
      return Format::kR8G8B8A8Uint;
    case NumberType::kSint:
      return Format::kR8G8B8A8Sint;
    case NumberType::kFloat:
      return Format::kR32G32B32A32Float;
    case NumberType::kSrgb:
      return Format::kR8G8B8A8UnormSrgb;
    default:
      return kPlainFormat;
  }
}

// Tries the plain format, then the plainest with the same kind of number, then one that compares.
void simplify_format(FailingTrace& failing, std::size_t index) {
  Trace copy = failing.records();
  const TextureRecords texture(copy, index);
  Format viewed = texture.desc.format;
  for (const ViewRecord* view : texture.views) {
    if (view->desc && view->desc->Format != Format::kUnknown) viewed = view->desc->Format;
  }
  std::vector<Format> candidates = {kPlainFormat};
  if (const Format alike = plainest_of(format_info(viewed).type()); alike != kPlainFormat) {
    candidates.push_back(alike);
  }
  if (std::ranges::any_of(texture.requests, [](const RequestRecord* record) {
        return compares(record->request.op);
      })) {
    candidates.push_back(Format::kR32Float);
  }
  for (const Format format : candidates) {
    const auto change = [format](TextureRecords& own) { return change_format(own, format); };
    if (format == texture.desc.format || attempt_on_texture(failing, index, change)) return;
  }
}

}  // namespace

void simplify_view(FailingTrace& failing, std::size_t index) {
  failing.attempt_on<ViewRecord>(index, [](ViewRecord& record) {
    if (!record.desc || is_buffer(record.desc->ViewDimension)) return false;
    const ViewDesc whole = make_texture_view_desc(record.desc->Format, record.desc->ViewDimension,
                                                  {.mips = kAllRemaining, .layers = kAllRemaining});
    return !(std::exchange(*record.desc, whole) == whole);
  });
  failing.attempt_on<ViewRecord>(index, [](ViewRecord& record) {
    return std::exchange(record.additions.component_mapping, kIdentityMapping) != kIdentityMapping;
  });
  failing.attempt_on<ViewRecord>(index, [](ViewRecord& record) {
    return std::exchange(record.additions.min_lod_clamp, 0) != 0;
  });
}

void simplify_contents(FailingTrace& failing, std::size_t index) {
  const auto* resource = std::get_if<ResourceRecord>(&failing.records()[index].body);
  if (resource == nullptr || !resource->data.bytes) return;
  for (const Bytes& element : elements_read(failing.records())) {
    bool is_filled = false;
    const auto fill = [&](TextureRecords& texture) {
      if (format_info(texture.desc.format).element_bytes() != element.size()) return false;
      Bytes& contents = *texture.resource.data.bytes;
      const Bytes before = contents;
      for (std::size_t i = 0; i < contents.size(); ++i) contents[i] = element[i % element.size()];
      is_filled = contents == before;
      return !is_filled;
    };
    if (attempt_on_texture(failing, index, fill) || is_filled) return;
  }
}

void simplify_tiling(FailingTrace& failing, std::size_t index) {
  const auto* resource = std::get_if<ResourceRecord>(&failing.records()[index].body);
  if (resource == nullptr || !resource->desc.is_tiled() ||
      subresource_bytes(resource->desc, 0) > kMostUntiledBytes) {
    return;
  }
  failing.attempt([index, id = resource->id](Trace& trace) {
    std::get<ResourceRecord>(trace[index].body).desc.misc_flags &= ~kMiscTiled;
    std::erase_if(trace, [&](const Record& record) {
      return is<MapTilesRecord>(record) && std::get<MapTilesRecord>(record.body).resource == id;
    });
    return true;
  });
}

void simplify_resource(FailingTrace& failing, std::size_t index) {
  if (!is<ResourceRecord>(failing.records()[index])) return;
  const auto edit = [&](const std::function<bool(ResourceRecord&)>& change) {
    failing.attempt_on<ResourceRecord>(index, change);
  };
  edit([](ResourceRecord& record) { return std::exchange(record.min_lod, 0) != 0; });
  edit([](ResourceRecord& record) {
    return std::exchange(record.data.bytes, std::nullopt).has_value();
  });
  edit([](ResourceRecord& record) {
    const ResourceDesc before = record.desc;
    if (before.is_tile_pool()) return false;
    record.desc.bind_flags = kBindShaderResource;
    record.desc.misc_flags &=
        kMiscTextureCube | kMiscBufferAllowRawViews | kMiscBufferStructured | kMiscTiled;
    return record.desc != before;
  });
  attempt_on_texture(failing, index, make_2d);
  for (const auto member : {&ResourceDesc::array_size, &ResourceDesc::mip_levels,
                            &ResourceDesc::depth, &ResourceDesc::height, &ResourceDesc::width}) {
    while (attempt_on_texture(
        failing, index, [member](TextureRecords& texture) { return halve(texture, member); })) {
    }
  }
  simplify_format(failing, index);
}

}  // namespace texsim::regress
