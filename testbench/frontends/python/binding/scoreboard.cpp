#include "testbench/verify/passive/scoreboard.h"

#include <algorithm>
#include <cstring>
#include <string>

#include "support/assertion.h"
#include "support/error.h"
#include "testbench/frontends/python/binding/bindings.h"

namespace texsim::python {
namespace {

// texsim/scoreboard.py has checked that each integer fits its port.
template <typename Words>
Words words_of_port(const py::handle& bits) {
  Words words{};
  const std::string bytes = py::bytes(bits.attr("to_bytes")(sizeof words, "little"));
  std::memcpy(static_cast<void*>(&words), bytes.data(), sizeof words);
  return words;
}

passive::Stimulus stimulus_of_ports(const py::handle& ports, bool wants_status) {
  const auto number = [&](const char* name) { return ports.attr(name).cast<std::uint64_t>(); };
  Request request{.op = static_cast<Op>(number("op")),
                  .mask = static_cast<std::uint8_t>(number("mask")),
                  .channel = static_cast<std::uint8_t>(number("channel")),
                  .coord = words_of_port<decltype(Request::coord)>(ports.attr("coord")),
                  .scalar = words_of_port<Quad>(ports.attr("scalar")),
                  .ddx = words_of_port<decltype(Request::ddx)>(ports.attr("ddx")),
                  .ddy = words_of_port<decltype(Request::ddy)>(ports.attr("ddy")),
                  .has_clamp = !ports.attr("clamp").is_none(),
                  .wants_status = wants_status};
  if (number("op") >= kOperations.size()) {
    throw InputError("op is " + std::to_string(number("op")) + ", which is no instruction");
  }
  request.has_clamp &= takes_clamp(request.op);
  if (request.has_clamp) request.clamp = words_of_port<Quad>(ports.attr("clamp"));
  // Only the low bits of each offset count.
  for (int axis = 0; axis < 3; ++axis) {
    request.offset[axis] = static_cast<std::int8_t>(number("offset") >> 4 * axis & 0xF);
  }
  const std::uint64_t lane_offsets = number("lane_offset");
  for (int i = 0; i < 2 * kLanes; ++i) {
    request.lane_offset[i / kLanes][i % kLanes] =
        static_cast<std::int8_t>(lane_offsets >> 6 * i & 0x3F);
  }
  return {request, words_of_port<ViewWords>(ports.attr("view")),
          words_of_port<SamplerWords>(ports.attr("sampler"))};
}

// What Python holds for a Scoreboard.
class PassiveScoreboard {
 public:
  void set(const std::string& name, double value) {
    try {
      settings_.set(name, value);
    } catch (const std::invalid_argument& error) {
      throw InputError(error.what());
    }
  }

  [[nodiscard]] py::tuple predict(const py::object& ports, const py::object& read) const {
    const Response response = with_input_errors(
        [&] { return passive::predict(stimulus_of_ports(ports, true), reader(read), settings_); });
    return py::make_tuple(
        py::bytes(reinterpret_cast<const char*>(&response.values), sizeof response.values),
        unmapped_lanes(response));
  }

  [[nodiscard]] py::tuple score(const py::object& ports, const py::object& data,
                                const py::object& unmapped, bool is_bit_exact,
                                const py::object& read) const {
    using enum passive::Criterion;
    const bool has_status = !unmapped.is_none();
    const Response response =
        response_of(words_of_port<Result>(data), has_status ? unmapped.cast<UnmappedLanes>() : 0);
    const passive::Score score = with_input_errors([&] {
      return passive::score(stimulus_of_ports(ports, has_status), response,
                            is_bit_exact ? kBitExact : kBounds, reader(read), settings_);
    });
    return py::make_tuple(
        std::array{"passed", "failed", "not judged"}[static_cast<int>(score.kind)], score.reason);
  }

 private:
  static passive::ReadMemory reader(const py::handle& read) {
    return [read](std::uint64_t address, std::span<std::uint8_t> into) {
      const std::string bytes = py::bytes(read(address, into.size()));
      TEXSIM_ASSERT(bytes.size() == into.size());
      std::ranges::copy(bytes, into.begin());
    };
  }

  template <typename Work>
  static std::invoke_result_t<Work> with_input_errors(const Work& work) {
    try {
      return work();
    } catch (const passive::MalformedWords& error) {
      throw InputError(error.what());
    }
  }

  passive::Settings settings_;
};

}  // namespace

void bind_scoreboard(py::module_& module) {
  py::class_<PassiveScoreboard>(module, "PassiveScoreboard")
      .def(py::init())
      .def("set", &PassiveScoreboard::set)
      .def("predict", &PassiveScoreboard::predict)
      .def("score", &PassiveScoreboard::score);
}

}  // namespace texsim::python
