#include "testbench/harness/simulator/resources.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "descriptors/device/bind_rules.h"
#include "descriptors/device/tile_rules.h"
#include "support/error.h"
#include "support/input_file.h"
#include "testbench/stimulus/images/texture.h"

namespace texsim::simulator {
namespace {

images::Texture load_file(const Blob& file, const TraceLimits& limits) {
  return file.bytes ? images::decode_texture(*file.bytes, file.name, limits.resource_bytes)
                    : images::load_texture(file.path, limits.resource_bytes);
}

Verdict create_from_file(const Device& device, const ResourceRecord& record,
                         const TraceLimits& limits, ResourcePtr& out,
                         std::vector<std::string>* warnings) {
  images::Texture texture = load_file(record.file, limits);
  if (!texture.refusal.empty()) return {HResult::kInvalidArg, texture.refusal};
  if (warnings != nullptr) *warnings = std::move(texture.warnings);
  ResourceDesc& desc = texture.desc;
  desc.bind_flags = record.desc.bind_flags;
  desc.misc_flags |= record.desc.misc_flags;
  if (const Format wanted = record.desc.format;
      wanted != Format::kUnknown && wanted != desc.format) {
    const FormatInfo& held = format_info(desc.format);
    if (!held.is_of_family_of(format_info(wanted))) {
      const std::string family = held.is_khronos()
                                     ? std::string(held.name.substr(0, held.name.rfind('_')))
                                     : name_of(held.family);
      return {HResult::kInvalidArg,
              fmt::format("Format is {}, but the file holds {}, which {}", name_of(wanted),
                          name_of(desc.format),
                          held.is_of_family_of(held)
                              ? "can be re-typed only within the family of " + family
                              : "has no family to be re-typed within")};
    }
    desc.format = wanted;
  }
  const Verdict verdict = device.create_castable_resource(desc, record.castable_formats, &out);
  if (!verdict.failed()) out->set_contents(std::move(texture.contents));
  return verdict;
}

// Padded contents may go on past the last row, so a file is read only as far as the rows can reach.
Bytes take_padded_contents(ResourceRecord& record, const ResourceDesc& desc,
                           const TraceLimits& limits) {
  if (record.data.bytes) return std::move(*record.data.bytes);
  constexpr std::uint64_t kMostPlanes = 2;
  const std::uint64_t layer_bytes =
      record.depth_pitch_bytes + kMostPlanes * record.row_pitch_bytes * desc.height;
  const std::uint64_t reach_bytes =
      contents_bytes(desc) + layer_bytes * desc.depth * desc.array_size;
  InputFile file(record.data.path);
  const std::uint64_t size_bytes =
      std::min(reach_bytes, file.size_bytes().value_or(limits.resource_bytes));
  trace::check_contents_size(size_bytes, limits);
  Bytes padded(size_bytes);
  padded.resize(file.read_fully(padded.data(), padded.size()));
  return padded;
}

Verdict create_from_members(const Device& device, ResourceRecord& record, const TraceLimits& limits,
                            ResourcePtr& out) {
  const Verdict verdict =
      device.create_castable_resource(record.desc, record.castable_formats, &out);
  if (verdict.failed() || !record.data.given()) return verdict;
  const ResourceDesc& desc = out->desc();
  if (record.row_pitch_bytes != 0 || record.depth_pitch_bytes != 0) {
    out->set_contents(remove_padding(desc, take_padded_contents(record, desc, limits),
                                     record.row_pitch_bytes, record.depth_pitch_bytes));
  } else {
    out->set_contents(take_contents(record.data, contents_bytes(desc), limits));
  }
  return verdict;
}

}  // namespace

Bytes take_contents(Blob& blob, std::uint64_t wanted_bytes, const TraceLimits& limits) {
  if (blob.bytes) return std::move(*blob.bytes);
  // Up to this, the resource judges the size itself: NV11 may come with DXGI's padding.
  const std::uint64_t most_bytes = 2 * std::min(wanted_bytes, UINT64_MAX / 4) + (64 << 10);
  std::error_code error;
  const std::uint64_t size_bytes = std::filesystem::file_size(blob.path, error);
  if (!error && size_bytes > most_bytes) {
    throw InputError(blob.path.native(),
                     fmt::format("the contents are {} bytes, but there is room for {}", size_bytes,
                                 wanted_bytes));
  }
  return most_bytes < limits.resource_bytes ? read_whole_file(blob.path, most_bytes)
                                            : trace::read_contents_file(blob.path, limits);
}

Verdict create_resource(const Device& device, ResourceRecord record, const TraceLimits& limits,
                        ResourcePtr* out, std::vector<std::string>* warnings) {
  ResourcePtr resource;
  Verdict verdict = check_usage(record.usage, record.desc.bind_flags);
  if (!verdict.failed() && (record.data.given() || record.file.given())) {
    verdict = check_initial_contents(record.desc);
  }
  if (verdict.failed()) {
    *out = nullptr;
    return verdict;
  }
  try {
    verdict = record.file.given() ? create_from_file(device, record, limits, resource, warnings)
                                  : create_from_members(device, record, limits, resource);
  } catch (const std::invalid_argument& error) {
    throw InputError(error.what());
  }
  if (resource) resource->set_min_lod(record.min_lod);
  *out = std::move(resource);
  return verdict;
}

std::vector<std::string> texture_warnings(const ResourceRecord& record, const TraceLimits& limits) {
  std::error_code ignored;
  if (!record.file.bytes && !is_regular_file(record.file.path, ignored)) return {};
  try {
    return load_file(record.file, limits).warnings;
  } catch (const InputError&) {
    return {};  // whoever plays the record is told why
  }
}

}  // namespace texsim::simulator
