// The records of a trace (docs/reference/traces.md). An empty id stands for null.
#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "descriptors/api/any_view_desc.h"
#include "descriptors/api/box.h"
#include "descriptors/api/marker.h"
#include "descriptors/api/request.h"
#include "descriptors/api/resource_desc.h"
#include "descriptors/api/sampler_desc.h"
#include "descriptors/api/tile_region.h"
#include "descriptors/api/view_desc.h"
#include "support/export.h"

namespace texsim {

using Bytes = std::vector<std::uint8_t>;

// The picture is 0 by 0 when the trace does not say.
struct HeaderRecord {
  Api api = Api::kD3d11;
  std::uint32_t width = 0;
  std::uint32_t height = 0;
};

// Bytes that a record holds itself, or names a file for, or both.
struct Blob {
  std::optional<Bytes> bytes;
  std::filesystem::path path;  // as the process can open it; unused if there are bytes
  std::string name;            // as the trace wrote it

  [[nodiscard]] bool given() const { return bytes || !path.empty(); }
};

struct ResourceRecord {
  std::string id;
  // With `file`, only its flags count (misc flags are added to the file's), and a format that is
  // not kUnknown, which re-types the file.
  ResourceDesc desc;
  Blob data;  // the contents; zeros if not given
  Blob file;  // a DDS, PNG or JPEG file
  float min_lod = 0;
  std::uint32_t row_pitch_bytes = 0;  // 0: tightly packed
  std::uint32_t depth_pitch_bytes = 0;
  std::uint32_t usage = 0;             // only checked against the bind flags
  std::uint32_t cpu_access_flags = 0;  // kept, and changes nothing
  std::optional<HResult> expect;
  std::vector<Format> castable_formats;  // d3d12 only
};

// The members of ViewAdditions that are given.
struct ExpectedAdditions {
  std::optional<std::uint32_t> plane_slice;
  std::optional<std::uint32_t> component_mapping;
  std::optional<float> min_lod_clamp;
  std::uint32_t first_element_high = 0;  // counts if the low half is given
  std::optional<std::uint32_t> structure_byte_stride;
  std::optional<std::uint32_t> buffer_flags;
};

// The members of GetDesc's answer that a trace checks.
struct ExpectedDesc {
  std::optional<Format> format;
  std::optional<ViewDimension> dimension;
  ViewDimension member = ViewDimension::kUnknown;  // whose union member `values` are
  std::array<std::optional<std::uint32_t>, 4> values;
  ExpectedAdditions additions;
};

// How the values read through a view reach the picture.
struct Paint {
  enum class Blend : std::uint32_t { kReplace, kNone, kOver, kAdd, kMultiply };

  Blend blend = Blend::kReplace;
  // The rows give r, g, b and a from (r, g, b, a, 1).
  std::array<std::array<float, 5>, 4> matrix = {
      {{1, 0, 0, 0, 0}, {0, 1, 0, 0, 0}, {0, 0, 1, 0, 0}, {0, 0, 0, 1, 0}}};
  float cutoff = 0;  // a lane whose alpha is below it paints nothing
};

struct ViewRecord {
  std::string id;        // empty: only validate
  std::string resource;  // empty, under d3d12 and with a `desc`: a null descriptor
  std::optional<ViewDesc> desc;
  std::optional<Paint> paint;
  std::optional<HResult> expect;
  std::optional<ExpectedDesc> expect_desc;
  ViewAdditions additions;  // to `desc`, as far as the header's api has them
};

struct SamplerRecord {
  std::string id;
  SamplerDesc desc;
  std::optional<HResult> expect;
};

struct BindRecord {
  Stage stage = Stage::kPs;
  std::uint32_t slot = 0;
  std::vector<std::string> views;
};

struct OutputBinding {
  std::string resource;
  std::uint32_t mip = 0;
  std::uint32_t first_slice = 0;
  std::uint32_t slices = kAllRemaining;
  Format format = Format::kUnknown;
  bool read_only_depth = false;
  bool read_only_stencil = false;
};

struct BindOutputRecord {
  std::vector<OutputBinding> outputs;
};

struct UpdateRecord {
  std::string resource;
  std::uint32_t subresource = 0;
  Blob data;
  std::optional<Box> box;  // the part that `data` holds, tightly packed; by default all
};

struct MapTilesRecord {
  std::string resource;
  TileRegion region;
  std::string pool;             // empty: unmap
  std::uint32_t pool_tile = 0;  // for the region's first; the rest follow it, along x and then y
};

// Ends a resource and every view of it: their ids are free, and their slots are emptied.
struct ReleaseRecord {
  std::string resource;
};

struct ReadRecord {
  std::vector<std::uint64_t> addresses;
  std::uint32_t bytes = 0;  // at each address
  std::uint64_t cycle = 0;
  std::int32_t unit = -1;
};

// It changes no value and no cycle.
using MarkerRecord = Marker;

// A line that starts with '#'.
struct CommentRecord {
  std::string text;  // after the '#'
};

// What neighbouring requests mostly share: their descriptors and the shape of their operands.
struct RequestForm {
  std::string view;
  std::string sampler;
  std::int32_t slot = -1;  // from 0, it stands in place of `view`
  Stage stage = Stage::kPs;
  std::uint8_t lanes = kLanes;
  std::uint8_t coords = 2;         // in each lane, with the array index
  std::uint8_t gradient_axes = 0;  // sample_d only

  // Sets `coords` and `gradient_axes` to what `op` takes on a view of `dimension`.
  TEXSIM_PUBLIC RequestForm& fit(Op op, ViewDimension dimension);
  // Whether it has the lanes that `op` needs, and nothing that `op` does not take.
  [[nodiscard]] bool suits(Op op) const;
  bool operator==(const RequestForm&) const = default;
};

struct ExpectedComponent {
  enum class Kind : std::uint8_t { kAny, kInteger, kFloat };

  Kind kind = Kind::kAny;
  double value = 0;
  double tolerance = 0;
};
using Expectation = std::array<std::array<ExpectedComponent, kComponents>, kLanes>;
// For each lane, whether all that it reads is mapped; none: either.
using ExpectedStatus = std::array<std::optional<bool>, kLanes>;

// Operands that the instruction and the form do not use are dropped when it is written or played.
struct RequestRecord {
  Request request;
  RequestForm form;
  std::int32_t pixel_x = -1;  // -1: none
  std::int32_t pixel_y = -1;
  std::uint64_t cycle = 0;
  std::int32_t unit = -1;
  std::vector<Expectation> expect;  // none or one: it is large, and most requests have none
  std::optional<ExpectedStatus> expect_status;  // only with Request::wants_status
};

using RecordBody =
    std::variant<RequestRecord, HeaderRecord, ResourceRecord, ViewRecord, SamplerRecord, BindRecord,
                 BindOutputRecord, UpdateRecord, ReadRecord, CommentRecord, MarkerRecord,
                 ReleaseRecord, MapTilesRecord>;

struct Record {
  RecordBody body;
  std::string note;
  std::uint64_t line = 0;  // 0: the line after the record before
};

}  // namespace texsim
