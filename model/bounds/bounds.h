// Whether a result is one that Direct3D allows (docs/reference/bounds.md). It works in double
// precision from Direct3D's rules, and shares with the samplers only the bit-exact BC6H and BC7
// decoders.
#pragma once

#include <string>

#include "descriptors/api/response.h"
#include "descriptors/api/sampler_desc.h"
#include "descriptors/device/view.h"

namespace texsim::bounds {

// The least precision to ask of a design. The defaults are Direct3D 11's, where it gives a figure.
struct Allowance {
  int address_fraction_bits = 8;
  int lod_fraction_bits = 8;
  double lod_error = 1.0 / 32;  // of a level of detail that comes from derivatives
  int filter_bits = 0;          // a format narrower than this is still filtered with these bits
  double filter_error = 1;      // scales the rounding allowed to a blend
  double texel_ulps = 0;        // how far a UNORM or SNORM texel may be from the nearest float
  double result_error = 0;      // more for any float result, and above 1 relative: of its printing
  bool may_compare_floats = false;  // a UNORM texel as a float, with an unrounded reference

  // What is out of range; empty if nothing is. judge() takes only an allowance without a fault.
  [[nodiscard]] std::string fault() const;
  bool operator==(const Allowance&) const = default;
};

enum class Ruling {
  kAllowed,
  kUndefined,  // Direct3D leaves the result of a live lane open, and no other lane is refused
  kRefused,
};

struct Judgement {
  Ruling ruling = Ruling::kAllowed;
  // After a refusal: the first lane refused, and its worst component under the reading of the rules
  // that comes nearest. `low` and `high` are NaN when only a NaN is allowed.
  int lane = 0;
  int component = 0;
  double got = 0;
  double low = 0;
  double high = 0;
  bool is_of_status = false;  // not of a component: `got` is 1 for true, and 0 for false

  [[nodiscard]] bool refused() const { return ruling == Ruling::kRefused; }
  // How far outside: infinite when only one side is a NaN, and 0 for a value that lies between the
  // allowed ones.
  [[nodiscard]] double error() const;
  // "lane 1, component y is 0.5, but Direct3D allows 0.25 to 0.375"
  [[nodiscard]] std::string text() const;
};

// Whether a wrong result would have been refused: not if it is left open, or no lane is live.
inline bool was_judged(const Judgement& judgement, const Request& request) {
  return judgement.ruling != Ruling::kUndefined && live_lanes(request.mask) != 0;
}

// Lanes outside the mask are not judged.
Judgement judge(const LoweredView& view, const SamplerDesc& sampler, const Request& request,
                const Result& result, const Allowance& allowance = {});

// The same, and each lane's status if the request wants it.
Judgement judge(const LoweredView& view, const SamplerDesc& sampler, const Request& request,
                const Result& result, UnmappedLanes unmapped, const Allowance& allowance = {});

// A null view is an unbound slot.
inline Judgement judge(const View* view, const SamplerDesc& sampler, const Request& request,
                       const Result& result, const Allowance& allowance = {}) {
  return judge(lower(view), sampler, request, result, allowance);
}

}  // namespace texsim::bounds
