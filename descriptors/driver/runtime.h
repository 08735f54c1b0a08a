// What Direct3D's runtime does between an application and the driver: it has each new object
// validated, placed in memory and given its descriptor words, and passes writes on to that memory.
// The C API and the Simulator both stand on it, and add only their ways of naming objects.
#pragma once

#include <cstdint>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "descriptors/driver/driver.h"

namespace texsim {

// As it is made by default, it is the unbound view.
struct ViewObject {
  ViewPtr view;
  ViewWords words{};
  std::uint32_t serial = 0;  // Command::view_serial
};

// As it is made by default, it serves requests that use no sampler.
struct SamplerObject {
  SamplerDesc desc;
  SamplerWords words{};
  std::uint32_t serial = 0;  // Command::sampler_serial
};

// A refusal is a Verdict. An argument that makes no sense throws std::invalid_argument.
class Runtime {
 public:
  explicit Runtime(Api api = Api::kD3d11, Driver driver = Driver());

  // Before any object is created.
  void set_api(Api api) { device_ = Device(api); }
  [[nodiscard]] const Device& device() const { return device_; }

  // Places in memory a resource that device() created. A refusal makes `resource` null.
  Verdict load(ResourcePtr& resource, const ContentsReader& read = {});
  // As in Direct3D, a null `desc` asks for the whole resource, and a null `out` only validates.
  // A null descriptor is the unbound view.
  Verdict create_view(const ResourcePtr& resource, const AnyViewDesc* desc, ViewObject* out);
  // A refusal leaves `out` as it is.
  Verdict create_sampler(const SamplerDesc& desc, SamplerObject& out);
  [[nodiscard]] const SamplerObject& default_sampler() const { return default_sampler_; }

  // Replaces a whole subresource, at once.
  void update(Resource& resource, std::uint32_t subresource, std::vector<std::uint8_t> contents);
  // The same for a part of one. Returns the memory that it wrote.
  std::vector<AddressRange> update_box(Resource& resource, std::uint32_t subresource,
                                       const Box& box, std::span<const std::uint8_t> contents);
  // As Resource::map_tiles, at once. Returns the memory that it wrote.
  std::vector<AddressRange> map_tiles(Resource& resource, const TileRegion& region,
                                      const ResourcePtr& pool, std::uint64_t pool_tile);
  // Changes any bytes of a resource's packed contents. A texture shows that only after
  // flush_writes(), so that many small writes cost one tiling. Unmapped tiles drop theirs.
  void write(const ResourcePtr& resource, std::uint64_t offset_bytes,
             std::span<const std::uint8_t> bytes);
  void flush_writes();

  // Frees the memory of the resources that nobody holds any longer.
  void release_unused();
  [[nodiscard]] const Driver& driver() const { return driver_; }
  [[nodiscard]] const SparseMemory& memory() const { return driver_.memory(); }

 private:
  Device device_;
  Driver driver_;
  std::uint32_t last_view_serial_ = 0;
  std::uint32_t last_sampler_serial_ = 0;
  SamplerObject default_sampler_;
  // The new contents of whole subresources.
  std::map<std::pair<ResourcePtr, std::uint32_t>, std::vector<std::uint8_t>> unflushed_;
};

}  // namespace texsim
