#include "testbench/harness/simulator/observer.h"

#include <bit>

namespace texsim {

ValueType value_type(Op op, const View* view) {
  return value_type_in(op, view != nullptr ? view->format().format : Format::kUnknown);
}

ValueType value_type_in(Op op, Format format) {
  if (returns_unsigned(op)) return ValueType::kUnsigned;
  if (returns_floats(op)) return ValueType::kFloat;
  const NumberType type = format_info(format).type();
  if (type == NumberType::kUint) return ValueType::kUnsigned;
  return type == NumberType::kSint ? ValueType::kSigned : ValueType::kFloat;
}

double value_of(std::uint32_t bits, ValueType type) {
  if (type == ValueType::kFloat) return std::bit_cast<float>(bits);
  if (type == ValueType::kSigned) return static_cast<std::int32_t>(bits);
  return bits;
}

std::optional<Response> PlayedRequest::response() const {
  if (result != nullptr) return response_of(*result, unmapped);
  if (skipped.empty()) return std::nullopt;
  Response unsupported;
  for (int lane = 0; lane < kLanes; ++lane) {
    if (command.request.mask >> lane & 1) unsupported.status[lane] = LaneStatus::kUnsupported;
  }
  return unsupported;
}

}  // namespace texsim
