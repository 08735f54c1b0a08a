#include "scripts/devtools/fuzz/targets.h"

#include <cstdlib>
#include <sstream>

#include "model/config/config.h"
#include "scripts/devtools/fuzz/inputs.h"
#include "support/error.h"
#include "support/input_file.h"
#include "testbench/harness/simulator/simulator.h"
#include "testbench/stimulus/trace/binary_blocks.h"
#include "testbench/stimulus/trace/memory_trace.h"
#include "testbench/stimulus/trace/record_json.h"
#include "testbench/stimulus/trace/trace_reader.h"
#include "testbench/verify/external/results_file.h"
#include "testbench/verify/random/constraints.h"

namespace texsim::fuzz {
namespace {

bool opens_a_file(const Record& record) {
  if (const auto* resource = std::get_if<ResourceRecord>(&record.body)) {
    return !resource->file.path.empty() || !resource->data.path.empty();
  }
  const auto* update = std::get_if<UpdateRecord>(&record.body);
  return update != nullptr && !update->data.path.empty();
}

// What is read must also print and play, and the engines must agree on it.
void take_trace(const std::filesystem::path& path) {
  const Trace trace = load_trace(path, kLimits);
  for (const Record& record : trace) {
    if (opens_a_file(record)) return;
    trace::to_json(record);
  }
  SimulatorOptions options{.engines = {EngineKind::kGolden, EngineKind::kModel},
                           .engine = {.only = Only::kValues},
                           .limits = kLimits,
                           .keep_going = true,
                           .use_threads = false};
  if (play(trace, options).disagreements != 0) std::abort();
}

Seeds json_lines_seeds() {
  // Each resource with the records that follow it, since short inputs run faster.
  std::istringstream text(
      source_text("testbench/stimulus/trace/tests/version1/every_record.jsonl"));
  Seeds seeds(1);
  std::string samplers;  // which later resources use too
  for (std::string line; std::getline(text, line);) {
    if (line.starts_with(R"({"op":"resource")")) seeds.push_back(samplers);
    if (line.starts_with(R"({"op":"sampler")")) samplers += line + '\n';
    seeds.back() += line + '\n';
  }
  for (const std::string name : {"markers", "d3d12", "tiled"}) {
    seeds.insert(seeds.begin(),
                 source_text("testbench/stimulus/trace/tests/version1/" + name + ".jsonl"));
  }
  return seeds;
}

// The input is a byte for the version and then what the blocks hold, or the checksums would stop
// nearly every mutation.
std::string stream_of(const std::filesystem::path& path) {
  InputFile file(path);
  trace::BlockReader blocks(file, file.name());
  std::string stream(1, static_cast<char>(blocks.version() - 1));
  while (!blocks.at_end()) stream += blocks.get<char>();
  return stream;
}

Seeds version1_files() {
  Seeds files;
  for (const std::string name : {"every_record", "markers", "tiled"})
    files.push_back(source_text("testbench/stimulus/trace/tests/version1/" + name + ".ttb"));
  return files;
}

Seeds binary_trace_seeds() {
  Seeds seeds;
  for (const std::string& text : json_lines_seeds()) {
    save_trace(load_trace(file_of(text)), "seed.ttb");
    seeds.push_back(stream_of("seed.ttb"));
  }
  for (const std::string& file : version1_files()) seeds.push_back(stream_of(file_of(file)));
  return seeds;
}

void take_binary_trace(std::string_view input) {
  if (input.empty()) return;
  std::filesystem::remove("input.ttb");
  trace::BlockWriter blocks("input.ttb",
                            1 + static_cast<std::uint8_t>(input[0]) % trace::kBinaryTraceVersion);
  blocks.write(input.data() + 1, input.size() - 1);
  blocks.commit();
  take_trace("input.ttb");
}

// Whole files, for the layers that the two targets above go round: compression and checksums.
Seeds packed_trace_seeds() {
  const Trace trace = load_trace(file_of(json_lines_seeds().back()));
  Seeds seeds = version1_files();
  for (const char* name : {"seed.jsonl.zst", "seed.jsonl.gz", "seed.ttb"}) {
    save_trace(trace, name);
    seeds.push_back(contents_of(name));
  }
  return seeds;
}

void take_trace_file(std::string_view input) { take_trace(file_of(input)); }

void take_config(std::string_view input) {
  Config config;
  config.read_file(file_of(input));
  config.validate();
  Config again;
  again.read_file(file_of(config.to_toml()));
  if (again != config) std::abort();
}

void take_results(std::string_view input) {
  external::ResultsFile results(file_of(input));
  const Command command;
  const RequestForm form{.lanes = 2};
  const SamplerDesc sampler;
  for (std::uint64_t line = 1; line < 9; ++line) {
    const std::optional<external::GivenResult> given = results.take(line);
    if (given && given->lanes != 0)
      std::ignore = results.bits_of(*given, {command, form, nullptr, sampler});
  }
  while (results.take_any()) {
  }
}

// What is read must also play, on the DRAM alone.
void take_memory_trace(std::string_view input) {
  trace::MemoryTrace reads(file_of(input));
  memory::replay_reads({.standard = MemoryStandard::kDdr4, .channels = 2}, 4,
                       [&reads] { return reads.next(); });
}

const Target kTraceAndSettingTargets[] = {
    {"json_lines", json_lines_seeds, take_trace_file},
    {"binary_trace", binary_trace_seeds, take_binary_trace},
    {"packed_trace", packed_trace_seeds, take_trace_file},
    {"config", [] { return Seeds{Config().to_toml(), "[l1]\nsize_bytes = \"8KiB\"\n"}; },
     take_config},
    {"constraints",
     [] {
       return Seeds{
           "[only]\nops = [\"sample*\"]\nformats = [\"BC7*\"]\n[without]\n"
           "features = [\"updates\"]\n[limits]\nsize = 64\n",
           source_text("testbench/verify/random/tests/version1.toml")};
     },
     [](std::string_view input) { random::Constraints::parse(std::string(input), "input"); }},
    {"results",
     [] {
       return Seeds{R"({"line":1,"hresult":"S_OK"}
{"line":3,"value":[[1.0,0,"nan",-2],["0x3f800000",1,2,3]]}
{"line":2,"skipped":"why"})"};
     },
     take_results},
    {"memory_trace", [] { return Seeds{"0x40 READ 3\n0x1000 READ 900\n", "# a\nLD 0x80\n"}; },
     take_memory_trace},
};

}  // namespace

std::vector<Target> targets() {
  std::vector<Target> all;
  for (const auto group : {std::span<const Target>(kTraceAndSettingTargets),
                           texture_and_scene_targets(), command_targets()})
    all.insert(all.end(), group.begin(), group.end());
  return all;
}

}  // namespace texsim::fuzz
