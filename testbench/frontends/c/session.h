// What a texsim_device is: a Runtime whose objects have numbers for ids, with the options of the
// golden sampler and of the bounds. Failures throw Failure, or std::invalid_argument.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <stdexcept>
#include <string>
#include <variant>

#include "descriptors/driver/runtime.h"
#include "model/bounds/bounds.h"
#include "model/golden/sampler.h"
#include "testbench/frontends/c/failure.h"
#include "testbench/frontends/c/user_memory.h"

namespace texsim::capi {

class Session {
 public:
  explicit Session(Api api) : runtime_(api) {}

  // Throws if the device is older than a structure that it is given.
  void need_api(Api since) const;
  void set_option(std::string_view name, double value) { settings_.set(name, value); }

  // A null `id` only validates.
  void create_resource(const ResourceDesc& desc, std::span<const Format> castable, float min_lod,
                       texsim_id* id);
  void create_view(texsim_id resource, const AnyViewDesc* desc, texsim_id* id);
  void create_sampler(const SamplerDesc& desc, texsim_id* id);
  void release(texsim_id id);

  [[nodiscard]] const ResourcePtr& resource(texsim_id id);
  [[nodiscard]] const AnyViewDesc& view_desc(texsim_id id);
  void write(texsim_id id, std::uint64_t offset_bytes, std::span<const std::uint8_t> bytes);
  // Pool 0 unmaps.
  void map_tiles(texsim_id id, const TileRegion& region, texsim_id pool, std::uint32_t pool_tile);
  [[nodiscard]] texsim_tiling tiling(texsim_id id);

  Response execute(texsim_id view, texsim_id sampler, const Request& request);
  // Returns whether a wrong result would have been refused.
  bool check(texsim_id view, texsim_id sampler, const Request& request, const Response& response);

  [[nodiscard]] texsim_descriptor descriptor(texsim_id id) const;
  void read_memory(std::uint64_t address, std::span<std::uint8_t> bytes);

  // The passive scoreboard.
  UserMemory& user_memory() { return user_memory_; }
  Response predict(const passive::Stimulus& stimulus);
  // Throws unless the result passes.
  void score(const passive::Stimulus& stimulus, const Response& response,
             passive::Criterion criterion);

 private:
  using Object = std::variant<ResourcePtr, ViewObject, SamplerObject>;

  template <typename Kind>
  Kind& find(texsim_id id, const char* noun);
  const View* view(texsim_id id);  // null: unbound
  const SamplerDesc& sampler(texsim_id id);
  texsim_id keep(Object object);

  Runtime runtime_;
  passive::Settings settings_;
  UserMemory user_memory_;
  std::map<texsim_id, Object> objects_;
  texsim_id last_id_ = 0;
};

}  // namespace texsim::capi
