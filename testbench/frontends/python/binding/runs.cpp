#include <fmt/core.h>

#include "support/names.h"
#include "testbench/frontends/python/binding/conversions.h"
#include "testbench/frontends/python/native/play.h"

namespace texsim::python {
namespace {

// Memory that numpy uses in place.
struct Memory {
  std::shared_ptr<const void> owner;
  std::span<std::byte> bytes;
};

template <typename Item>
py::object to_memory(std::vector<Item>& items) {
  items.reserve(1);  // a buffer needs an address, even if it is empty
  const auto owner = std::make_shared<std::vector<Item>>(std::move(items));
  return py::cast(Memory{owner, std::as_writable_bytes(std::span(*owner))});
}

Only parse_only(const std::string& part) {
  if (part.empty()) return Only::kEverything;
  if (equals_ignoring_case(part, "timing")) return Only::kTiming;
  if (equals_ignoring_case(part, "values")) return Only::kValues;
  throw InputError("--only",
                   unknown_name("value", part, std::vector<std::string_view>{"timing", "values"}));
}

// `given` is a _playing.Settings.
PlayOptions options_of(const py::object& given) {
  const auto text = [&given](const char* name) { return given.attr(name).cast<std::string>(); };
  PlayOptions options{.name = text("name"), .file = text("file")};
  options.steps = steps_of(given.attr("steps"));
  SimulatorOptions& simulator = options.simulator;
  simulator.engines = {parse_engine_name(text("engine"))};
  simulator.engine.only = parse_only(text("only"));
  simulator.engine.rtl_library = text("rtl");
  simulator.engine.stall_seed = given.attr("stall_seed").cast<std::uint64_t>();
  simulator.warm_up_frames = given.attr("warm_up").cast<std::uint32_t>();
  simulator.keep_going = given.attr("keep_going").cast<bool>();
  simulator.limits.resource_bytes = given.attr("max_resource_bytes").cast<std::uint64_t>();
  options.origin = {.config = text("config"), .stall_seed = simulator.engine.stall_seed};
  for (const py::handle each : given.attr("assignments")) {
    options.origin.assignments.push_back(each.cast<std::string>());
  }
  for (const py::handle each : given.attr("plugins")) {
    options.origin.plugins.emplace_back(each.cast<std::string>());
  }
  options.recording = {.report = text("report"), .access_trace = text("access_trace")};
  options.keep_values = given.attr("keep_values").cast<bool>();
  return options;
}

py::dict play_for_python(const py::object& settings, const py::object& lanes,
                         const py::object& statuses) {
  PlayOptions options = options_of(settings);
  options.lanes = items_of<LaneResult>(lanes);
  options.statuses = items_of<bool>(statuses);
  Played played;
  {
    // No thread may hold the interpreter's lock while it waits for SystemC's kernel, since a policy
    // in Python takes the two in the other order.
    const py::gil_scoped_release unlocked;
    played = play(options);
  }
  const Outcome& outcome = played.outcome;
  for (const auto& [reason, count] : outcome.skips) {
    played.warnings.push_back(fmt::format(
        "{}: the engine skipped {} requests, whose values are 0: {}", options.name, count, reason));
  }
  std::vector<std::string> mismatches;
  mismatches.reserve(outcome.mismatches.size());
  for (const Mismatch& mismatch : outcome.mismatches) {
    mismatches.push_back(fmt::format("{}:{}: {}", options.name, mismatch.line, mismatch.text));
  }
  py::dict answer;
  answer["statistics"] = to_text(played.statistics_json);
  answer["warnings"] = to_texts(played.warnings);
  answer["mismatches"] = to_texts(mismatches);
  answer["expectations"] = outcome.expectations;
  answer["failed_expectations"] = outcome.failed_expectations;
  answer["cut_short"] = outcome.cut_short;
  answer["values"] = to_memory(played.answers.values);
  answer["lines"] = to_memory(played.answers.lines);
  answer["statuses"] = to_memory(played.answers.statuses);
  py::dict packed_tiles;
  for (const auto& [id, tiles] : played.answers.packed_tiles) packed_tiles[to_text(id)] = tiles;
  answer["packed_tiles"] = packed_tiles;
  answer["picture"] = to_memory(played.picture.rgba);
  answer["picture_width"] = played.picture.width;
  answer["picture_problem"] = to_text(played.picture_problem);
  return answer;
}

}  // namespace

void bind_runs(py::module_& module) {
  py::class_<Memory>(module, "Memory", py::buffer_protocol()).def_buffer([](Memory& memory) {
    return py::buffer_info(memory.bytes.data(), 1, "B", memory.bytes.size());
  });
  module.def("play", play_for_python, py::call_guard<Interruptible>());
  module.def("set_stopping", set_stopping);
}

}  // namespace texsim::python
