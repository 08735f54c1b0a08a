#include "model/timing/datapath_area.h"

#include <algorithm>

namespace texsim::timing {
namespace {

// From the modules in the reports of scripts/synth.
struct Gates {
  double plain;
  double dense = plain;

  [[nodiscard]] double in(const DatapathConfig& datapath) const {
    return datapath.dense == Switch::kOn ? dense : plain;
  }
};

struct Part {
  double count;
  Gates gates;
};

double sum_of(std::initializer_list<Part> parts, const DatapathConfig& datapath) {
  double gates = 0;
  for (const Part& part : parts) gates += part.count * part.gates.in(datapath);
  return gates;
}

double one_if(bool holds) { return holds ? 1 : 0; }
double one_if(Switch value) { return one_if(value == Switch::kOn); }
double has_wide(const DatapathConfig& datapath) {
  return one_if(datapath.channels != Channels::kNarrow);
}
double is_deep(const DatapathConfig& datapath) {
  return one_if(datapath.pipeline == PipelineDepth::kDeep);
}
double has_floats(const DatapathConfig& datapath) {
  return has_wide(datapath) * one_if(datapath.floats);
}

double filter_lane_gates(const DatapathConfig& datapath) {
  const bool is_mixed = datapath.channels == Channels::kMixed;
  const double wide = is_mixed ? 1 : 4 * has_wide(datapath);
  const double bytes = 4 * (1 - has_wide(datapath));
  const bool has_fine_weights = datapath.anisotropy == Switch::kOn || datapath.volume_lanes != 0;
  return sum_of({{wide, {42400, 35800}},
                 {wide * has_floats(datapath), {9000}},
                 {3 * one_if(is_mixed), {21800, 19700}},
                 {bytes, {8300, 7800}},
                 {bytes * one_if(has_fine_weights), {2800, 2200}},
                 {1, {1300}},
                 {has_wide(datapath), {7200}}},
                datapath);
}

double decoder_gates(const DatapathConfig& datapath, double width) {
  const double wide = has_wide(datapath);
  // What does not shrink with a narrower decoder, and what does.
  const auto codec = [&](double count, double fixed, double texels) {
    return count * (fixed * std::max(width, 1.0) + texels * width);
  };
  // A narrower one holds no whole palettes, and no second half of plain data.
  return codec(1, 6000 * one_if(width >= 1), 6000) + codec(one_if(datapath.bc1), 1500, 1000) +
         codec(one_if(datapath.bc2), 1000, 1000) + codec(one_if(datapath.bc3), 2900, 2500) +
         codec(wide * one_if(datapath.bc4), 2500, 2000) +
         codec(wide * one_if(datapath.bc5), 4500, 2000) +
         codec(has_floats(datapath) * one_if(datapath.bc6h), 6000, 22000) +
         codec(one_if(datapath.bc7), 6300, 28900) +
         // ETC2's alpha and EAC's red are one channel.
         codec(std::max(one_if(datapath.etc2), wide * one_if(datapath.eac)), 0, 4300) +
         codec(one_if(datapath.etc2), 0, 9600) + codec(wide * one_if(datapath.eac), 0, 6600) +
         codec(wide * one_if(datapath.astc), 55700, 107300);
}

}  // namespace

double front_gates(const DatapathConfig& datapath) {
  const double lanes = datapath.lanes;
  const double cube_lanes = std::min(datapath.cube_lanes, datapath.lanes);
  const double volume_lanes = std::min(datapath.volume_lanes, datapath.lanes);
  const double buffer_lanes = std::min(datapath.buffer_lanes, datapath.lanes);
  const double cubes = one_if(cube_lanes != 0);
  const double volumes = one_if(volume_lanes != 0);
  const double third_axis = std::max(cubes, volumes);
  const double anisotropy = one_if(datapath.anisotropy);
  const double parallel = one_if(datapath.lanes > 1);
  const double directions = 1 + parallel;
  const double deep = is_deep(datapath);
  const double shared = sum_of({{1, {33000}},
                                // The filter's own shared logic, which its lanes' share stands for.
                                {(4 - lanes) / 4, {9000}},
                                {parallel, {23000}},
                                {third_axis * directions, {3400}},
                                {has_wide(datapath), {17000}}},
                               datapath);
  const double lod = sum_of({{directions, {11400, 10600}},
                             {directions * third_axis, {3000}},
                             {directions * cubes, {9600, 8600}},
                             {directions * volumes, {3000, 2500}},
                             {1, {36000, 29500}},
                             {volumes, {22000, 13000}},
                             {anisotropy, {24500, 22000}},
                             // One lane's standard pipeline uses the ellipse's multipliers twice.
                             {(1 - parallel) * (1 - deep), {-7000 - 5000 * volumes}},
                             // Without cubes and taps, no derivative waits.
                             {(1 - cubes) * (1 - anisotropy), {-7000}}},
                            datapath);
  const double in_lanes = sum_of({{lanes, {43000, 39000}},
                                  {lanes * (datapath.address_bits - 32), {230}},
                                  {lanes * anisotropy, {6500}},
                                  {lanes * has_wide(datapath) * one_if(datapath.astc), {8400}},
                                  {one_if(datapath.tiled_resources), {1800 + 4100 * lanes}},
                                  {one_if(datapath.lod_clamp), {lanes == 4 ? 1900.0 : 3000.0}},
                                  {cube_lanes, {28000}},
                                  {volume_lanes, {12500, 9500}},
                                  {buffer_lanes, {5800}}},
                                 datapath);
  // The registers of a deep pipeline's added stages, the filter's and the decoder's too.
  const double cuts = deep * (12000 + 5000 * lanes + has_wide(datapath) * (12000 + 8000 * lanes));
  return shared + lod + in_lanes + cuts;
}

double filter_lane_share(const DatapathConfig& datapath) {
  return filter_lane_gates(datapath) / filter_lane_gates({});
}

double decoder_share(const DatapathConfig& datapath, double width) {
  return decoder_gates(datapath, width) / decoder_gates(kDirect3dDatapath, 1);
}

double beat_bits(const DatapathConfig& datapath) {
  return 536 - 78 * (4.0 - datapath.lanes) - 133 * (1 - has_wide(datapath));
}

double other_queue_bits(const DatapathConfig& datapath) {
  const double bits = 56000 - 8000 * (4.0 - datapath.lanes) - 12000 * (1 - has_wide(datapath));
  // The RAMs that carry operands past a deep LOD pipe have twice the words.
  return bits * (1 + 0.7 * is_deep(datapath));
}

}  // namespace texsim::timing
