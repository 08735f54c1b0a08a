#include "testbench/verify/random/thrash_phases.h"

#include <utility>

#include "testbench/verify/random/contents.h"
#include "testbench/verify/random/definitions.h"
#include "testbench/verify/random/thrasher.h"

namespace texsim::random {
namespace {

constexpr const char* kThrashedResourceId = "thrashed";
constexpr const char* kThrashedViewId = "thrashed_view";
constexpr const char* kThrashSamplerId = "thrash_sampler";
constexpr double kLaterThrashChance = 0.08;

void drop_anisotropic(std::vector<Filter>& filters) {
  const auto anisotropic = [](Filter filter) { return is_anisotropic(filter); };
  if (!std::ranges::all_of(filters, anisotropic)) std::erase_if(filters, anisotropic);
}

// What can aim each lane at one line: no cubes, no video formats, no queries and, if there is
// another filter, no anisotropic one. No shape may be left.
Choices choices_for_thrashing(Choices choices) {
  choices.undefined = false;
  for (const OpInfo& row : kOperations) {
    if (is_query(row.op) || is_lod_query(row.op))
      choices.op_bits &= ~(1U << static_cast<int>(row.op));
  }
  std::erase_if(choices.shapes, [&](const Shape& shape) {
    return is_cube(shape.dimension) || shape.video != Format::kUnknown ||
           std::ranges::none_of(kOperations,
                                [&](const OpInfo& row) { return choices.offers(shape, row.op); });
  });
  drop_anisotropic(choices.plain_filters);
  drop_anisotropic(choices.comparison_filters);
  return choices;
}

}  // namespace

ThrashPhases::ThrashPhases(std::uint64_t seed, const TestOptions& options,
                           trace::TraceWriter& writer)
    : rng_(Random(Random(~seed).bits64()).bits64()),
      options_(options),
      choices_(choices_for_thrashing(Choices(options.constraints))),
      writer_(writer),
      driver_(/*tile_contents=*/false,
              options.design.layout == TextureLayout::kLinear ? Tiling::kLinear : Tiling::kTiled),
      opens_the_test_(opens_by_thrashing(seed)) {}

std::uint64_t ThrashPhases::maybe_write(std::uint64_t most_requests) {
  const bool is_due = std::exchange(opens_the_test_, false) || rng_.chance(kLaterThrashChance);
  if (!is_due || choices_.shapes.empty()) return 0;

  const Shape shape = draw_shape(rng_, choices_.shapes);
  const ViewPtr view = write_view(shape);
  const Op op = draw_op(shape);
  RequestRecord record;
  record.form.fit(op, shape.dimension).view = kThrashedViewId;
  if (uses_sampler(op)) {
    write_sampler(compares(op));
    record.form.sampler = kThrashSamplerId;
  }

  Thrasher thrasher(rng_, options_.design, *view, unpack(driver_.view_words(*view)));
  const std::uint64_t length = 8 * options_.design.l1.ways + rng_.between(24, 72);
  const std::uint64_t requests = std::min(length, most_requests);
  for (std::uint64_t left = requests; left > 0; --left) {
    record.request = thrasher.next_request(op);
    writer_.write(record);
  }
  return requests;
}

ViewPtr ThrashPhases::write_view(const Shape& shape) {
  const Constraints& constraints = options_.constraints;
  const ResourceDesc desc =
      draw_resource_of_size(rng_, constraints, shape, bytes_to_thrash(options_.design, shape));
  const ViewDesc view_desc = whole_view(desc, shape);
  ResourcePtr resource;
  ViewPtr view;
  require(Device().create_resource(desc, &resource));
  require(Device().create_shader_resource_view(resource, &view_desc, &view));
  place(resource);

  ResourceRecord record{.id = kThrashedResourceId, .desc = desc};
  record.data.bytes =
      draw_contents(rng_, constraints, format_info(shape.format), contents_bytes(desc));
  writer_.write(std::move(record));
  writer_.write(
      ViewRecord{.id = kThrashedViewId, .resource = kThrashedResourceId, .desc = view_desc});
  return view;
}

// Loads come most often: nothing can take them to another line.
Op ThrashPhases::draw_op(const Shape& shape) {
  std::array<std::uint32_t, kOpCount> weights{};
  for (const OpInfo& row : kOperations) {
    if (choices_.offers(shape, row.op)) weights[static_cast<int>(row.op)] = is_load(row.op) ? 8 : 1;
  }
  return static_cast<Op>(rng_.weighted(weights));
}

void ThrashPhases::write_sampler(bool comparing) {
  writer_.write(SamplerRecord{kThrashSamplerId,
                              draw_sampler(rng_, options_.constraints, choices_, comparing)});
}

}  // namespace texsim::random
