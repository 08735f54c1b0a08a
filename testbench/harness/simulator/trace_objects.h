// The resources, views and samplers that a trace's records have defined, under their ids, and the
// slots that they are bound to.
#pragma once

#include <map>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "descriptors/device/bindings.h"
#include "descriptors/driver/runtime.h"
#include "testbench/harness/simulator/observer.h"
#include "testbench/stimulus/trace/limits.h"

namespace texsim::simulator {

struct TraceView : ViewObject {
  std::optional<Paint> paint;
};

// Neither is null. They outlive a later definition of the same id.
struct Descriptors {
  std::shared_ptr<const TraceView> view;
  std::shared_ptr<const SamplerObject> sampler;
};

// A record that cannot be carried out throws InputError with the bare cause.
class TraceObjects {
 public:
  // Without `keeps_textures`, a texture's first contents are only in the driver's memory.
  TraceObjects(Driver driver, const TraceLimits& limits, bool keeps_textures);

  // Before any other record.
  void set_api(Api api);

  // These three change the memory, so the engines must be drained.
  // With a reader, that gives the record's data, for which can_read_in() must hold.
  Definition define(ResourceRecord record, std::vector<std::string>& warnings,
                    const ContentsReader& read = {});
  // Whether so many bytes of data can go straight into the driver's memory.
  [[nodiscard]] bool can_read_in(const ResourceRecord& record, std::uint64_t size_bytes) const;
  // They return the memory that they wrote: none for a refused resource.
  std::vector<AddressRange> update(UpdateRecord record);
  std::vector<AddressRange> map_tiles(const MapTilesRecord& record);

  // The memory is freed by the next define() or update() that finds no request holding the
  // resource.
  void release(const ReleaseRecord& record);
  Definition define(const ViewRecord& record);
  Definition define(const SamplerRecord& record);
  // These return the warnings of the hazard rule.
  std::vector<std::string> bind(const BindRecord& record);
  std::vector<std::string> bind(const BindOutputRecord& record);

  // Also checks that the form's operands are those that the view takes.
  [[nodiscard]] Descriptors descriptors(const RequestForm& form, Op op) const;
  void check_defined(const std::string& view_id, const std::string& sampler_id) const;
  // The unbound view, which takes any operands, counts as a 2D texture.
  [[nodiscard]] ViewDimension view_dimension(const std::string& id) const;
  [[nodiscard]] bool shows_tiled_resource(const std::string& view_id) const;
  [[nodiscard]] std::uint64_t end_address(const Resource& resource) const {
    return runtime_.driver().end_address(resource);
  }

  [[nodiscard]] const SparseMemory& memory() const { return runtime_.memory(); }
  [[nodiscard]] std::string view_name(std::uint32_t serial) const;

 private:
  template <typename Object>
  using ById = std::map<std::string, std::shared_ptr<Object>, std::less<>>;

  Verdict create_view(const ViewRecord& record, ViewObject* out);
  [[nodiscard]] ResourcePtr resource(const std::string& id) const;
  [[nodiscard]] const std::shared_ptr<const TraceView>& view(const std::string& id) const;

  TraceLimits limits_;
  bool keeps_textures_;
  Runtime runtime_;
  Bindings bindings_;
  ById<Resource> resources_;
  ById<const TraceView> views_;
  // By resource: the ids that its views were given. Some may name other views by now.
  std::map<std::string, std::set<std::string>> view_ids_;
  ById<const SamplerObject> samplers_;
  // What each slot was last given. It counts unless `bindings_` has emptied the slot since.
  std::array<std::array<std::shared_ptr<const TraceView>, kSlotsPerStage>, kStageCount> slots_;
  std::shared_ptr<const TraceView> unbound_view_;
  std::shared_ptr<const SamplerObject> no_sampler_;
  std::shared_ptr<const SamplerObject> default_sampler_;
  std::vector<std::string> view_names_;  // by serial, from 1
};

}  // namespace texsim::simulator
