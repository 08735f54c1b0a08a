// Short ways to write descriptions in tests.
#pragma once

#include <stdexcept>

#include "descriptors/device/device.h"

namespace texsim::test {

constexpr std::uint32_t kAll = kAllRemaining;

inline ResourceDesc buffer(std::uint32_t bytes, std::uint32_t misc = 0, std::uint32_t stride = 0,
                           std::uint32_t binds = kBindShaderResource) {
  return {.dimension = ResourceDimension::kBuffer,
          .byte_width = bytes,
          .structure_byte_stride = stride,
          .bind_flags = binds,
          .misc_flags = misc};
}

inline ResourceDesc texture(Format format, std::uint32_t width = 16, std::uint32_t height = 16,
                            std::uint32_t mips = 1, std::uint32_t slices = 1) {
  return {
      .width = width, .height = height, .array_size = slices, .mip_levels = mips, .format = format};
}

inline ResourceDesc line(Format format, std::uint32_t width, std::uint32_t slices = 1) {
  ResourceDesc desc = texture(format, width, 1, 1, slices);
  desc.dimension = ResourceDimension::kTexture1D;
  return desc;
}

inline ResourceDesc volume(Format format, std::uint32_t edge, std::uint32_t depth,
                           std::uint32_t mips = 1) {
  ResourceDesc desc = texture(format, edge, edge, mips);
  desc.dimension = ResourceDimension::kTexture3D;
  desc.depth = depth;
  return desc;
}

inline ResourceDesc flagged(ResourceDesc desc, std::uint32_t binds, std::uint32_t misc = 0) {
  desc.bind_flags = binds;
  desc.misc_flags = misc;
  return desc;
}

inline ResourceDesc cube(std::uint32_t slices, std::uint32_t height = 16) {
  return flagged(texture(Format::kR8Unorm, 16, height, 1, slices), kBindShaderResource,
                 kMiscTextureCube);
}

inline ResourceDesc multisampled(ResourceDesc desc, std::uint32_t samples) {
  desc.sample_count = samples;
  return desc;
}

inline ResourcePtr create(const ResourceDesc& desc, Api api = Api::kD3d11) {
  ResourcePtr resource;
  const Verdict verdict = Device(api).create_resource(desc, &resource);
  if (verdict.failed()) throw std::invalid_argument(verdict.reason);
  return resource;
}

inline ViewPtr create(const ResourcePtr& resource, const ViewDesc& desc) {
  ViewPtr view;
  const Verdict verdict = Device().create_shader_resource_view(resource, &desc, &view);
  if (verdict.failed()) throw std::invalid_argument(verdict.reason);
  return view;
}

}  // namespace texsim::test
