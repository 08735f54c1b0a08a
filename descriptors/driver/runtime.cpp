#include "descriptors/driver/runtime.h"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

#include "descriptors/device/boxes.h"
#include "descriptors/device/tile_mappings.h"

namespace texsim {
namespace {

// The subresource that holds a byte of the contents.
std::uint32_t subresource_at(const ResourceDesc& desc, std::uint64_t offset_bytes) {
  auto index = static_cast<std::uint32_t>(offset_bytes / (contents_bytes(desc) / desc.array_size) *
                                          desc.mip_levels);
  while (subresource_offset_bytes(desc, index) + subresource_bytes(desc, index) <= offset_bytes) {
    ++index;
  }
  return index;
}

// A tiled texture has no packed contents to patch, so it takes boxes. This writes the largest one
// that the bytes start with, or else a part of one element, and returns how many bytes that was.
std::size_t write_first_box(Runtime& runtime, Resource& texture, std::uint64_t offset_bytes,
                            std::span<const std::uint8_t> bytes) {
  const ResourceDesc& desc = texture.desc();
  const std::uint32_t index = subresource_at(desc, offset_bytes);
  const std::uint32_t mip = index % desc.mip_levels;
  const PlaneLayout& layout = texture.layout(mip, 0);
  const std::uint64_t column_bytes = std::uint64_t{layout.samples} * layout.element_bytes;
  offset_bytes -= subresource_offset_bytes(desc, index);
  const std::uint64_t row = offset_bytes / layout.row_pitch_bytes();
  const std::uint64_t column = offset_bytes / column_bytes % layout.columns;
  const auto write = [&](std::uint64_t columns, std::uint64_t rows, const std::uint8_t* from) {
    const FormatInfo& format = format_info(desc.format);
    const Box whole = whole_box(desc, index);
    const Box box = {.left = column * format.block_width,
                     .top = row * format.block_height,
                     .right = std::min((column + columns) * format.block_width, whole.right),
                     .bottom = std::min((row + rows) * format.block_height, whole.bottom)};
    const std::span contents(from, columns * rows * column_bytes);
    runtime.update_box(texture, index, box, contents);
    return contents.size();
  };

  const std::uint64_t kept_bytes = offset_bytes % column_bytes;
  if (kept_bytes == 0 && bytes.size() >= column_bytes) {
    const std::uint64_t whole_rows = column == 0 ? bytes.size() / layout.row_pitch_bytes() : 0;
    return write(std::min(bytes.size() / column_bytes, layout.columns - column),
                 std::clamp<std::uint64_t>(whole_rows, 1, layout.rows - row), bytes.data());
  }
  std::vector<std::uint8_t> patched(column_bytes);
  if (const std::uint8_t* stored =
          texture.tile_mappings()->element(mip, index / desc.mip_levels, column, row, 0)) {
    std::copy_n(stored, column_bytes, patched.begin());
  }
  const std::size_t count = std::min(bytes.size(), column_bytes - kept_bytes);
  std::copy_n(bytes.begin(), count, &patched[kept_bytes]);
  write(1, 1, patched.data());
  return count;
}

}  // namespace

Runtime::Runtime(Api api, Driver driver)
    : device_(api),
      driver_(std::move(driver)),
      default_sampler_{{}, Driver::sampler_words({}), ++last_sampler_serial_} {}

Verdict Runtime::load(ResourcePtr& resource, const ContentsReader& read) {
  Verdict verdict = driver_.load_from(resource, read);
  if (verdict.failed()) resource = nullptr;
  return verdict;
}

Verdict Runtime::create_view(const ResourcePtr& resource, const AnyViewDesc* desc,
                             ViewObject* out) {
  ViewPtr view;
  Verdict verdict = device_.create_any_view(resource, desc, out != nullptr ? &view : nullptr);
  if (out != nullptr) {
    *out = view ? ViewObject{view, driver_.view_words(*view), ++last_view_serial_} : ViewObject{};
  }
  return verdict;
}

Verdict Runtime::create_sampler(const SamplerDesc& desc, SamplerObject& out) {
  Verdict verdict = device_.create_sampler_state(desc);
  if (!verdict.failed()) out = {desc, Driver::sampler_words(desc), ++last_sampler_serial_};
  return verdict;
}

void Runtime::update(Resource& resource, std::uint32_t subresource,
                     std::vector<std::uint8_t> contents) {
  resource.update(subresource, std::move(contents));
  driver_.update(resource, subresource);
}

std::vector<AddressRange> Runtime::update_box(Resource& resource, std::uint32_t subresource,
                                              const Box& box,
                                              std::span<const std::uint8_t> contents) {
  resource.update_box(subresource, box, contents);
  return driver_.update_box(resource, subresource, box);
}

std::vector<AddressRange> Runtime::map_tiles(Resource& resource, const TileRegion& region,
                                             const ResourcePtr& pool, std::uint64_t pool_tile) {
  resource.map_tiles(region, pool, pool_tile);
  return driver_.map_tiles(resource, region);
}

void Runtime::write(const ResourcePtr& resource, std::uint64_t offset_bytes,
                    std::span<const std::uint8_t> bytes) {
  const ResourceDesc& desc = resource->desc();
  const std::uint64_t total_bytes = contents_bytes(desc);
  if (offset_bytes > total_bytes || bytes.size() > total_bytes - offset_bytes) {
    throw std::invalid_argument(fmt::format("{} bytes at offset {} do not fit in the resource's {}",
                                            bytes.size(), offset_bytes, total_bytes));
  }
  if (resource->is_buffer()) {
    update_box(*resource, 0, {.left = offset_bytes, .right = offset_bytes + bytes.size()}, bytes);
    return;
  }
  if (desc.is_tiled()) {
    for (std::size_t done = 0; done < bytes.size();) {
      done += write_first_box(*this, *resource, offset_bytes + done, bytes.subspan(done));
    }
    return;
  }
  while (!bytes.empty()) {
    const std::uint32_t index = subresource_at(desc, offset_bytes);
    auto found = unflushed_.find({resource, index});
    if (found == unflushed_.end()) {
      std::vector<std::uint8_t> copy(subresource_bytes(desc, index));
      std::ranges::copy(resource->subresource(index), copy.begin());
      found = unflushed_.emplace(std::pair(resource, index), std::move(copy)).first;
    }
    const auto destination =
        std::span(found->second).subspan(offset_bytes - subresource_offset_bytes(desc, index));
    const std::size_t count = std::min(destination.size(), bytes.size());
    std::copy_n(bytes.begin(), count, destination.begin());
    bytes = bytes.subspan(count);
    offset_bytes += count;
  }
}

void Runtime::flush_writes() {
  while (!unflushed_.empty()) {
    auto written = unflushed_.extract(unflushed_.begin());
    update(*written.key().first, written.key().second, std::move(written.mapped()));
  }
}

void Runtime::release_unused() {
  flush_writes();  // they hold their resources
  driver_.release_unused();
}

}  // namespace texsim
