// The functions of texsim.h: they convert the arguments, and turn exceptions into statuses.
#include "testbench/frontends/c/include/texsim.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <cstdio>
#include <new>
#include <tuple>

#include "descriptors/words/reserved.h"
#include "support/names.h"
#include "testbench/frontends/c/session.h"

struct texsim_device : texsim::capi::Session {
  using Session::Session;
};

namespace texsim::capi {
namespace {

// Of a fixed size, so that reporting a failure cannot fail.
thread_local char last_error[4096];

texsim_status report(texsim_status status, const char* cause) {
  std::snprintf(last_error, sizeof last_error, "%s", cause);
  return status;
}

template <typename Call>
texsim_status guarded(const Call& call) noexcept {
  try {
    call();
    return TEXSIM_OK;
  } catch (const Failure& failure) {
    return report(failure.status, failure.what());
  } catch (const passive::MalformedWords& error) {
    return report(TEXSIM_MALFORMED, error.what());
  } catch (const std::invalid_argument& error) {
    return report(TEXSIM_BAD_ARGUMENT, error.what());
  } catch (const std::bad_alloc&) {
    return report(TEXSIM_OUT_OF_MEMORY, "out of memory");
  } catch (const std::exception& error) {
    return report(TEXSIM_INTERNAL_ERROR, error.what());
  } catch (...) {
    return report(TEXSIM_INTERNAL_ERROR, "an unknown exception");
  }
}

template <typename T>
T& given(T* pointer, const char* name) {
  if (pointer == nullptr) throw std::invalid_argument(fmt::format("{} is null", name));
  return *pointer;
}

template <typename Byte>
std::span<Byte> given_bytes(Byte* bytes, std::uint64_t size_bytes) {
  if (size_bytes == 0) return {};
  return {&given(bytes, "bytes"), size_bytes};
}

ResourceDesc to_resource_desc(const texsim_resource_desc& desc) {
  const auto at_least_1 = [](std::uint32_t size) { return std::max(size, 1U); };
  return {.dimension = ResourceDimension{desc.dimension},
          .byte_width = desc.width,
          .structure_byte_stride = desc.structure_byte_stride,
          .width = desc.width,
          .height = at_least_1(desc.height),
          .depth = at_least_1(desc.depth),
          .array_size = at_least_1(desc.array_size),
          .mip_levels = desc.mip_levels,
          .sample_count = at_least_1(desc.sample_count),
          .format = Format{desc.format},
          .bind_flags = desc.bind_flags,
          .misc_flags = desc.misc_flags};
}

template <typename Structure>
void create_newer_view(Api since, texsim_device* device, texsim_id resource, const auto* desc,
                       texsim_id* view) {
  given(device, "device").need_api(since);
  AnyViewDesc own;
  if (desc != nullptr) own = to_any_view_desc(std::bit_cast<Structure>(*desc));
  device->create_view(resource, desc != nullptr ? &own : nullptr, view);
}

void check_at_most(const char* member, std::uint32_t value, std::uint32_t most) {
  if (value <= most) return;
  throw std::invalid_argument(fmt::format("{} is {}, but must be 0 to {}", member, value, most));
}

Request to_request(const texsim_request& from) {
  check_at_most("op", from.op, kOpCount - 1);
  check_at_most("mask", from.mask, (1 << kLanes) - 1);
  Request request{.op = static_cast<Op>(from.op), .mask = static_cast<std::uint8_t>(from.mask)};
  if (is_gather(request.op) && !compares(request.op)) {
    check_at_most("channel", from.channel, kComponents - 1);
    request.channel = from.channel;
  }
  for (int axis = 0; axis < 3; ++axis) {
    request.offset[axis] = static_cast<std::int8_t>(from.offset[axis]);
  }
  for (int lane = 0; lane < kLanes; ++lane) {
    const texsim_lane& operands = from.lanes[lane];
    request.scalar[lane] = operands.scalar.u;
    for (int c = 0; c < 4; ++c) request.coord[c][lane] = operands.coord[c].u;
    for (int axis = 0; axis < 2; ++axis) {
      request.lane_offset[axis][lane] = static_cast<std::int8_t>(operands.offset[axis]);
    }
    for (int axis = 0; axis < 3; ++axis) {
      request.ddx[axis][lane] = operands.ddx[axis].u;
      request.ddy[axis][lane] = operands.ddy[axis].u;
    }
  }
  return request;
}

Request to_request(const texsim_request_ex& from) {
  Request request = to_request(from.base);
  check_at_most("flags", from.flags, TEXSIM_HAS_CLAMP | TEXSIM_WANTS_STATUS);
  request.has_clamp = (from.flags & TEXSIM_HAS_CLAMP) != 0 && takes_clamp(request.op);
  if (request.has_clamp) request.clamp = std::bit_cast<Quad>(from.clamp);
  request.wants_status = (from.flags & TEXSIM_WANTS_STATUS) != 0 && has_status(request.op);
  return request;
}

Response to_response(const texsim_result& from, const Request& /*request*/) {
  return {std::bit_cast<Result>(from)};
}

Response to_response(const texsim_result_ex& from, const Request& request) {
  const std::uint32_t unmapped = request.wants_status ? from.unmapped_lanes : 0;
  check_at_most("unmapped_lanes", unmapped, (1 << kLanes) - 1);
  return response_of(std::bit_cast<Result>(from.base), unmapped);
}

void store(const Response& response, texsim_result& to) {
  to = std::bit_cast<texsim_result>(response.values);
}

void store(const Response& response, texsim_result_ex& to) {
  store(response, to.base);
  to.unmapped_lanes = unmapped_lanes(response);
}

// From here to score(), each takes a request and a result of either kind.
void execute(texsim_device* device, texsim_id view, texsim_id sampler, const auto* request,
             auto* result) {
  const Request own = to_request(given(request, "request"));
  store(given(device, "device").execute(view, sampler, own), given(result, "result"));
}

bool check_bounds(texsim_device* device, texsim_id view, texsim_id sampler, const auto* request,
                  const auto* result) {
  const Request own = to_request(given(request, "request"));
  const Response response = to_response(given(result, "result"), own);
  return given(device, "device").check(view, sampler, own, response);
}

void judge(texsim_device* device, texsim_id view, texsim_id sampler, const auto* request,
           const auto* result) {
  if (check_bounds(device, view, sampler, request, result)) return;
  throw Failure(TEXSIM_NOT_JUDGED, to_request(*request).mask == 0
                                       ? "no lane is live"
                                       : "Direct3D leaves this request's result open");
}

passive::Stimulus to_stimulus(const texsim_descriptor* view, const texsim_descriptor* sampler,
                              const auto* request) {
  passive::Stimulus stimulus{to_request(given(request, "request")),
                             std::bit_cast<ViewWords>(given(view, "view"))};
  if (uses_sampler(stimulus.request.op)) {
    stimulus.sampler = std::bit_cast<SamplerWords>(given(sampler, "sampler"));
  }
  return stimulus;
}

void predict(texsim_device* device, const texsim_descriptor* view, const texsim_descriptor* sampler,
             const auto* request, auto* result) {
  given(result, "result") = {};
  store(given(device, "device").predict(to_stimulus(view, sampler, request)), *result);
}

void score(texsim_device* device, std::uint32_t criterion, const texsim_descriptor* view,
           const texsim_descriptor* sampler, const auto* request, const auto* result) {
  using enum passive::Criterion;
  if (criterion > TEXSIM_BOUNDS) {
    throw std::invalid_argument(
        fmt::format("criterion is {}, but must be TEXSIM_BIT_EXACT or TEXSIM_BOUNDS", criterion));
  }
  const passive::Stimulus stimulus = to_stimulus(view, sampler, request);
  given(device, "device")
      .score(stimulus, to_response(given(result, "result"), stimulus.request),
             criterion == TEXSIM_BIT_EXACT ? kBitExact : kBounds);
}

// Empty for a number that is no kind.
std::span<const Field> field_table(std::uint32_t kind) {
  if (kind == TEXSIM_VIEW_WORDS) return view_field_table();
  return kind == TEXSIM_SAMPLER_WORDS ? sampler_field_table() : std::span<const Field>();
}

std::span<const Field> given_fields(std::uint32_t kind) {
  if (!field_table(kind).empty()) return field_table(kind);
  throw std::invalid_argument(
      fmt::format("kind is {}, but must be TEXSIM_VIEW_WORDS or TEXSIM_SAMPLER_WORDS", kind));
}

void validate_words(std::uint32_t kind, texsim_descriptor words, texsim_descriptor* reserved) {
  const std::vector<int> bits = reserved_bits_set(words.words, given_fields(kind));
  if (reserved != nullptr) {
    *reserved = {};
    for (const int bit : bits) reserved->words[bit / 32] |= 1U << bit % 32;
  }
  if (kind == TEXSIM_VIEW_WORDS) {
    passive::require_well_formed(std::bit_cast<ViewWords>(words));
  } else {
    passive::require_well_formed(std::bit_cast<SamplerWords>(words));
  }
}

std::int64_t decode_field(std::span<const Field> fields, DescriptorSpan words,
                          std::string_view name, std::uint32_t item) {
  const auto field = std::ranges::find(fields, name, &Field::name);
  if (field == fields.end()) {
    std::vector<std::string_view> names;
    for (const Field& known : fields) names.push_back(known.name);
    throw std::invalid_argument(unknown_name("field", name, names));
  }
  if (item >= static_cast<std::uint32_t>(field->items)) {
    throw std::invalid_argument(
        fmt::format("item is {}, but {} has only 0 to {}", item, name, field->items - 1));
  }
  return field->read(words, static_cast<int>(item));
}

std::uint32_t look_up(std::string_view name) {
  if (to_lower(name).starts_with("vk_format_")) {
    if (const auto value = names_of<Format>().find(name)) return *value;
    throw std::invalid_argument(fmt::format(
        "{} is no format of ETC2, EAC or ASTC; the others have DXGI's names", quote(name)));
  }
  for (const NameTable* table :
       {&names_of<Format>(), &names_of<ResourceDimension>(), &names_of<ViewDimension>(),
        &names_of<Filter>(), &names_of<AddressMode>(), &names_of<Comparison>(), &bind_flag_names(),
        &misc_flag_names(), &buffer_flag_names()}) {
    const std::string_view bare = table->strip_prefix(name);
    if (bare == name) continue;
    if (const auto value = table->find(name)) return *value;
    throw std::invalid_argument(unknown_name("name", bare, table->names()));
  }
  throw std::invalid_argument(
      fmt::format("{} lacks a known prefix, such as DXGI_FORMAT_ or D3D11_FILTER_", quote(name)));
}

}  // namespace
}  // namespace texsim::capi

using texsim::capi::given;
using texsim::capi::given_bytes;
using texsim::capi::guarded;

uint32_t texsim_api_version() { return TEXSIM_API_VERSION; }

const char* texsim_last_error() { return texsim::capi::last_error; }

texsim_status texsim_lookup(const char* name, uint32_t* value) {
  return guarded([&] { given(value, "value") = texsim::capi::look_up(&given(name, "name")); });
}

uint32_t texsim_float_bits(double value) {
  return std::bit_cast<uint32_t>(static_cast<float>(value));
}

double texsim_float_value(uint32_t bits) { return std::bit_cast<float>(bits); }

texsim_status texsim_create_device(uint32_t api, texsim_device** device) {
  return guarded([&] {
    given(device, "device") = nullptr;
    if (api > TEXSIM_D3D12) {
      throw std::invalid_argument(fmt::format("api is {}, but must be 0 to 4", api));
    }
    *device = new texsim_device(texsim::Api{api});
  });
}

void texsim_destroy_device(texsim_device* device) { delete device; }

texsim_status texsim_set_option(texsim_device* device, const char* name, double value) {
  return guarded([&] { given(device, "device").set_option(&given(name, "name"), value); });
}

texsim_status texsim_create_resource(texsim_device* device, const texsim_resource_desc* desc,
                                     texsim_id* resource) {
  if (resource != nullptr) *resource = 0;
  return guarded([&] {
    const texsim::ResourceDesc own = texsim::capi::to_resource_desc(given(desc, "desc"));
    given(device, "device").create_resource(own, {}, desc->min_lod, resource);
  });
}

texsim_status texsim_create_view(texsim_device* device, texsim_id resource,
                                 const texsim_view_desc* desc, texsim_id* view) {
  if (view != nullptr) *view = 0;
  return guarded([&] {
    const texsim::AnyViewDesc own{
        std::bit_cast<texsim::ViewDesc>(desc != nullptr ? *desc : texsim_view_desc{})};
    given(device, "device").create_view(resource, desc != nullptr ? &own : nullptr, view);
  });
}

texsim_status texsim_create_sampler(texsim_device* device, const texsim_sampler_desc* desc,
                                    texsim_id* sampler) {
  if (sampler != nullptr) *sampler = 0;
  return guarded([&] {
    const auto own = std::bit_cast<texsim::SamplerDesc>(given(desc, "desc"));
    given(device, "device").create_sampler(own, sampler);
  });
}

texsim_status texsim_release(texsim_device* device, texsim_id id) {
  return guarded([&] { given(device, "device").release(id); });
}

texsim_status texsim_write_resource(texsim_device* device, texsim_id resource,
                                    uint64_t offset_bytes, const void* bytes, uint64_t size_bytes) {
  return guarded([&] {
    const auto range = given_bytes(static_cast<const std::uint8_t*>(bytes), size_bytes);
    given(device, "device").write(resource, offset_bytes, range);
  });
}

texsim_status texsim_locate_subresource(texsim_device* device, texsim_id resource,
                                        uint32_t subresource, uint64_t* offset_bytes,
                                        uint64_t* size_bytes) {
  return guarded([&] {
    const texsim::ResourceDesc& desc = given(device, "device").resource(resource)->desc();
    const std::uint32_t count = texsim::subresource_count(desc);
    if (subresource >= count) {
      throw std::invalid_argument(fmt::format(
          "subresource is {}, but the resource has only 0 to {}", subresource, count - 1));
    }
    given(offset_bytes, "offset_bytes") = texsim::subresource_offset_bytes(desc, subresource);
    given(size_bytes, "size_bytes") = texsim::subresource_bytes(desc, subresource);
  });
}

texsim_status texsim_get_view_desc(texsim_device* device, texsim_id view, texsim_view_desc* desc) {
  return guarded([&] {
    given(desc, "desc") =
        std::bit_cast<texsim_view_desc>(given(device, "device").view_desc(view).base);
  });
}

texsim_status texsim_create_resource_d3d12(texsim_device* device,
                                           const texsim_resource_desc_d3d12* desc,
                                           texsim_id* resource) {
  if (resource != nullptr) *resource = 0;
  return guarded([&] {
    given(device, "device").need_api(texsim::Api::kD3d12);
    texsim::ResourceDesc own = texsim::capi::to_resource_desc(given(desc, "desc").base);
    own.byte_width_high = desc->width_high;
    if (desc->castable_format_count > TEXSIM_MAX_CASTABLE_FORMATS) {
      throw std::invalid_argument(fmt::format("castable_format_count is {}, but must be 0 to {}",
                                              desc->castable_format_count,
                                              TEXSIM_MAX_CASTABLE_FORMATS));
    }
    const auto formats = std::bit_cast<std::array<texsim::Format, TEXSIM_MAX_CASTABLE_FORMATS>>(
        desc->castable_formats);
    device->create_resource(own, std::span(formats).first(desc->castable_format_count),
                            desc->base.min_lod, resource);
  });
}

texsim_status texsim_create_view_d3d11_3(texsim_device* device, texsim_id resource,
                                         const texsim_view_desc_d3d11_3* desc, texsim_id* view) {
  if (view != nullptr) *view = 0;
  return guarded([&] {
    texsim::capi::create_newer_view<texsim::D3D11_SHADER_RESOURCE_VIEW_DESC1>(
        texsim::Api::kD3d11_3, device, resource, desc, view);
  });
}

texsim_status texsim_create_view_d3d12(texsim_device* device, texsim_id resource,
                                       const texsim_view_desc_d3d12* desc, texsim_id* view) {
  if (view != nullptr) *view = 0;
  return guarded([&] {
    texsim::capi::create_newer_view<texsim::D3D12_SHADER_RESOURCE_VIEW_DESC>(
        texsim::Api::kD3d12, device, resource, desc, view);
  });
}

texsim_status texsim_get_view_desc_d3d11_3(texsim_device* device, texsim_id view,
                                           texsim_view_desc_d3d11_3* desc) {
  return guarded([&] {
    given(device, "device").need_api(texsim::Api::kD3d11_3);
    given(desc, "desc") = std::bit_cast<texsim_view_desc_d3d11_3>(
        texsim::to_d3d11_3_view_desc(device->view_desc(view)));
  });
}

texsim_status texsim_get_view_desc_d3d12(texsim_device* device, texsim_id view,
                                         texsim_view_desc_d3d12* desc) {
  return guarded([&] {
    given(device, "device").need_api(texsim::Api::kD3d12);
    given(desc, "desc") =
        std::bit_cast<texsim_view_desc_d3d12>(texsim::d3d12_view_words(device->view_desc(view)));
  });
}

texsim_status texsim_execute(texsim_device* device, texsim_id view, texsim_id sampler,
                             const texsim_request* request, texsim_result* result) {
  return guarded([&] { texsim::capi::execute(device, view, sampler, request, result); });
}

texsim_status texsim_check(texsim_device* device, texsim_id view, texsim_id sampler,
                           const texsim_request* request, const texsim_result* result) {
  return guarded([&] { texsim::capi::check_bounds(device, view, sampler, request, result); });
}

texsim_status texsim_judge(texsim_device* device, texsim_id view, texsim_id sampler,
                           const texsim_request* request, const texsim_result* result) {
  return guarded([&] { texsim::capi::judge(device, view, sampler, request, result); });
}

texsim_status texsim_get_descriptor(texsim_device* device, texsim_id id,
                                    texsim_descriptor* descriptor) {
  return guarded([&] { given(descriptor, "descriptor") = given(device, "device").descriptor(id); });
}

texsim_status texsim_read_memory(texsim_device* device, uint64_t address, void* bytes,
                                 uint64_t size_bytes) {
  return guarded([&] {
    const auto range = given_bytes(static_cast<std::uint8_t*>(bytes), size_bytes);
    given(device, "device").read_memory(address, range);
  });
}

texsim_status texsim_validate_words(uint32_t kind, const texsim_descriptor* words,
                                    texsim_descriptor* reserved) {
  return guarded([&] { texsim::capi::validate_words(kind, given(words, "words"), reserved); });
}

const char* texsim_field_name(uint32_t kind, uint32_t index) {
  const auto fields = texsim::capi::field_table(kind);
  return index < fields.size() ? fields[index].name.data() : "";  // each is a whole literal
}

uint32_t texsim_field_items(uint32_t kind, uint32_t index) {
  const auto fields = texsim::capi::field_table(kind);
  return index < fields.size() ? fields[index].items : 0;
}

texsim_status texsim_decode_field(uint32_t kind, const texsim_descriptor* words, const char* name,
                                  uint32_t item, int64_t* value) {
  return guarded([&] {
    given(value, "value") = texsim::capi::decode_field(
        texsim::capi::given_fields(kind), given(words, "words").words, &given(name, "name"), item);
  });
}

texsim_status texsim_set_reader(texsim_device* device, texsim_reader reader, void* context) {
  return guarded([&] { given(device, "device").user_memory().set_reader(reader, context); });
}

texsim_status texsim_predict(texsim_device* device, const texsim_descriptor* view,
                             const texsim_descriptor* sampler, const texsim_request* request,
                             texsim_result* result) {
  return guarded([&] { texsim::capi::predict(device, view, sampler, request, result); });
}

texsim_status texsim_score(texsim_device* device, uint32_t criterion, const texsim_descriptor* view,
                           const texsim_descriptor* sampler, const texsim_request* request,
                           const texsim_result* result) {
  return guarded([&] { texsim::capi::score(device, criterion, view, sampler, request, result); });
}

texsim_status texsim_next_read(texsim_device* device, uint64_t* address, uint32_t* size_bytes) {
  return guarded([&] {
    std::tie(given(address, "address"), given(size_bytes, "size_bytes")) =
        given(device, "device").user_memory().next_read();
  });
}

texsim_status texsim_answer_read(texsim_device* device, int32_t failure, const void* bytes) {
  return guarded([&] { given(device, "device").user_memory().answer_read(failure, bytes); });
}

texsim_status texsim_map_tiles(texsim_device* device, texsim_id resource,
                               const texsim_tile_region* region, texsim_id pool,
                               uint32_t pool_tile) {
  return guarded([&] {
    const auto& [subresource, x, y, width, height] = given(region, "region");
    given(device, "device")
        .map_tiles(resource, {subresource, x, y, width, height}, pool, pool_tile);
  });
}

texsim_status texsim_get_tiling(texsim_device* device, texsim_id resource, texsim_tiling* tiling) {
  return guarded([&] { given(tiling, "tiling") = given(device, "device").tiling(resource); });
}

texsim_status texsim_execute_ex(texsim_device* device, texsim_id view, texsim_id sampler,
                                const texsim_request_ex* request, texsim_result_ex* result) {
  return guarded([&] { texsim::capi::execute(device, view, sampler, request, result); });
}

texsim_status texsim_judge_ex(texsim_device* device, texsim_id view, texsim_id sampler,
                              const texsim_request_ex* request, const texsim_result_ex* result) {
  return guarded([&] { texsim::capi::judge(device, view, sampler, request, result); });
}

texsim_status texsim_predict_ex(texsim_device* device, const texsim_descriptor* view,
                                const texsim_descriptor* sampler, const texsim_request_ex* request,
                                texsim_result_ex* result) {
  return guarded([&] { texsim::capi::predict(device, view, sampler, request, result); });
}

texsim_status texsim_score_ex(texsim_device* device, uint32_t criterion,
                              const texsim_descriptor* view, const texsim_descriptor* sampler,
                              const texsim_request_ex* request, const texsim_result_ex* result) {
  return guarded([&] { texsim::capi::score(device, criterion, view, sampler, request, result); });
}
