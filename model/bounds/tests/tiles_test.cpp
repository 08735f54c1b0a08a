// Statuses, clamps, unmapped texels and the float queries, on random tiled resources: the golden
// sampler must never be refused, and designs with a mistake nearly always.
#include <gtest/gtest.h>

#include <functional>

#include "descriptors/device/rules.h"
#include "descriptors/device/tile_mappings.h"
#include "model/bounds/bounds.h"
#include "model/bounds/tests/random_cases.h"
#include "model/golden/transcript.h"

namespace texsim::bounds {
namespace {

using namespace test;

constexpr std::uint32_t kPoolTiles = 8;

struct TiledCase {
  LoweredView view;
  SamplerDesc sampler;
  Request request;

  [[nodiscard]] Response response() const { return golden::execute(view, sampler, request); }
};

// Textures of 2x2 tiles and buffers of two, each tile mapped by chance, and requests at their
// edges.
class TiledCases {
 public:
  TiledCases() {
    device_.create_resource({.dimension = ResourceDimension::kBuffer,
                             .byte_width = kPoolTiles * kTileBytes,
                             .bind_flags = 0,
                             .misc_flags = kMiscTilePool},
                            &pool_);
    std::vector<std::uint8_t> bytes(kPoolTiles * kTileBytes);
    for (std::uint8_t& byte : bytes) byte = random_.bits32();
    pool_->update(0, std::move(bytes));
  }

  ViewPtr view() {
    using enum ViewDimension;
    const ViewDimension dimension = random_.pick(std::array{
        kTexture2D, kTexture2D, kTexture2D, kTextureCube, kTexture2DArray, kTexture2DMs, kBuffer});
    const bool takes_blocks = !is_buffer(dimension) && !is_multisampled(dimension);
    const Format format =
        takes_blocks && random_.chance(0.5)
            ? random_.pick(
                  std::array{Format::kBc1Unorm, Format::kBc3Unorm, Format::kEtc2R8G8B8Unorm})
            : random_.pick(std::array{Format::kR8Unorm, Format::kR16Unorm, Format::kR8G8B8A8Unorm,
                                      Format::kR16G16B16A16Unorm});
    ResourcePtr resource;
    device_.create_resource(desc_of(dimension, format), &resource);
    map_by_chance(*resource);
    const std::uint32_t first_mip = random_.chance(0.3) && dimension == kTexture2D ? 1 : 0;
    const ViewDesc desc =
        is_buffer(dimension)
            ? make_view_desc(format, dimension, {0, 2 * first_tile_elements(format)})
            : make_texture_view_desc(
                  format, dimension,
                  {.first_mip = first_mip, .mips = kAllRemaining, .layers = kAllRemaining});
    ViewPtr view;
    device_.create_shader_resource_view(resource, &desc, &view);
    return view;
  }

  TiledCase draw(const View& view) {
    Request request = cases_.request(view);
    if (!is_query(request.op)) aim(request, view);
    request.wants_status = has_status(request.op);
    request.has_clamp = takes_clamp(request.op) && random_.chance(0.4);
    for (std::uint32_t& clamp : request.clamp) {
      clamp = bits_of(random_.chance(0.3) ? random_.between(-1, 3) : random_.uniform(-1, 4));
    }
    return {lower(&view), cases_.sampler(request.op), request};
  }

 private:
  static std::uint32_t first_tile_elements(Format format) {
    return kTileBytes / format_info(format).element_bytes();
  }

  static ResourceDesc desc_of(ViewDimension dimension, Format format) {
    ResourceDesc desc{.misc_flags = kMiscTiled};
    if (is_buffer(dimension)) {
      desc.dimension = ResourceDimension::kBuffer;
      desc.byte_width = 2 * kTileBytes;
      return desc;
    }
    desc.format = format;
    desc.sample_count = is_multisampled(dimension) ? 4 : 1;
    const TileLayout layout(desc);
    desc.width = 2 * layout.columns() * format_info(format).block_width;
    desc.height = 2 * layout.rows() * format_info(format).block_height;
    if (dimension == ViewDimension::kTexture2D) desc.mip_levels = 0;
    if (is_array(dimension)) desc.array_size = desc.mip_levels = 2;
    if (is_cube(dimension)) {
      desc.height = desc.width;
      desc.array_size = kCubeFaces;
      desc.misc_flags |= kMiscTextureCube;
    }
    return desc;
  }

  void map_by_chance(Resource& resource) {
    const TileLayout& layout = resource.tile_mappings()->layout();
    const ResourceDesc& desc = resource.desc();
    for (std::uint32_t subresource = 0; subresource < subresource_count(desc); ++subresource) {
      const std::uint32_t edge = subresource % desc.mip_levels == 0 ? 2 : 1;
      for (std::uint32_t tile = 0; tile < (resource.is_buffer() ? 2 : edge * edge); ++tile) {
        const bool is_later_in_tail = subresource % desc.mip_levels > layout.first_packed_mip();
        if (is_later_in_tail || random_.chance(0.4)) continue;
        resource.map_tiles({subresource, tile % 2, tile / 2}, pool_, random_.below(kPoolTiles / 2));
      }
    }
  }

  void aim(Request& request, const View& view) {
    for (int axis = 0; axis < 2; ++axis) {
      Quad& coord = request.coord[axis];
      const std::uint32_t size = is_buffer(view.dimension()) ? view.element_count()
                                 : axis == 0                 ? view.width()
                                                             : view.height();
      if (!uses_sampler(request.op)) {
        for (std::uint32_t& lane : coord) lane += size / 2 - 2;
        continue;
      }
      const double texels = random_.chance(0.4) ? -0.5 : random_.uniform(-1, 1);
      const double first = float_of(coord[0]);
      const double edge = is_cube(view.dimension())
                              ? std::copysign(float_of(request.coord[2][0]), first)
                              : std::round(2 * first) / 2;
      for (std::uint32_t& lane : coord) {
        lane = bits_of(float_of(lane) - first + edge + texels / size);
      }
    }
  }

  Random random_{3};
  RandomCases cases_{4};
  Device device_{Api::kD3d11_3};
  ResourcePtr pool_;
};

// Of the responses that Direct3D defines.
struct TiledScore {
  int judged = 0;
  int unmapped = 0;
  int differing = 0;  // from the golden sampler's
  int refused = 0;
  std::string first_refusal;
};

using Design = std::function<Response(TiledCase)>;

// Either status is allowed in a lane that reads nothing, so there a difference is no mistake.
bool differs_from_golden(const TiledCase& test, Response response) {
  golden::Transcript transcript;
  const Response right = golden::execute(test.view, test.sampler, test.request, {}, &transcript);
  for (int lane = 0; lane < kLanes; ++lane) {
    const auto reads_nothing = [](const golden::Pass& pass) {
      return pass.texels[0].source == golden::Source::kZero;
    };
    if (std::ranges::all_of(transcript.lanes[lane].passes, reads_nothing)) {
      response.status[lane] = right.status[lane];
    }
  }
  return response != right;
}

// An anisotropic filter may place its taps so freely that it is scored only if asked.
TiledScore score_tiled(int views, const Design& design, bool with_anisotropy) {
  TiledCases cases;
  TiledScore score;
  for (int i = 0; i < views; ++i) {
    const ViewPtr view = cases.view();
    for (int j = 0; j < 20; ++j) {
      const TiledCase test = cases.draw(*view);
      const Response response = design(test);
      const bool differs = differs_from_golden(test, response);
      if (!with_anisotropy && (!differs || is_anisotropic(test.sampler.Filter))) continue;
      const Judgement judgement =
          judge(test.view, test.sampler, test.request, response.values, unmapped_lanes(response));
      if (judgement.ruling == Ruling::kUndefined) continue;
      ++score.judged;
      score.unmapped += response.is_ok() ? 0 : 1;
      score.differing += differs ? 1 : 0;
      if (judgement.refused() && score.refused++ == 0) {
        score.first_refusal = name_of(test.request.op) + ": " + judgement.text();
      }
    }
  }
  return score;
}

TEST(BoundsTiles, TheGoldenSamplerIsAllowedAndNearlyAlwaysJudged) {
  const TiledScore golden = score_tiled(300, &TiledCase::response, true);
  EXPECT_EQ(golden.refused, 0) << golden.first_refusal;
  EXPECT_GT(golden.judged, 5400);
  EXPECT_GT(golden.unmapped, 1500);
}

TEST(BoundsTiles, AFinerDesignIsAllowed) {
  const auto design = [](const TiledCase& test) {
    return golden::execute(test.view, test.sampler, test.request, {12, 12, 96});
  };
  const TiledScore finer = score_tiled(200, design, true);
  EXPECT_GT(finer.differing, 200);
  EXPECT_EQ(finer.refused, 0) << finer.first_refusal;
}

// An unmapped tile as memory that holds zeros.
class ZeroBytes : public ElementSource {
 public:
  explicit ZeroBytes(ElementSource& tiles) : tiles_(tiles) {}
  const std::uint8_t* element(std::uint32_t mip, std::uint32_t slice, std::uint32_t column,
                              std::uint32_t row, std::uint32_t z) override {
    return tiles_.element(mip, slice, column, row, z);
  }
  const std::uint8_t* buffer_range(std::uint64_t offset_bytes, std::uint32_t size_bytes) override {
    return tiles_.buffer_range(offset_bytes, size_bytes);
  }

 private:
  ElementSource& tiles_;
};

// The right values, and the statuses of the case as `change` leaves it.
Design with_status_of(const std::function<void(TiledCase&)>& change) {
  return [change](TiledCase test) {
    const Result values = test.response().values;
    change(test);
    return Response{values, test.response().status};
  };
}

Design with_statuses(UnmappedLanes unmapped) {
  return [unmapped](const TiledCase& test) {
    return response_of(test.response().values, test.request.wants_status ? unmapped : 0);
  };
}

struct TiledMistake {
  const char* name;
  Design design;
  int least_refused_percent = 90;
};
void PrintTo(const TiledMistake& mistake, std::ostream* stream) { *stream << mistake.name; }

const TiledMistake kTiledMistakes[] = {
    {"StatusAlwaysTrue", with_statuses(0)},
    {"StatusAlwaysFalse", with_statuses(0xF)},
    {"StatusOfTheFirstLaneInAll",
     [](const TiledCase& test) {
       Response response = test.response();
       response.status.fill(response.status[0]);
       return response;
     }},
    {"StatusOfTheNearestTexelAlone", with_status_of([](TiledCase& test) {
       const bool blends_mips = mip_is_linear(test.sampler.Filter);
       test.sampler.Filter = blends_mips ? Filter::kMinMagPointMipLinear : Filter::kMinMagMipPoint;
     })},
    {"StatusOfTheNearestMipAlone", with_status_of([](TiledCase& test) {
       test.sampler.Filter = Filter{static_cast<std::uint32_t>(test.sampler.Filter) & ~1U};
     })},
    {"StatusBeforeTheOffset", with_status_of([](TiledCase& test) { test.request.offset = {}; })},
    {"StatusOfTexelsWithoutWeight",
     [](const TiledCase& test) {
       // A sample of the first mip at a texel's centre, with the status of all four texels there.
       TiledCase gather = test;
       gather.request.op = Op::kGather4;
       Response response = test.response();
       const bool reads_first_mip = test.view.mip_count == 1 || test.request.op == Op::kSampleCLz;
       if (is_sample(test.request.op) && reads_first_mip)
         response.status = gather.response().status;
       return response;
     },
     80},  // near a centre, though not on it, the neighbours may have weight
    {"ClampIgnored",
     [](TiledCase test) {
       test.request.has_clamp = false;
       return test.response();
     }},
    {"ClampCountedInTheResourcesMips",
     [](TiledCase test) {
       for (std::uint32_t& clamp : test.request.clamp) {
         clamp = bits_of(float_of(clamp) - test.view.first_mip);
       }
       return test.response();
     }},
    {"ClampStoppedAtTheLastMip",
     [](TiledCase test) {
       for (std::uint32_t& clamp : test.request.clamp) {
         clamp = bits_of(std::min<float>(float_of(clamp), test.view.mip_count - 1));
       }
       return test.response();
     }},
    {"UnmappedTexelsAsZeroBytes",
     [](TiledCase test) {
       const Response right = test.response();
       ZeroBytes zeros(*test.view.source);
       test.view.source = &zeros;
       return Response{test.response().values, right.status};
     }},
    {"SamplePositionsWithYUpwards",
     [](const TiledCase& test) {
       Response response = test.response();
       for (LaneResult& lane : response.values) {
         if (test.request.op == Op::kSamplepos) lane[1] = bits_of(-float_of(lane[1]));
       }
       return response;
     }},
    {"TheReciprocalOfTheMipCount",
     [](const TiledCase& test) {
       Response response = test.response();
       for (LaneResult& lane : response.values) {
         if (test.request.op == Op::kResinfoRcpFloat) lane[3] = bits_of(1 / float_of(lane[3]));
       }
       return response;
     }},
};

using BoundsTileMistakes = testing::TestWithParam<TiledMistake>;

TEST_P(BoundsTileMistakes, AreRefusedInMostResponsesThatTheyChange) {
  const TiledScore mistaken = score_tiled(200, GetParam().design, false);
  EXPECT_GT(mistaken.differing, 20);
  EXPECT_GE(100 * mistaken.refused, GetParam().least_refused_percent * mistaken.differing)
      << mistaken.refused << " of " << mistaken.differing;
}

INSTANTIATE_TEST_SUITE_P(Each, BoundsTileMistakes, testing::ValuesIn(kTiledMistakes),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace texsim::bounds
