// Traces of the commonest kind, which random tests seldom are for long: many quads in a row on one
// 2D view, with lanes that lie near each other.
#pragma once

#include <array>
#include <bit>
#include <cmath>

#include "descriptors/device/subresources.h"
#include "descriptors/formats/astc.h"
#include "testbench/stimulus/trace/trace.h"
#include "testbench/verify/random/contents.h"

namespace texsim::test {

inline Format surface_format(Random& random) {
  using enum Format;
  constexpr std::array kFormats = {
      kR8G8B8A8Unorm, kR8G8B8A8UnormSrgb, kB8G8R8A8Unorm,     kB8G8R8X8UnormSrgb, kBc1Unorm,
      kBc3UnormSrgb,  kBc7Unorm,          kEtc2R8G8B8A8Unorm, kR8G8Unorm,         kA8Unorm};
  if (random.chance(0.7)) return random.pick(kFormats);
  const int footprint = random.below(kAstcFootprints.size());
  return AstcVariant{footprint, random.chance(0.7) ? AstcProfile::kLdr : AstcProfile::kSrgb}
      .format();
}

inline ResourceRecord surface_texture(random::BiasedRandom& random, bool is_large) {
  ResourceRecord texture{.id = "t", .desc = {.format = surface_format(random)}};
  const FormatInfo& format = format_info(texture.desc.format);
  for (std::uint32_t* size : {&texture.desc.width, &texture.desc.height}) {
    const std::uint32_t most = 1 << (is_large ? 9 : random.below(8));
    *size = random.chance(0.5) ? most : most / 2 + 1 + random.below(most);
    if (format.is_compressed() && !format.is_khronos()) *size = (*size + 3) / 4 * 4;
  }
  texture.desc.array_size = !is_large && random.chance(0.2) ? 3 : 1;
  texture.desc.mip_levels =
      random.chance(0.2) ? 1 : std::bit_width(std::max(texture.desc.width, texture.desc.height));
  texture.data.bytes = draw_contents(random, {}, format, contents_bytes(texture.desc));
  return texture;
}

inline ViewRecord surface_view(Random& random, const ResourceDesc& desc) {
  ViewRecord view{.id = "v", .resource = "t", .desc = ViewDesc{}};
  view.desc->Format = desc.format;
  view.desc->ViewDimension = ViewDimension::kTexture2DArray;
  view.desc->Texture2DArray = {random.chance(0.8) ? 0 : random.below(desc.mip_levels),
                               kAllRemaining, random.below(desc.array_size), kAllRemaining};
  if (random.chance(0.3)) {
    Swizzle swizzle;
    for (auto& selector : swizzle) selector = random.below(6);
    view.additions.component_mapping = mapping_of(swizzle);
  }
  return view;
}

inline SamplerRecord surface_sampler(Random& random) {
  using enum AddressMode;
  SamplerRecord sampler{.id = "s"};
  if (random.chance(0.4)) sampler.desc.Filter = Filter{random.bits32() & 0x15};
  if (random.chance(0.25)) sampler.desc.Filter = Filter::kAnisotropic;
  sampler.desc.MaxAnisotropy = 1 + random.below(16);
  for (AddressMode* mode : {&sampler.desc.AddressU, &sampler.desc.AddressV})
    *mode = random.chance(0.5) ? kWrap : random.pick(std::array{kMirror, kClamp, kMirrorOnce});
  if (random.chance(0.2)) sampler.desc.MipLODBias = random.uniform(-3, 1);
  return sampler;
}

inline void place_quad(Random& random, const ResourceDesc& desc, Request& request) {
  constexpr std::array kOddOnes = {0x7FC00000U, 0x7F800000U, 0xFF800000U, 0x80000001U, 0x80000000U,
                                   0x80800000U, 0x3F000000U, 0xBF000000U, 0x4F000000U, 0xC2800000U};
  const auto bits = [](double value) { return std::bit_cast<std::uint32_t>(float(value)); };
  const double texels = std::exp2(random.uniform(-2, random.chance(0.8) ? 2 : 8));
  const double lod = random.uniform(-1, 4);
  const double slice = random.uniform(-1, 3);
  request.mask = random.chance(0.8) ? 15 : random.below(16);
  for (int axis = 0; axis < 2; ++axis) {
    const double size = axis == 0 ? desc.width : desc.height;
    double origin = random.chance(0.9) ? random.uniform(-2.5, 2.5) : random.uniform(-70, 70);
    if (random.chance(0.2)) origin = std::round(origin * 2 * size) / (2 * size);
    if (random.chance(0.1)) origin = std::round(origin);
    const double across = random.uniform(-1, 1) * texels / size;
    const double down = random.uniform(-1, 1) * texels / size;
    for (int lane = 0; lane < kLanes; ++lane) {
      request.coord[axis][lane] = bits(origin + (lane & 1) * across + (lane >> 1) * down);
      if (random.chance(0.005)) request.coord[axis][lane] = random.pick(kOddOnes);
      request.ddx[axis][lane] = bits(across * random.uniform(0.9, 1.1));
      request.ddy[axis][lane] = bits(down);
      request.coord[2][lane] = bits(slice + 0.02 * lane);
      request.scalar[lane] = bits(lod + 0.02 * lane);
    }
  }
}

// The first texture is large, and the others small.
inline Trace surface_trace(std::uint64_t seed, std::uint64_t requests) {
  random::BiasedRandom random(seed);
  Trace trace = {{HeaderRecord{.api = Api::kD3d12}}};
  for (std::uint64_t done = 0; done < requests;) {
    const bool is_large = done == 0;
    const ResourceRecord texture = surface_texture(random, is_large);
    trace.push_back({texture});
    trace.push_back({surface_view(random, texture.desc)});
    trace.push_back({surface_sampler(random)});
    RequestRecord record{.form = {.view = "v", .sampler = "s"}};
    record.request.op =
        random.pick(std::array{Op::kSample, Op::kSample, Op::kSampleB, Op::kSampleL, Op::kSampleD});
    record.form.fit(record.request.op, ViewDimension::kTexture2DArray);
    const std::uint64_t end =
        std::min(requests, done + (is_large ? requests / 4 : random.below(200)));
    for (; done < end; ++done) {
      place_quad(random, texture.desc, record.request);
      trace.push_back({record});
    }
  }
  return trace;
}

}  // namespace texsim::test
