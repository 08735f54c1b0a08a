#include "testbench/frontends/c/session.h"

#include <fmt/core.h>

#include <bit>
#include <limits>

#include "descriptors/device/tile_mappings.h"

namespace texsim::capi {
namespace {

void throw_if_refused(const Verdict& verdict) {
  if (!verdict.failed()) return;
  throw Failure(verdict.hresult == HResult::kOutOfMemory ? TEXSIM_OUT_OF_MEMORY : TEXSIM_REFUSED,
                verdict.reason);
}

}  // namespace

void Session::need_api(Api since) const {
  if (runtime_.device().api() >= since) return;
  throw std::invalid_argument(fmt::format("the structure is one of {}, but the device is one of {}",
                                          name_of(since), name_of(runtime_.device().api())));
}

template <typename Kind>
Kind& Session::find(texsim_id id, const char* noun) {
  const auto found = objects_.find(id);
  Kind* object = found == objects_.end() ? nullptr : std::get_if<Kind>(&found->second);
  if (object == nullptr) {
    throw std::invalid_argument(fmt::format("id {} is no {} of this device", id, noun));
  }
  return *object;
}

const ResourcePtr& Session::resource(texsim_id id) { return find<ResourcePtr>(id, "resource"); }

const View* Session::view(texsim_id id) {
  return id == 0 ? nullptr : find<ViewObject>(id, "view").view.get();
}

const AnyViewDesc& Session::view_desc(texsim_id id) {
  const ViewPtr& found = find<ViewObject>(id, "view").view;
  if (!found) throw std::invalid_argument(fmt::format("view {} is a null descriptor", id));
  return found->any_desc();
}

const SamplerDesc& Session::sampler(texsim_id id) {
  return (id == 0 ? runtime_.default_sampler() : find<SamplerObject>(id, "sampler")).desc;
}

texsim_id Session::keep(Object object) {
  if (last_id_ == std::numeric_limits<texsim_id>::max()) {
    throw Failure(TEXSIM_OUT_OF_MEMORY, "the device has given out all its ids");
  }
  objects_.emplace(last_id_ + 1, std::move(object));
  return ++last_id_;
}

void Session::create_resource(const ResourceDesc& desc, std::span<const Format> castable,
                              float min_lod, texsim_id* id) {
  ResourcePtr created;
  throw_if_refused(runtime_.device().create_castable_resource(desc, castable, &created));
  if (id == nullptr) return;
  created->set_min_lod(min_lod);
  throw_if_refused(runtime_.load(created));
  *id = keep(created);
}

void Session::create_view(texsim_id resource_id, const AnyViewDesc* desc, texsim_id* id) {
  ViewObject created;
  throw_if_refused(
      runtime_.create_view(resource_id == 0 ? nullptr : resource(resource_id), desc, &created));
  if (id != nullptr) *id = keep(created);
}

void Session::create_sampler(const SamplerDesc& desc, texsim_id* id) {
  SamplerObject created;
  throw_if_refused(runtime_.create_sampler(desc, created));
  if (id != nullptr) *id = keep(created);
}

void Session::release(texsim_id id) {
  if (id == 0) return;
  if (objects_.erase(id) == 0) {
    throw std::invalid_argument(fmt::format("id {} is nothing of this device", id));
  }
  runtime_.release_unused();
}

void Session::write(texsim_id id, std::uint64_t offset_bytes, std::span<const std::uint8_t> bytes) {
  runtime_.write(resource(id), offset_bytes, bytes);
}

void Session::map_tiles(texsim_id id, const TileRegion& region, texsim_id pool,
                        std::uint32_t pool_tile) {
  runtime_.map_tiles(*resource(id), region, pool == 0 ? nullptr : resource(pool), pool_tile);
  runtime_.release_unused();  // that may have been the last tile of a released pool
}

texsim_tiling Session::tiling(texsim_id id) {
  const Resource& tiled = *resource(id);
  if (tiled.tile_mappings() == nullptr) {
    throw std::invalid_argument(fmt::format("resource {} is not tiled", id));
  }
  const TileLayout& layout = tiled.tile_mappings()->layout();
  return {layout.width_texels(), layout.height_texels(), layout.first_packed_mip(),
          tiled.packed_tiles()};
}

Response Session::execute(texsim_id view_id, texsim_id sampler_id, const Request& request) {
  runtime_.flush_writes();
  const Response response =
      golden::execute(lower(view(view_id)), sampler(sampler_id), request, settings_.precision);
  return request.wants_status ? response : Response{response.values};
}

bool Session::check(texsim_id view_id, texsim_id sampler_id, const Request& request,
                    const Response& response) {
  runtime_.flush_writes();
  const bounds::Judgement judgement =
      bounds::judge(lower(view(view_id)), sampler(sampler_id), request, response.values,
                    unmapped_lanes(response), settings_.allowance);
  if (judgement.refused()) throw Failure(TEXSIM_NOT_ALLOWED, judgement.text());
  return bounds::was_judged(judgement, request);
}

texsim_descriptor Session::descriptor(texsim_id id) const {
  if (id == 0) return {};
  if (const auto found = objects_.find(id); found != objects_.end()) {
    if (const auto* view = std::get_if<ViewObject>(&found->second)) {
      return std::bit_cast<texsim_descriptor>(view->words);
    }
    if (const auto* sampler = std::get_if<SamplerObject>(&found->second)) {
      return std::bit_cast<texsim_descriptor>(sampler->words);
    }
  }
  throw std::invalid_argument(fmt::format("id {} is no view or sampler of this device", id));
}

void Session::read_memory(std::uint64_t address, std::span<std::uint8_t> bytes) {
  if (address > SparseMemory::kSizeBytes || bytes.size() > SparseMemory::kSizeBytes - address) {
    throw std::invalid_argument(
        fmt::format("{} bytes at {:#x} end beyond the 48-bit memory", bytes.size(), address));
  }
  runtime_.flush_writes();
  runtime_.memory().read(address, bytes);
}

Response Session::predict(const passive::Stimulus& stimulus) {
  Response response;
  user_memory_.serve(stimulus, [&](const passive::ReadMemory& read) {
    response = passive::predict(stimulus, read, settings_);
  });
  return response;
}

void Session::score(const passive::Stimulus& stimulus, const Response& response,
                    passive::Criterion criterion) {
  using enum passive::Score::Kind;
  passive::Score score;
  user_memory_.serve(stimulus, [&](const passive::ReadMemory& read) {
    score = passive::score(stimulus, response, criterion, read, settings_);
  });
  if (score.kind == kNotJudged) throw Failure(TEXSIM_NOT_JUDGED, score.reason);
  if (score.kind == kFailed) {
    throw Failure(criterion == passive::Criterion::kBitExact ? TEXSIM_MISMATCH : TEXSIM_NOT_ALLOWED,
                  score.reason);
  }
}

}  // namespace texsim::capi
