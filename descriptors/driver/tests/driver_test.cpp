#include "descriptors/driver/driver.h"

#include <gmock/gmock.h>

#include <bit>
#include <set>

#include "descriptors/device/tests/random_descs.h"
#include "descriptors/driver/encode.h"
#include "descriptors/words/layout.h"

namespace texsim::test {
namespace {

// The description that the words stand for, worked out from docs/reference/descriptors.md alone.
ViewDesc desc_from_words(const ViewWords& words, std::uint64_t resource_address) {
  const ViewFields f = unpack(words);
  ViewValues values = {f.first_mip, f.last_mip - f.first_mip + 1, f.first_slice,
                       f.slices_minus_1 + 1};
  if (is_multisampled(f.dimension)) values = {values[2], values[3]};
  if (is_buffer(f.dimension)) {
    const std::uint32_t element_bytes = f.buffer_kind == BufferKind::kStructured
                                            ? f.stride_bytes
                                            : format_info(f.format).element_bytes();
    values = {static_cast<std::uint32_t>((f.base_address - resource_address) / element_bytes),
              f.element_count, f.buffer_kind == BufferKind::kRaw ? kBufferExRaw : 0};
  }
  return make_view_desc(f.format, f.dimension, values);
}

TEST(ViewProperties, EveryAcceptedViewSurvivesItsWordsAndGetDesc) {
  Random random(1);
  std::set<ViewDimension> dimensions;
  for (int i = 0; i < 10000; ++i) {
    SCOPED_TRACE(i);
    const ResourcePtr resource = random_resource(random, 14);
    const ViewPtr view = random_view(random, resource);
    if (view == nullptr) continue;
    Driver driver(false, Tiling::kTiled, random.bits64() >> 18);
    ASSERT_FALSE(driver.load(resource).failed());
    const ViewWords words = driver.view_words(*view);
    const ViewFields fields = unpack(words);
    dimensions.insert(fields.dimension);

    ASSERT_EQ(malformed_reason(fields), "");
    ASSERT_EQ(desc_from_words(words, driver.address(*resource)), view->desc());
    ASSERT_EQ(driver.view_words(*create(resource, view->desc())), words);
    if (resource->is_buffer()) continue;
    ASSERT_EQ(fields.width_minus_1 + 1, view->top_width());
    ASSERT_EQ(fields.height_minus_1 + 1, view->top_height());
    ASSERT_EQ(fields.depth_minus_1 + 1, resource->desc().depth);
    ASSERT_EQ(fields.resource_last_mip + 1, resource->desc().mip_levels);
    ASSERT_EQ(1U << fields.log2_samples, resource->desc().sample_count);
  }
  EXPECT_EQ(dimensions.size(), 11);
}

// Calls `visit` with each element's address, from the resource's start, and its size.
void for_each_element(const ResourceDesc& desc, bool linear, const auto& visit) {
  for (std::uint32_t plane = 0; plane < plane_count(desc); ++plane) {
    const ElementLayout layout(plane_fields(desc, plane, 0, linear));
    for (std::uint32_t index = 0; index < subresource_count(desc); ++index) {
      const PlaneLayout size = plane_layout(desc, index % desc.mip_levels, plane);
      const MipLayout mip = layout.mip(index % desc.mip_levels);
      for (std::uint32_t i = 0; i < size.size_bytes() / size.element_bytes; ++i) {
        const std::uint32_t row = i / size.columns;
        visit(layout.address(index / desc.mip_levels,
                             mip.index(i % size.columns, row % size.rows, row / size.rows)),
              size.element_bytes);
      }
    }
  }
}

TEST(LayoutProperties, NoTwoTexelsShareAByteAndNoneLiesOutside) {
  Random random(2);
  for (int i = 0; i < 1500; ++i) {
    const ResourceDesc desc = random_resource(random, 6)->desc();
    if (desc.dimension == ResourceDimension::kBuffer) continue;
    std::vector<char> taken(allocation_bytes(desc));
    std::uint64_t bytes = 0;
    for_each_element(desc, i % 4 == 0, [&](std::uint64_t address, std::uint32_t size_bytes) {
      char* byte = taken.data() + address;
      for (std::uint32_t b = 0; b < size_bytes && address + size_bytes <= taken.size(); ++b) {
        bytes += byte[b] == 0 ? 1 : 0;
        byte[b] = 1;
      }
    });
    ASSERT_EQ(bytes, contents_bytes(desc)) << "case " << i;
  }
}

// Too large to walk. An index rises with each coordinate, so a mip lies between its two corners.
TEST(LayoutProperties, TheMipsOfLargeTexturesStayApart) {
  Random random(3);
  for (int i = 0; i < 5000; ++i) {
    const ResourceDesc desc = random_resource(random, 14)->desc();
    if (desc.dimension == ResourceDimension::kBuffer) continue;
    std::uint64_t end = 0;
    for (std::uint32_t plane = 0; plane < plane_count(desc); ++plane) {
      const ElementLayout layout(plane_fields(desc, plane, 0, false));
      for (const std::uint32_t slice : std::set{0U, desc.array_size / 2, desc.array_size - 1}) {
        for (std::uint32_t level = desc.mip_levels; level-- > 0;) {
          const PlaneLayout size = plane_layout(desc, level, plane);
          const MipLayout mip = layout.mip(level);
          ASSERT_GE(layout.address(slice, mip.index(0, 0, 0)), end) << "case " << i;
          end =
              size.element_bytes + layout.address(slice, mip.index(size.columns - 1, size.rows - 1,
                                                                   size.depth * size.samples - 1));
        }
      }
    }
    ASSERT_LE(end, allocation_bytes(desc)) << "case " << i;
  }
}

std::vector<std::uint8_t> random_bytes(Random& random, std::uint64_t count) {
  std::vector<std::uint8_t> bytes(count);
  for (std::uint8_t& byte : bytes) byte = random.bits32();
  return bytes;
}

TEST(DriverProperties, ContentsThatAreReadInLieAsThoseThatAreGiven) {
  Random random(5);
  for (int i = 0; i < 400; ++i) {
    const ResourcePtr resource = random_resource(random, 6);
    if (resource->is_buffer()) continue;
    const std::vector<std::uint8_t> contents =
        random_bytes(random, contents_bytes(resource->desc()));
    const Tiling tiling = i % 4 == 0 ? Tiling::kLinear : Tiling::kTiled;
    Driver reading(true, tiling), given(true, tiling);
    std::size_t done = 0;
    const auto read = [&](std::span<std::uint8_t> bytes) {
      for (std::uint8_t& byte : bytes) byte = contents.at(done++);
    };
    ASSERT_FALSE(reading.load_from(resource, read).failed());
    ASSERT_EQ(done, contents.size());
    resource->set_contents(contents);
    ASSERT_FALSE(given.load(resource).failed());
    std::vector<std::uint8_t> got(allocation_bytes(resource->desc())), expected(got.size());
    reading.memory().read(kFirstDriverAddress, got);
    given.memory().read(kFirstDriverAddress, expected);
    ASSERT_TRUE(got == expected) << "case " << i;
  }
}

void expect_texel_in_memory(Random& random, const Driver& driver, const View& view) {
  const std::uint32_t mip = random.below(view.mip_count());
  const std::uint32_t slice = random.below(view.slice_count());
  const Surface surface = view.surface(mip, slice);
  const std::uint32_t x = random.below(surface.width) / view.format().block_width;
  const std::uint32_t y = random.below(surface.height) / view.format().block_height;
  const std::uint32_t z = random.below(surface.depth);
  const std::uint32_t sample = random.below(surface.samples);
  const ElementLayout layout(unpack(driver.view_words(view)));
  std::vector<std::uint8_t> found(surface.element_bytes);
  driver.memory().read(layout.address(view.first_slice() + slice,
                                      layout.mip(view.first_mip() + mip).index(x, y, z + sample)),
                       found);
  const std::uint8_t* given =
      &surface.bytes[z * surface.depth_pitch_bytes + y * surface.row_pitch_bytes +
                     (x * surface.samples + sample) * surface.element_bytes];
  ASSERT_EQ(found, std::vector(given, given + found.size()));
}

TEST(LayoutProperties, AViewsWordsLeadToItsTexels) {
  Random random(4);
  for (int i = 0; i < 1500; ++i) {
    SCOPED_TRACE(i);
    const ResourcePtr resource = random_resource(random, 6);
    const ViewPtr view = random_view(random, resource);
    if (view == nullptr || resource->is_buffer()) continue;
    resource->set_contents(random_bytes(random, contents_bytes(resource->desc())));
    Driver driver(true, i % 4 == 0 ? Tiling::kLinear : Tiling::kTiled);
    driver.load(resource);
    const std::uint32_t updated = random.below(subresource_count(resource->desc()));
    resource->update(updated, random_bytes(random, subresource_bytes(resource->desc(), updated)));
    driver.update(*resource, updated);
    for (int n = 0; n < 10; ++n)
      ASSERT_NO_FATAL_FAILURE(expect_texel_in_memory(random, driver, *view));
  }
}

TEST(Driver, TheLargestResourceCostsOnlyWhatIsGiven) {
  const ResourceDesc desc = texture(Format::kR32G32B32A32Float, 16384, 16384, 15, 2048);
  ResourcePtr resource = create(desc);
  Driver driver;
  ASSERT_FALSE(driver.load(resource).failed());
  EXPECT_EQ(driver.memory().host_bytes(), 0);
  resource->update(2048 * 15 - 1, std::vector<std::uint8_t>(16, 7));
  driver.update(*resource, 2048 * 15 - 1);
  EXPECT_EQ(driver.memory().host_bytes(), 16);
  resource.reset();
  EXPECT_EQ(driver.unused_bytes(), 16);
  driver.release_unused();
  EXPECT_EQ(driver.memory().host_bytes(), 0);

  // Each takes 2^44 of the 2^48 addresses.
  int loaded = 1;
  while (driver.load(create(desc)).hresult != HResult::kOutOfMemory) ++loaded;
  EXPECT_EQ(loaded, 15);
}

TEST(Driver, RoundsSamplerState) {
  const SamplerFields fields = sampler_fields({.Filter = Filter{0xD5},
                                               .MipLODBias = -0.5F / 256,
                                               .MaxAnisotropy = 0,
                                               .ComparisonFunc = Comparison::kLessEqual,
                                               .MinLOD = 1.25F});
  EXPECT_TRUE(fields.anisotropic && fields.min_linear && fields.mag_linear && fields.mip_linear);
  EXPECT_EQ(fields.reduction, Reduction::kComparison);
  EXPECT_EQ(fields.compare_func, 0b011);
  EXPECT_EQ(fields.max_anisotropy_minus_1, 0);
  EXPECT_EQ(fields.lod_bias_fx8, -1);
  EXPECT_EQ(fields.min_lod_fx8, 320);
  EXPECT_EQ(fields.max_lod_fx8, 32 * 256);
}

TEST(Driver, AResourcesMinLodNeverRoundsToAWholeMip) {
  const ResourcePtr resource = create(texture(Format::kR8Unorm));
  const ViewPtr view = create(resource, make_view_desc({}, ViewDimension::kTexture2D, {0, 1}));
  for (const auto& [min_lod, expected] :
       {std::pair{1.0F, 256}, {0.9999F, 255}, {1.0001F, 257}, {-3.0F, 0}, {99.0F, 4096}}) {
    resource->set_min_lod(min_lod);
    EXPECT_EQ(view_fields(lower(view.get()), 0, false).min_lod_fx8, expected) << min_lod;
  }
}

TEST(Driver, EncodesALoweredViewsOwnSwizzleAndMinLod) {
  const ResourcePtr resource = create(texture(Format::kR8Unorm));
  const ViewPtr view = create(resource, make_view_desc({}, ViewDimension::kTexture2D, {0, 1}));
  Driver driver;
  ASSERT_FALSE(driver.load(resource).failed());
  LoweredView lowered = lower(view.get());
  lowered.swizzle = {3, kSwizzleOne, kSwizzleZero, 0};
  lowered.min_lod = 0.5F;
  const ViewFields fields = unpack(driver.lowered_view_words(lowered));
  EXPECT_EQ(fields.swizzle, lowered.swizzle);
  EXPECT_EQ(fields.min_lod_fx8, 128);
  EXPECT_EQ(unpack(driver.view_words(*view)).min_lod_fx8, 0);

  lowered.swizzle[0] = 8;
  EXPECT_THROW((void)driver.lowered_view_words(lowered), std::logic_error);
  EXPECT_EQ(driver.lowered_view_words(lower(nullptr)), ViewWords{});
}

TEST(Driver, ABufferWindowMayStartPastFourGibibytes) {
  const ResourcePtr resource = create({.dimension = ResourceDimension::kBuffer, .byte_width = 16});
  const LoweredView view = {.resource = resource.get(),
                            .kind = ViewKind::kTypedBuffer,
                            .dimension = ViewDimension::kBuffer,
                            .format = Format::kR32Uint,
                            .offset_bytes = 0x300000010};
  EXPECT_EQ(unpack(pack(view_fields(view, 0x1000, false))).base_address, 0x300001010);
}

TEST(SparseMemory, ReadsZerosAroundWhatWasWritten) {
  SparseMemory memory;
  const std::uint64_t top = SparseMemory::kSizeBytes;
  memory.write(top - 6, std::array<std::uint8_t, 2>{1, 2});
  memory.write(top - 2, std::array<std::uint8_t, 2>{3, 4});
  std::array<std::uint8_t, 8> bytes{};
  memory.read(top - 7, bytes);
  EXPECT_THAT(bytes, testing::ElementsAre(0, 1, 2, 0, 0, 3, 4, 0));
  memory.write(top - 5, std::array<std::uint8_t, 4>{5, 6, 7, 8});
  memory.read(top - 7, bytes);
  EXPECT_THAT(bytes, testing::ElementsAre(0, 1, 5, 6, 7, 8, 4, 0));
  EXPECT_EQ(memory.host_bytes(), 6);
}

// The driver's work is a step for each ticket that it is handed. If it asked each resource instead,
// this would take two billion steps.
TEST(Driver, LearnsOfDeadResourcesWithoutAskingThoseThatLive) {
  constexpr std::size_t kLive = 1 << 16;
  Driver driver, other;
  std::vector<ResourcePtr> resources;
  for (std::size_t i = 0; i < kLive; ++i) {
    resources.push_back(create(buffer(4)));
    resources.back()->set_contents({1, 2, 3, 4});
    driver.release_unused();
    ASSERT_FALSE(driver.load(resources.back()).failed());
  }
  const std::uint64_t each_bytes = driver.memory().host_bytes() / kLive;
  ASSERT_FALSE(other.load(resources[7]).failed());
  {
    const Resource copy = *resources[5];  // NOLINT(performance-unnecessary-copy-initialization)
  }
  resources[7].reset();
  // It may well take the dead one's place on the host.
  resources[7] = create(buffer(4));
  ASSERT_FALSE(driver.load(resources[7]).failed());
  EXPECT_EQ(driver.unused_bytes(), each_bytes);
  EXPECT_EQ(other.unused_bytes(), each_bytes);
  driver.release_unused();
  EXPECT_EQ(driver.memory().host_bytes(), (kLive - 1) * each_bytes);
  EXPECT_GT(driver.address(*resources[7]), driver.address(*resources.back()));
}

TEST(Departures, HoldOnlyTheTicketsOfWhatIsGone) {
  const auto departures = std::make_shared<Departures>();
  std::array<std::optional<DepartureTickets>, 3> resources;
  for (std::uint64_t i = 0; i < resources.size(); ++i) resources[i].emplace().add(departures, i);
  EXPECT_TRUE(departures->take().empty());
  resources[1].reset();
  EXPECT_EQ(departures->take(), std::vector<std::uint64_t>{1});
  EXPECT_TRUE(departures->take().empty());
}

}  // namespace
}  // namespace texsim::test
