// The adapter for version 1 of texsim_rtl.h. It has no status port, so every lane is kOk.
// Nor does it show ARCACHE, so every read counts as one that allocates.
#include "testbench/harness/verilated/interface_version1.h"

#include <cstring>
#include <utility>

#include "support/error.h"
#include "testbench/harness/verilated/interfaces.h"

namespace texsim::verilated {
namespace {

template <typename To, typename From>
void copy_bits(To& to, const From& from) {
  static_assert(sizeof to == sizeof from);
  std::memcpy(&to, &from, sizeof to);
}

class Version1Unit final : public Unit {
 public:
  Version1Unit(const TexsimRtlInterface& table, CycleFunction cycle, StatusFunction status,
               const StartOptions& options, TexsimRtlUnit* unit)
      : table_(table),
        cycle_(std::move(cycle)),
        status_(std::move(status)),
        drive_upper_rdata_(options.drive_upper_rdata),
        unit_(unit) {}
  Version1Unit(const Version1Unit&) = delete;
  Version1Unit& operator=(const Version1Unit&) = delete;
  ~Version1Unit() override {
    if (unit_ != nullptr) table_.destroy(unit_);
  }

  bool cycle(const InputPorts& inputs, OutputPorts& outputs) override {
    drive(inputs);
    return cycle_(unit_, inputs_, inputs, outputs) == 0;
  }

  [[nodiscard]] StatusPorts status() const override {
    TexsimRtlStatus status{};
    table_.status(unit_, &status);
    StatusPorts ports = {.idle = status.idle != 0,
                         .error = status.error != 0,
                         .requests = status.requests,
                         .passes = status.passes,
                         .beats = status.beats,
                         .l1_accesses = status.l1_accesses,
                         .l1_misses = status.l1_misses,
                         .bytes_read = status.bytes_read};
    if (status_) status_(unit_, ports);
    return ports;
  }

  bool close() override { return table_.destroy(std::exchange(unit_, nullptr)) == 0; }

 private:
  void drive(const InputPorts& inputs) {
    inputs_.cycle = inputs.cycle;
    inputs_.rst_n = inputs.rst_n;
    inputs_.req_valid = inputs.request != nullptr;
    if (inputs.request != nullptr) put_on_ports(*inputs.request, inputs_.request);
    inputs_.rsp_ready = inputs.rsp_ready;
    inputs_.invalidate_valid = inputs.invalidate_valid;
    inputs_.axi_arready = inputs.axi_arready;
    inputs_.axi_rvalid = inputs.axi_rvalid;
    inputs_.axi_rresp = inputs.axi_rresp;
    inputs_.axi_rlast = inputs.axi_rlast;
    std::memcpy(inputs_.axi_rdata, inputs.axi_rdata.data(), sizeof inputs_.axi_rdata);
    if (drive_upper_rdata_ == nullptr) return;
    decltype(inputs_.axi_rdata) upper;
    std::memcpy(upper, &inputs.axi_rdata[sizeof upper], sizeof upper);
    drive_upper_rdata_(unit_, upper);
  }

  const TexsimRtlInterface& table_;
  CycleFunction cycle_;
  StatusFunction status_;
  decltype(StartOptions::drive_upper_rdata) drive_upper_rdata_;
  TexsimRtlUnit* unit_;
  TexsimRtlInputs inputs_{};
};

const char* or_null(const std::string& text) { return text.empty() ? nullptr : text.c_str(); }
std::string_view or_empty(const char* text) { return text != nullptr ? text : ""; }

std::unique_ptr<Unit> start_version1(const TexsimRtlInterface& table, const CycleFunction& cycle,
                                     const StatusFunction& status, const StartOptions& options) {
  const TexsimRtlOptions c_options = {or_null(options.waves_path), or_null(options.coverage_path),
                                      or_null(options.plusargs),
                                      [](void* printed, const char* text) {
                                        if (printed != nullptr)
                                          *static_cast<std::string*>(printed) += text;
                                      },
                                      options.printed};
  TexsimRtlUnit* unit = table.create(&c_options);
  return unit != nullptr ? std::make_unique<Version1Unit>(table, cycle, status, options, unit)
                         : nullptr;
}

}  // namespace

void put_on_ports(const Command& command, TexsimRtlRequest& ports) {
  const Request& request = command.request;
  ports.op = static_cast<std::uint32_t>(request.op) & 0x1F;
  ports.mask = request.mask & 0xF;
  ports.channel = request.channel & 3;
  ports.offset = 0;
  for (int axis = 0; axis < 3; ++axis) ports.offset |= (request.offset[axis] & 0xF) << (4 * axis);
  ports.lane_offset = 0;
  for (int i = 0; i < 2 * kLanes; ++i) {
    const std::uint64_t bits = request.lane_offset[i / kLanes][i % kLanes] & 0x3F;
    ports.lane_offset |= bits << (6 * i);
  }
  copy_bits(ports.coord, request.coord);
  copy_bits(ports.scalar, request.scalar);
  copy_bits(ports.ddx, request.ddx);
  copy_bits(ports.ddy, request.ddy);
  copy_bits(ports.view, *command.view);
  copy_bits(ports.sampler, *command.sampler);
}

void take_from_ports(const TexsimRtlOutputs& ports, OutputPorts& outputs) {
  outputs.req_ready = ports.req_ready != 0;
  outputs.rsp_valid = ports.rsp_valid != 0;
  outputs.invalidate_ready = ports.invalidate_ready != 0;
  outputs.axi_arvalid = ports.axi_arvalid != 0;
  outputs.axi_rready = ports.axi_rready != 0;
  outputs.axi_arlen = ports.axi_arlen;
  outputs.axi_arsize = ports.axi_arsize;
  outputs.axi_arburst = ports.axi_arburst;
  outputs.axi_araddr = ports.axi_araddr;
  copy_bits(outputs.response.values, ports.rsp_data);
  outputs.response.status = {};
}

Design design_of(const TexsimRtlInterface* table, const CycleFunction& cycle,
                 const StatusFunction& status) {
  if (!table->create || !table->cycle || !table->status || !table->destroy) {
    throw InputError("the unit's interface lacks one of create, cycle, status and destroy");
  }
  return {.interface_version = table->version,
          .has_waves = table->has_waves != 0,
          .design_point = or_empty(table->design_point),
          .source = or_empty(table->source),
          .arguments = or_empty(table->arguments),
          .start = [table, cycle, status](const StartOptions& options) {
            return start_version1(*table, cycle, status, options);
          }};
}

Design adapt_version1(const void* table) {
  const auto* version1 = static_cast<const TexsimRtlInterface*>(table);
  // Each unit gets its own copy of `ports`, and may count on it to keep what it last wrote there.
  return design_of(version1, [version1, ports = TexsimRtlOutputs{}](
                                 TexsimRtlUnit* unit, const TexsimRtlInputs& inputs,
                                 const InputPorts& /*all*/, OutputPorts& outputs) mutable {
    const int stopped = version1->cycle(unit, &inputs, &ports);
    take_from_ports(ports, outputs);
    outputs.axi_arcache = kArcacheReadAllocate;
    outputs.axi_arprot = kArprotNonSecureData;
    return stopped;
  });
}

}  // namespace texsim::verilated
