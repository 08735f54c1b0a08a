#include "testbench/analysis/explain/steps.h"

#include <fmt/format.h>

#include <cmath>
#include <set>

#include "descriptors/words/layout.h"
#include "model/golden/address.h"
#include "model/golden/sampler.h"
#include "model/golden/texels.h"
#include "model/golden/transcript.h"
#include "support/sizes.h"
#include "testbench/analysis/explain/block_text.h"
#include "testbench/analysis/explain/descriptor_text.h"
#include "testbench/analysis/explain/pages_read.h"
#include "testbench/analysis/explain/text_table.h"

namespace texsim::explain {
namespace {

using golden::Source;

constexpr std::array kFaceNames = {"+X", "-X", "+Y", "-Y", "+Z", "-Z"};
constexpr double kWholeWeight = 65536;

std::string tuple_text(const std::vector<std::string>& items) {
  return fmt::format("({})", fmt::join(items, ", "));
}

// `show` turns 0 to count - 1 into an item.
std::string tuple_text(int count, const auto& show) {
  std::vector<std::string> items(count);
  for (int i = 0; i < count; ++i) items[i] = fmt::format("{}", show(i));
  return tuple_text(items);
}

std::string fx8_text(std::int32_t value) { return fmt::format("{}", value / 256.0); }

std::string operand_text(Op op, std::uint32_t bits) {
  return has_integer_operands(op) ? std::to_string(bits)
                                  : fmt::format("{}", std::bit_cast<float>(bits));
}

// One lane's steps, on a view that takes the request.
class LaneText {
 public:
  LaneText(const ExplainedRequest& explained, int lane, const golden::LaneSteps& steps)
      : explained_(explained),
        view_(*explained.view),
        op_(explained.request.op),
        lane_(lane),
        steps_(steps),
        fields_(unpack(explained.view_words)) {
    if (fields_.is_tiled_resource()) {
      pages_.emplace(view_.resource(), fields_.page_table_mib, *explained.memory);
    }
  }

  std::string text() {
    add_operands();
    if (steps_.point) add_point(*steps_.point);
    if (steps_.derivatives) add_derivatives(*steps_.derivatives);
    if (steps_.levels) add_levels(*steps_.levels);
    if (steps_.detail && steps_.detail->taps > 1) add_taps(*steps_.detail);
    if (is_query(op_)) add_query();
    std::string text = facts_.text();
    for (std::size_t i = 0; i < steps_.passes.size(); ++i) text += pass_text(i);
    return pages_ ? text + pages_->text() : text;
  }

 private:
  [[nodiscard]] int texel_axes() const {
    return is_cube(view_.dimension()) ? 2 : axis_count(view_.dimension());
  }

  [[nodiscard]] golden::Size size_of(std::uint32_t mip) const {
    return golden::size_of(lower(&view_), mip);
  }

  void add_operands() {
    const Request& request = explained_.request;
    const auto add = [&](const char* name, int count, const auto& operand) {
      if (count == 0) return;
      facts_.add(
          {name, tuple_text(count, [&](int i) { return operand_text(op_, operand[i][lane_]); })});
    };
    if (!is_query(op_)) add("coord", explained_.form.coords, request.coord);
    if (takes_gradients(op_)) {
      add("ddx", axis_count(view_.dimension()), request.ddx);
      add("ddy", axis_count(view_.dimension()), request.ddy);
    }
    if (takes_scalar(op_)) {
      facts_.add({std::string(scalar_name(op_)), operand_text(op_, request.scalar[lane_])});
    }
    if (has_lane_offsets(op_)) {
      facts_.add({"offset", tuple_text(2, [&](int i) { return steps_.point->offset[i]; })});
    } else if (request.offset != decltype(request.offset){}) {
      facts_.add({"offset", tuple_text(3, [&](int i) { return int{request.offset[i]}; })});
    }
  }

  void add_point(const golden::SamplePoint& point) {
    if (point.cube) {
      facts_.add({"face", fmt::format("{} ({})", point.cube->face, kFaceNames[point.cube->face])});
    }
    facts_.add({"position", tuple_text(texel_axes(), [&](int axis) {
                  const golden::Position& position = point.position[axis];
                  return position
                             ? fmt::format("{:.8g} = {:#x}/2^32", *position * 0x1p-32, *position)
                             : "none";
                })});
    if (is_array(view_.dimension())) {
      facts_.add(
          {point.cube ? "cube" : "slice", std::to_string(point.slice / (point.cube ? 6 : 1))});
    }
  }

  void add_derivatives(const golden::Derivatives& derivatives) {
    const bool on_cube = is_cube(view_.dimension());
    const auto vector = [&](int by) {
      return tuple_text(axis_count(view_.dimension()), [&](int axis) {
        const golden::Scaled& part = derivatives[by][axis];
        const double scale = on_cube ? 1 : size_of(0)[axis];
        return fmt::format("{:.6g}", std::ldexp(scale * part.value, part.exponent));
      });
    };
    facts_.add({"derivatives", fmt::format("by x {}, by y {}, {}", vector(0), vector(1),
                                           on_cube ? "of the direction" : "in texels of mip 0")});
  }

  void add_levels(const golden::Levels& levels) {
    const Filter filter =
        view_.format().is_integer() ? Filter::kMinMagMipPoint : explained_.sampler.Filter;
    const bool magnifies = levels.clamped <= 0;
    const bool is_linear = golden::filters_linearly(filter, levels);
    const bool lacks_derivatives = !steps_.derivatives && uses_derivatives(op_);
    facts_.add({"LOD", fmt::format("{}{}; biased {}; clamped {}; within the view's mips {}",
                                   fx8_text(levels.unbiased),
                                   lacks_derivatives ? " (a derivative is not finite)" : "",
                                   fx8_text(levels.biased), fx8_text(levels.clamped),
                                   fx8_text(levels.level))});
    if (view_.min_lod() > 0) {
      facts_.add(
          {"minimum LOD", fmt::format("{} in the resource's mips, of which the view starts at {}",
                                      format_float(view_.min_lod()), view_.first_mip())});
    }
    if (explained_.request.has_clamp) facts_.add({"clamp", clamp_text(levels)});
    facts_.add(
        {"filter",
         fmt::format("{}, so {}; {} between mips", magnifies ? "magnified" : "minified",
                     is_linear ? "linear" : "point", mip_is_linear(filter) ? "linear" : "point")});
  }

  // The lane's own clamp, and what it changes.
  [[nodiscard]] std::string clamp_text(const golden::Levels& levels) const {
    const std::uint32_t bits = explained_.request.clamp[lane_];
    const std::string clamp = operand_text(op_, bits);
    if (std::bit_cast<float>(bits) > static_cast<float>(view_.mip_count() - 1)) {
      return clamp + ", which lies past the view's last mip, so every texel is out of range";
    }
    Request unclamped = explained_.request;
    unclamped.has_clamp = false;
    golden::Transcript transcript;
    golden::execute(&view_, explained_.sampler, unclamped, {}, &transcript);
    const std::int32_t otherwise = transcript.lanes[lane_].levels->clamped;
    if (otherwise == levels.clamped) return clamp + ", which changes nothing";
    return fmt::format("{}, which wins: without it the clamped LOD would be {}", clamp,
                       fx8_text(otherwise));
  }

  [[nodiscard]] std::string resinfo_text() const {
    std::vector<std::string> parts = {"width", "height", "depth", "mips"};
    const bool inverts = op_info(op_).form == QueryForm::kRcpFloat;
    for (int axis = 0; axis < 3; ++axis) {
      if (axis >= texel_axes()) parts[axis] = "0";
      if (axis < texel_axes() && inverts) parts[axis].insert(0, "1/");
    }
    if (is_array(view_.dimension())) {
      parts[texel_axes()] = is_cube(view_.dimension()) ? "cubes" : "slices";
    }
    const std::uint32_t mip = explained_.request.scalar[lane_];
    if (mip >= view_.mip_count()) {
      return tuple_text(parts) + "; the view has no such mip, so its sizes are 0";
    }
    const golden::Size size = size_of(mip);
    return fmt::format("{}; the mip is {}", tuple_text(parts),
                       fmt::join(size.begin(), size.begin() + texel_axes(), "x"));
  }

  [[nodiscard]] std::string samplepos_text() const {
    const std::uint32_t samples = view_.sample_count();
    return explained_.request.scalar[lane_] >= samples
               ? fmt::format("zeros, since the view has only {}", counted(samples, "sample"))
               : fmt::format("(x, y, 0, 0), from the pixel's centre, in the standard pattern of {}",
                             counted(samples, "sample"));
  }

  void add_query() {
    const Op instruction = instruction_of(op_);
    if (instruction == Op::kResinfo) facts_.add({"returns", resinfo_text()});
    if (instruction == Op::kSamplepos) facts_.add({"returns", samplepos_text()});
    if (instruction == Op::kSampleinfo) facts_.add({"returns", "(samples, 0, 0, 0)"});
    if (instruction != Op::kBufinfo) return;
    const bool is_raw = view_.kind() == ViewKind::kRawBuffer;
    facts_.add(
        {"returns", fmt::format("the view's {}, four times", is_raw ? "bytes" : "elements")});
  }

  void add_taps(const golden::LevelOfDetail& detail) {
    const std::string step = tuple_text(2, [&](int axis) {
      return fmt::format("{:.6g}", detail.half_step_fx24[axis] * 0x1p-23 * size_of(0)[axis]);
    });
    facts_.add({"taps", fmt::format("{}, {} texels of mip 0 apart", detail.taps, step)});
  }

  // Of a dword.
  static std::uint64_t byte_of(const golden::TexelAddress& at) {
    return std::uint64_t{at.y} << 32 | at.x;
  }

  // In a tiled resource, counted from its start.
  [[nodiscard]] std::uint64_t layout_address_of(const golden::TexelAddress& at) const {
    if (view_.kind() != ViewKind::kTexture) {
      const bool counts_bytes = view_.kind() != ViewKind::kTypedBuffer;
      return fields_.base_address +
             (counts_bytes ? byte_of(at) : std::uint64_t{at.x} * view_.element_bytes());
    }
    const ElementLayout layout(fields_);
    const FormatInfo& format = view_.format();
    return layout.address(
        view_.first_slice() + at.slice,
        layout.mip(view_.first_mip() + at.mip)
            .index(at.x / format.block_width, at.y / format.block_height, at.z + at.sample));
  }

  // In memory; "unmapped" if it has no place there.
  [[nodiscard]] std::string address_text(const golden::TexelAddress& at) const {
    std::optional<std::uint64_t> address = layout_address_of(at);
    if (pages_) address = pages_->in_memory(*address);
    return address ? fmt::format("{:#x}", *address) : "unmapped";
  }

  [[nodiscard]] Tile tile_of(const golden::TexelAddress& at) const {
    const Resource& resource = view_.resource();
    const TileLayout& tiles = resource.tile_mappings()->layout();
    if (resource.is_buffer()) return tiles.place(0, layout_address_of(at), 0, 0).tile;
    const std::uint32_t subresource =
        (view_.first_slice() + at.slice) * resource.desc().mip_levels + view_.first_mip() + at.mip;
    const FormatInfo& format = view_.format();
    return tiles
        .place(subresource, at.x / format.block_width, at.y / format.block_height, at.sample)
        .tile;
  }

  // The address, and in a tiled resource its page, which the lane's table of pages then has.
  std::string place_text(const golden::TexelAddress& at) {
    if (!pages_) return address_text(at);
    return fmt::format("{} ({})", address_text(at),
                       pages_->add(layout_address_of(at), tile_of(at)));
  }

  // In memory order: the texel, or the pair or block that holds it.
  [[nodiscard]] std::vector<std::uint8_t> stored_bytes(const golden::TexelAddress& at) const {
    const FormatInfo& format = view_.format();
    const std::size_t size_bytes = format.element_bytes();
    const std::uint8_t* bytes =
        view_.kind() == ViewKind::kTexture
            ? view_.surface(at.mip, at.slice)
                  .element(at.x / format.block_width, at.y / format.block_height, at.z, at.sample)
            : lower(&view_).buffer_range(at.x * size_bytes, size_bytes);
    std::vector<std::uint8_t> stored(size_bytes);
    if (bytes != nullptr) std::copy_n(bytes, size_bytes, stored.begin());
    return stored;
  }

  // Of the pass's blocks, those that this lane has not shown yet.
  std::string blocks_text(const golden::Pass& pass) {
    std::string text;
    for (const golden::PassTexel& texel : pass.texels) {
      if (texel.source != Source::kMemory) continue;
      const std::string address = address_text(texel.address);
      if (!blocks_shown_.insert(address).second) continue;
      std::string prefix = fmt::format("block at {}: ", address);
      for (const std::string& line : block_lines(view_.format(), stored_bytes(texel.address))) {
        text += fmt::format("    {}{}\n", std::exchange(prefix, ""), line);
      }
    }
    return text;
  }

  [[nodiscard]] std::string coordinates_text(const golden::TexelAddress& at) const {
    const std::array coordinates = {at.x, at.y, at.z};
    std::string text = tuple_text(texel_axes(), [&](int axis) { return coordinates[axis]; });
    const ViewDimension dimension = view_.dimension();
    if (is_cube(dimension)) text += fmt::format(" {}", kFaceNames[at.slice % 6]);
    if (is_array(dimension)) text += fmt::format(" slice {}", at.slice);
    if (is_multisampled(dimension)) text += fmt::format(" sample {}", at.sample);
    return text;
  }

  // Before any comparison.
  [[nodiscard]] golden::Texel texel_of(const golden::PassTexel& texel,
                                       const texel::TexelFormat& format) const {
    if (!compares(op_)) return texel.value;
    if (texel.source == Source::kMemory) {
      return golden::read_texel(view_.format(), format,
                                view_.surface(texel.address.mip, texel.address.slice),
                                texel.address);
    }
    return texel.source == Source::kBorder
               ? golden::border_texel(format, explained_.sampler.BorderColor)
               : golden::Texel{};
  }

  std::string decoded_text(const golden::PassTexel& texel) {
    const texel::TexelFormat format = texel::texel_format(view_.format());
    const LaneResult value = golden::texel_result(format, texel_of(texel, format));
    std::string text = values_text(values_of(value, value_type(Op::kLd, &view_)));
    if (compares(op_)) text += texel.value[0] != 0 ? " passes" : " fails";
    return text;
  }

  std::vector<std::string> texel_row(const golden::PassTexel& texel) {
    const std::string weight = is_sample(op_) ? fmt::format("{}/65536", texel.weight) : "";
    switch (texel.source) {
      case Source::kMemory:
        return {coordinates_text(texel.address), place_text(texel.address), weight,
                fmt::format("{:02x}", fmt::join(stored_bytes(texel.address), "")),
                decoded_text(texel)};
      case Source::kUnmapped:
        return {coordinates_text(texel.address), place_text(texel.address), weight, "",
                decoded_text(texel)};
      case Source::kBorder:
        return {"border", "", weight, "", decoded_text(texel)};
      case Source::kZero:
        return {"out of range", "", weight, "", decoded_text(texel)};
      default:
        return {"cube corner", "", "", "", "the other three stand in for it"};
    }
  }

  std::string dwords_text(const golden::Pass& pass) {
    TextTable table;
    table.add({"byte of the view", "address", "dword"});
    for (const golden::PassTexel& texel : pass.texels) {
      table.add({std::to_string(byte_of(texel.address)),
                 texel.source == Source::kZero ? "out of range" : place_text(texel.address),
                 fmt::format("{:#010x}", texel.value[0])});
    }
    return table.text(4);
  }

  [[nodiscard]] std::string pass_heading(std::size_t number) const {
    const golden::Pass& pass = steps_.passes[number];
    const golden::Size size = size_of(pass.mip);
    return fmt::format(
        "  pass {}: {}mip {} ({}), weight {}, from texel {}\n", number,
        steps_.detail && steps_.detail->taps > 1 ? fmt::format("tap {}, ", pass.tap) : "", pass.mip,
        fmt::join(size.begin(), size.begin() + texel_axes(), "x"), pass.weight / kWholeWeight,
        tuple_text(texel_axes(), [&](int axis) {
          // Each depth slice is a pass of its own, whose weight has the fraction.
          const golden::AxisSpan& span = pass.spans[axis];
          return axis == 2 ? std::to_string(span.index)
                           : fmt::format("{} + {}/256", span.index, span.fraction);
        }));
  }

  std::string pass_text(std::size_t number) {
    const golden::Pass& pass = steps_.passes[number];
    if (is_dword_load(op_)) return dwords_text(pass);
    TextTable table;
    table.add({"texel", "address", is_sample(op_) ? "weight" : "", "stored", "value"});
    for (const golden::PassTexel& texel : pass.texels) {
      if (texel.source != Source::kUnused) table.add(texel_row(texel));
    }
    return (uses_sampler(op_) ? pass_heading(number) : "") + table.text(4) + blocks_text(pass);
  }

  const ExplainedRequest& explained_;
  const View& view_;
  Op op_;
  int lane_;
  const golden::LaneSteps& steps_;
  ViewFields fields_;
  TextTable facts_;
  std::set<std::string> blocks_shown_;  // by address
  std::optional<PagesRead> pages_;      // of a tiled resource
};

// What the component mapping does to this instruction; empty if nothing.
std::string mapping_text(const View& view, const Request& request) {
  const Op op = request.op;
  if (view.swizzle() == kIdentitySwizzle) return {};
  const std::string mapping = swizzle_text(view.swizzle());
  if (compares(op)) return fmt::format("  mapping {}, which a comparison ignores\n", mapping);
  if (is_gather(op)) {
    return fmt::format("  mapping {}, so channel {} gathers {}\n", mapping, "rgba"[request.channel],
                       "rgba01"[view.swizzle()[request.channel]]);
  }
  if (!is_sample(op) && !is_texel_load(op)) return {};
  return fmt::format("  mapping {}, which picks the result from the {}\n", mapping,
                     is_sample(op) ? "filtered value" : "texel");
}

std::string descriptors_text(const ExplainedRequest& explained) {
  const View* view = explained.view;
  const Op op = explained.request.op;
  if (view == nullptr) {
    return op_info(op).form == QueryForm::kRcpFloat
               ? "\nNo view is bound, so each size is 0, whose reciprocal is infinite.\n"
               : "\nNo view is bound, so every lane returns zeros.\n";
  }
  std::string text =
      fmt::format("\nView {}\n  of a {}\n{}", view_desc_text(*view),
                  resource_text(view->resource()), descriptor_text(explained.view_words));
  if (uses_sampler(op)) {
    text += fmt::format("\nSampler {}\n{}", name_of(explained.sampler.Filter),
                        descriptor_text(explained.sampler_words));
  }
  if (!golden::view_takes(*view, op)) {
    text += fmt::format("\n{} cannot read this view, so every lane returns zeros.\n", name_of(op));
  }
  return text;
}

}  // namespace

std::string steps_text(const ExplainedRequest& explained, unsigned lanes) {
  const Request& request = explained.request;
  golden::Transcript transcript;
  const auto [result, statuses] =
      golden::execute(lower(explained.view), explained.sampler, request, {}, &transcript);
  const bool is_tiled = explained.view != nullptr && explained.view->resource().desc().is_tiled();
  const bool has_steps =
      explained.view != nullptr && golden::view_takes(*explained.view, request.op);
  std::string text = descriptors_text(explained);
  for (int lane = 0; lane < kLanes; ++lane) {
    if ((lanes >> lane & 1) == 0) continue;
    text += fmt::format("\nLane {}\n", lane);
    if ((request.mask >> lane & 1) == 0) {
      text += "  It is outside the mask.\n";
    } else if (has_steps) {
      text += LaneText(explained, lane, transcript.lanes[lane]).text();
      text += mapping_text(*explained.view, request);
    }
    text +=
        fmt::format("  result {} = {:#010x}\n",
                    values_text(values_of(result[lane], value_type(request.op, explained.view))),
                    fmt::join(result[lane], " "));
    if (!request.wants_status && !(is_tiled && has_status(request.op))) continue;
    text += statuses[lane] == LaneStatus::kUnmapped ? "  status false: it read an unmapped tile\n"
                                                    : "  status true: it read no unmapped tile\n";
  }
  return text;
}

}  // namespace texsim::explain
