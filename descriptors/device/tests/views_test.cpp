#include <gmock/gmock.h>

#include <bit>

#include "descriptors/device/tests/random_descs.h"

namespace texsim::test::views {
namespace {

using enum ViewDimension;

constexpr Format kOwn = Format::kUnknown;
constexpr Format kR8 = Format::kR8Unorm;

struct ViewCase {
  ResourceDesc resource;
  Format format;
  ViewDimension dimension;
  ViewValues values;
  const char* reason = nullptr;  // a part of it; null: accepted
  Api api = Api::kD3d11;
};

void expect_views(std::initializer_list<ViewCase> cases) {
  int number = 0;
  for (const ViewCase& c : cases) {
    SCOPED_TRACE(number++);
    const ViewDesc desc = make_view_desc(c.format, c.dimension, c.values);
    const Verdict verdict =
        Device(c.api).create_shader_resource_view(create(c.resource, c.api), &desc, nullptr);
    EXPECT_EQ(verdict.hresult, c.reason != nullptr ? HResult::kInvalidArg : HResult::kFalse)
        << verdict.reason;
    EXPECT_THAT(verdict.reason, testing::HasSubstr(c.reason != nullptr ? c.reason : ""));
  }
}

TEST(ViewRules, TheDimensionSuitsTheResourceAndTheApi) {
  expect_views({
      {flagged(texture(kR8), kBindRenderTarget), kOwn, kTexture2D, {0, 1}, "needs SHADER_RESOURCE"},
      {texture(kR8), kOwn, kUnknown, {0, 1}, "ViewDimension is UNKNOWN"},
      {texture(kR8), kOwn, ViewDimension{12}, {0, 1}, "ViewDimension is 12"},
      {texture(kR8), kOwn, kBuffer, {0, 1}, "ViewDimension is BUFFER"},
      {line(kR8, 4), kOwn, kTexture2D, {0, 1}, "takes only TEXTURE1D or TEXTURE1DARRAY"},
      {texture(kR8), kOwn, kTexture2DArray, {0, 1, 0, 1}},
      {texture(kR8, 16, 16, 5, 3), kOwn, kTexture2DMsArray, {1, 2}},
      {multisampled(texture(kR8), 2), kOwn, kTexture2D, {0, 1}, "a multisampled texture"},
      {texture(kR8, 16, 16, 1, 6), kOwn, kTextureCube, {0, 1}, "without TEXTURECUBE"},
      {cube(6), kOwn, kTexture2D, {0, 1}, nullptr, Api::kD3d10_1},
      {cube(6), kOwn, kTexture2D, {0, 1}, "takes only TEXTURECUBE", Api::kD3d10},
      {cube(6), kOwn, kTextureCubeArray, {0, 1, 0, 1}, "new in d3d10_1", Api::kD3d10},
      {buffer(4), kR8, kBufferEx, {0, 1}, "new in d3d11", Api::kD3d10_1},
  });
}

TEST(ViewRules, TheFormatIsReadableAndOfTheFamily) {
  const ResourceDesc depth = multisampled(texture(Format::kR24G8Typeless), 4);
  expect_views({
      {texture(Format::kR8Typeless), kOwn, kTexture2D, {0, 1}, "so the resource's R8_TYPELESS"},
      {texture(Format::kR8Typeless), Format::kR8Sint, kTexture2D, {0, 1}},
      {texture(Format::kR8Typeless),
       Format::kA8Unorm,
       kTexture2D,
       {0, 1},
       "takes only R8_UNORM, R8_UINT, R8_SNORM or R8_SINT"},
      {texture(Format::kBc1Unorm),
       Format::kBc1UnormSrgb,
       kTexture2D,
       {0, 1},
       "create it as BC1_TYPELESS"},
      {texture(Format::kR32Typeless), Format::kD32Float, kTexture2D, {0, 1}, "Format is D32_FLOAT"},
      {depth, Format::kX24TypelessG8Uint, kTexture2DMs, {}, nullptr, Api::kD3d10_1},
      {depth, Format::kR24UnormX8Typeless, kTexture2DMs, {}, "from d3d10_1 on", Api::kD3d10},
  });
}

TEST(ViewRules, RangesNeitherWrapNorClamp) {
  const ResourceDesc array = texture(kR8, 16, 16, 4, 3);
  expect_views({
      {array, kOwn, kTexture2DArray, {3, 1, 2, 1}},
      {array,
       kOwn,
       kTexture2D,
       {4, kAll},
       "MostDetailedMip is 4, but the resource has 4 mip levels"},
      {array, kOwn, kTexture2D, {0, 0}, "MipLevels is 0"},
      {array, kOwn, kTexture2D, {1, 4}, "allow 1 to 3, or -1 for all"},
      {array, kOwn, kTexture2D, {2, kAll - 1}, "MipLevels is 4294967294"},
      {array, kOwn, kTexture2DArray, {0, 1, kAll, 2}, "FirstArraySlice is -1"},
      {array, kOwn, kTexture2DArray, {0, 1, 1, 3}, "ArraySize is 3"},
      {cube(13), kOwn, kTextureCubeArray, {0, 1, 1, 2}},
      {cube(13), kOwn, kTextureCubeArray, {0, 1, 2, 2}, "NumCubes is 2"},
      {cube(13), kOwn, kTextureCubeArray, {0, 1, 8, kAll}, "a cube may start at 0 to 7"},
      {cube(13), kOwn, kTextureCubeArray, {0, 1, 0, 0x2AAAAAAB}, "NumCubes"},  // times 6 is 2
  });
}

TEST(ViewRules, Buffers) {
  const ResourceDesc raw = buffer(64, kMiscBufferAllowRawViews);
  const ResourceDesc structured = buffer(60, kMiscBufferStructured, 12);
  const ResourceDesc vertices = buffer(48, 0, 0, kBindShaderResource | kBindVertexBuffer);
  const ResourceDesc huge = buffer(1U << 30, kMiscBufferAllowRawViews);
  constexpr Format kRawFormat = Format::kR32Typeless;
  expect_views({
      {buffer(65), Format::kR32Float, kBuffer, {6, 10}},
      {buffer(65), Format::kR32Float, kBuffer, {7, 10}, "their sum may be at most 16"},
      {buffer(64), kR8, kBuffer, {0, 0}, "NumElements is 0"},
      {buffer(64), kR8, kBuffer, {0, kAll}, "-1 does not mean all"},
      {buffer(64), kR8, kBuffer, {kAll, 2}, "FirstElement is 4294967295"},
      {buffer(64), kOwn, kBuffer, {0, 1}, "UNKNOWN is for BUFFER_STRUCTURED"},
      {buffer(64), Format::kR8G8B8A8UnormSrgb, kBuffer, {0, 1}, "a format that buffers support"},
      {vertices, Format::kR32G32B32Float, kBuffer, {0, 1}, "takes no R32G32B32"},
      {huge, kR8, kBuffer, {5, 1 << 27}},
      {huge, kR8, kBuffer, {0, (1 << 27) + 1}, "2^27"},
      {huge, kRawFormat, kBufferEx, {0, 1 << 28, 1}},
      {structured, kOwn, kBufferEx, {1, 4, 0}},
      {structured, kOwn, kBuffer, {1, 5}, "an element takes 12"},
      {structured, Format::kR32Uint, kBuffer, {0, 1}, "takes only UNKNOWN"},
      {raw, kRawFormat, kBufferEx, {4, 3, 1}},
      {raw, kRawFormat, kBufferEx, {2, 3, 1}, "multiple of 4"},
      {raw, kRawFormat, kBufferEx, {0, 4, 3}, "Flags is 0x3"},
      {raw, kRawFormat, kBuffer, {0, 4, 1}, "R32_TYPELESS is for BUFFEREX"},
      {raw, Format::kR32Uint, kBufferEx, {0, 4, 1}, "takes only R32_TYPELESS"},
      {buffer(64), kRawFormat, kBufferEx, {0, 4, 1}, "needs BUFFER_ALLOW_RAW_VIEWS"},
  });
}

TEST(ViewRules, Video) {
  const ResourceDesc decoded =
      flagged(texture(Format::kNv12, 16, 16, 1, 4), kBindShaderResource | kBindDecoder);
  expect_views({
      {texture(Format::kNv12), Format::kR8G8Uint, kTexture2D, {0, 1}},
      {texture(Format::kNv12), kR8, kTexture2DArray, {0, 1, 0, 1}},
      {texture(Format::kNv12), kOwn, kTexture2D, {0, 1}, "R8_UNORM, R8_UINT, R8G8_UNORM or"},
      {texture(Format::kAyuv), Format::kR32Uint, kTexture2D, {0, 1}, "Format is R32_UINT"},
      {texture(Format::kP8), kR8, kTexture2D, {0, 1}, "no shader can read"},
      {decoded, kR8, kTexture2DArray, {0, 1, 3, 1}},
      {decoded, kR8, kTexture2D, {0, 1}, "a video texture of 4 slices"},
  });
}

TEST(ViewRules, TheReasonNamesEveryRuleBroken) {
  const ViewDesc desc = make_view_desc(Format::kR16Float, kTexture1DArray, {9, 1, 0, 7});
  const ResourcePtr resource = create(flagged(texture(kR8), 0));
  const std::string reason = Device().create_shader_resource_view(resource, &desc, nullptr).reason;
  for (const char* part : {"BindFlags is 0", "ViewDimension is TEXTURE1DARRAY",
                           "Format is R16_FLOAT", "MostDetailedMip is 9", "ArraySize is 7"}) {
    EXPECT_THAT(reason, testing::HasSubstr(part));
  }
}

TEST(Views, ShowTheirVideoPlanesSize) {
  const auto size_of = [](Format resource, Format format) {
    const ViewPtr view =
        create(create(texture(resource, 16, 6)), make_view_desc(format, kTexture2D, {0, 1}));
    return std::array{view->width(), view->height(), view->plane()};
  };
  using testing::ElementsAre;
  EXPECT_THAT(size_of(Format::kP010, Format::kR16Unorm), ElementsAre(16, 6, 0));
  EXPECT_THAT(size_of(Format::kP010, Format::kR16G16Unorm), ElementsAre(8, 3, 1));
  EXPECT_THAT(size_of(Format::kNv11, Format::kR8G8Unorm), ElementsAre(4, 6, 1));
  EXPECT_THAT(size_of(Format::kYuy2, Format::kR8G8B8A8Unorm), ElementsAre(8, 6, 0));
  EXPECT_THAT(size_of(Format::kYuy2, Format::kR8G8B8G8Unorm), ElementsAre(16, 6, 0));
}

TEST(Views, GetDescCountsOutTheDefaults) {
  const auto resolved = [](const ResourceDesc& resource, ViewDimension dimension,
                           const ViewValues& values) {
    return create(create(resource), make_view_desc(kOwn, dimension, values))->desc();
  };
  EXPECT_EQ(resolved(texture(kR8, 16, 16, 0, 3), kTexture2DArray, {2, kAll, 1, kAll}),
            make_view_desc(kR8, kTexture2DArray, {2, 3, 1, 2}));
  EXPECT_EQ(resolved(cube(20), kTextureCubeArray, {0, kAll, 3, kAll}),
            make_view_desc(kR8, kTextureCubeArray, {0, 1, 3, 2}));
  EXPECT_EQ(resolved(buffer(24, kMiscBufferStructured, 8), kBufferEx, {1, 2, 0}),
            make_view_desc(kOwn, kBufferEx, {1, 2, 0}));
}

TEST(Views, ANullDescriptionIsTheWholeResource) {
  const auto whole = [](const ResourceDesc& resource) {
    ViewPtr view;
    Device().create_shader_resource_view(create(resource), nullptr, &view);
    return view != nullptr ? std::optional(view->desc()) : std::nullopt;
  };
  EXPECT_EQ(whole(line(kR8, 4, 2)), make_view_desc(kR8, kTexture1DArray, {0, 1, 0, 2}));
  EXPECT_EQ(whole(volume(kR8, 4, 8, 0)), make_view_desc(kR8, kTexture3D, {0, 4}));
  EXPECT_EQ(whole(multisampled(texture(kR8, 4, 4, 1, 3), 2)),
            make_view_desc(kR8, kTexture2DMsArray, {0, 3}));
  EXPECT_EQ(whole(cube(11)), make_view_desc(kR8, kTextureCube, {0, 1}));
  EXPECT_EQ(whole(cube(13)), make_view_desc(kR8, kTextureCubeArray, {0, 1, 0, 2}));
  EXPECT_EQ(whole(buffer(24, kMiscBufferStructured, 8)), make_view_desc(kOwn, kBuffer, {0, 3}));
  EXPECT_EQ(whole(buffer(24, kMiscBufferAllowRawViews)), std::nullopt);
  EXPECT_EQ(whole(texture(Format::kR8Typeless)), std::nullopt);
}

TEST(Views, EachEntryPointTakesOnlyItsStructuresDimensions) {
  const Device device;
  const ResourcePtr cubes = create(cube(12));
  const ViewDesc desc = make_view_desc(kR8, kTextureCubeArray, {0, 1, 0, 2});
  const auto of_10 = std::bit_cast<D3D10_SHADER_RESOURCE_VIEW_DESC>(desc);
  const auto of_10_1 = std::bit_cast<D3D10_SHADER_RESOURCE_VIEW_DESC1>(desc);
  ViewPtr view;
  EXPECT_EQ(device.create_shader_resource_view1(cubes, &of_10_1, &view).hresult, HResult::kOk);
  EXPECT_EQ(view->desc(), desc);
  EXPECT_EQ(device.create_shader_resource_view(cubes, &of_10, &view).hresult, HResult::kInvalidArg);
  EXPECT_EQ(view, nullptr);
  EXPECT_EQ(device.create_shader_resource_view(nullptr, &desc, &view).hresult,
            HResult::kInvalidArg);
}

TEST(NearestView, ChangesOnlyWhatIsWrong) {
  const auto nearest = [](const ResourceDesc& resource, const ViewDesc& desc) {
    return Device().nearest_view(*create(resource), &desc);
  };
  EXPECT_EQ(nearest(texture(kR8, 16, 16, 5), make_view_desc(kR8, kTexture2D, {2, 9})),
            make_view_desc(kR8, kTexture2D, {2, 3}));
  EXPECT_EQ(nearest(texture(Format::kR24G8Typeless),
                    make_view_desc(Format::kD24UnormS8Uint, kTexture2D, {0, 1})),
            make_view_desc(Format::kR24UnormX8Typeless, kTexture2D, {0, 1}));
  EXPECT_EQ(nearest(buffer(64, kMiscBufferAllowRawViews),
                    make_view_desc(Format::kR32Typeless, kBuffer, {6, 4})),
            make_view_desc(Format::kR32Typeless, kBufferEx, {4, 4, 1}));
  EXPECT_EQ(nearest(texture(Format::kP8), make_view_desc(kR8, kTexture2D, {0, 1})), std::nullopt);
}

TEST(NearestView, IsAlwaysAcceptedAndKeepsAnAcceptedView) {
  Random random(1);
  int accepted = 0;
  for (int i = 0; i < 20000; ++i) {
    const Device device(Api{random.below(3)});
    const ResourcePtr resource = random_resource(random, 13, device.api());
    const ViewDesc desc = random_view_desc(random);
    const std::optional<ViewDesc> nearest = device.nearest_view(*resource, &desc);
    ViewPtr view;
    if (!device.create_shader_resource_view(resource, &desc, &view).failed()) {
      ++accepted;
      ASSERT_EQ(nearest, view->desc()) << "case " << i;
    } else if (nearest) {
      ASSERT_EQ(device.create_shader_resource_view(resource, &*nearest, &view).reason, "") << i;
    }
  }
  EXPECT_GT(accepted, 100);
}

}  // namespace
}  // namespace texsim::test::views
