#include "descriptors/device/boxes.h"

#include <fmt/core.h>

#include <stdexcept>

#include "descriptors/device/subresources.h"
#include "descriptors/formats/formats.h"
#include "support/integers.h"

namespace texsim {
namespace {

// One axis of a box, and what the subresource has along it.
struct BoxAxis {
  const char* start_member;
  const char* end_member;
  std::uint64_t start, end;
  std::uint64_t size;
  std::uint32_t step = 1;  // of blocks, pairs or chroma samples
};

void check_axis(const BoxAxis& axis, const ResourceDesc& desc, std::uint32_t subresource) {
  if (axis.end > axis.size) {
    throw std::invalid_argument(fmt::format("box: {} is {}, but subresource {} ends at {}",
                                            axis.end_member, axis.end, subresource, axis.size));
  }
  if (axis.start > axis.end) {
    throw std::invalid_argument(fmt::format("box: {} is {}, which lies beyond {}, {}",
                                            axis.start_member, axis.start, axis.end_member,
                                            axis.end));
  }
  for (const auto& [member, edge] :
       {std::pair(axis.start_member, axis.start), std::pair(axis.end_member, axis.end)}) {
    if (edge % axis.step == 0 || edge == axis.size) continue;
    throw std::invalid_argument(
        fmt::format("box: {} is {}, but in a {} texture it must be a multiple of {}, or the mip's "
                    "end, {}",
                    member, edge, name_of(desc.format), axis.step, axis.size));
  }
}

Box in_steps(const Box& box, std::uint64_t step_x, std::uint64_t step_y) {
  return {.left = box.left / step_x,
          .top = box.top / step_y,
          .front = box.front,
          .right = divide_up(box.right, step_x),
          .bottom = divide_up(box.bottom, step_y),
          .back = box.back};
}

}  // namespace

void check_subresource(const ResourceDesc& desc, std::uint32_t subresource) {
  if (subresource < subresource_count(desc)) return;
  throw std::invalid_argument(fmt::format("subresource is {}, but the resource has only 0 to {}",
                                          subresource, subresource_count(desc) - 1));
}

Box whole_box(const ResourceDesc& desc, std::uint32_t subresource) {
  check_subresource(desc, subresource);
  const std::uint32_t mip = subresource % desc.mip_levels;
  return {.right = desc.dimension == ResourceDimension::kBuffer ? desc.buffer_bytes()
                                                                : mip_size(desc.width, mip),
          .bottom = mip_size(desc.height, mip),
          .back = mip_size(desc.depth, mip)};
}

std::vector<Box> element_boxes(const ResourceDesc& desc, std::uint32_t subresource,
                               const Box& box) {
  const Box whole = whole_box(desc, subresource);
  const FormatInfo& format = format_info(desc.format);
  const std::uint32_t step_x = format.block_width * format.chroma_step_x;
  const std::uint32_t step_y = format.block_height * format.chroma_step_y;
  check_axis({"left", "right", box.left, box.right, whole.right, step_x}, desc, subresource);
  check_axis({"top", "bottom", box.top, box.bottom, whole.bottom, step_y}, desc, subresource);
  check_axis({"front", "back", box.front, box.back, whole.back}, desc, subresource);
  if (box_volume(box) == 0) return {};
  std::vector<Box> planes = {in_steps(box, format.block_width, format.block_height)};
  if (plane_count(desc) == 2) planes.push_back(in_steps(box, step_x, step_y));
  return planes;
}

std::uint64_t box_bytes(const ResourceDesc& desc, std::uint32_t subresource, const Box& box) {
  std::uint64_t bytes = 0;
  std::uint32_t plane = 0;
  for (const Box& elements : element_boxes(desc, subresource, box)) {
    const PlaneLayout layout = plane_layout(desc, subresource % desc.mip_levels, plane++);
    bytes += box_volume(elements) * layout.samples * layout.element_bytes;
  }
  return bytes;
}

}  // namespace texsim
