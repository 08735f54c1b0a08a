// A running Verilated design: what the shims of a unit and of tex_cluster share. One of them
// includes it, and is all that build-unit compiles beside the design.
#pragma once

// NOLINTBEGIN(misc-definitions-in-headers)
#include <algorithm>
#include <array>
#include <cstdarg>
#include <cstdio>
#include <cstring>
#include <memory>
#include <sstream>
#include <stdexcept>
#include <string>
#include <vector>

#include "Vunit.h"
#include "sum.h"
#include "texsim_rtl.h"
#include "verilated.h"

#define COUNTS_COVERAGE (VM_COVERAGE && VM_TRACE_VCD)
#if VM_TRACE_FST
#include "verilated_fst_c.h"
#endif
#if COUNTS_COVERAGE
#include "toggles.h"
#include "verilated_cov.h"
#endif

// Defines `name` as the text of a file that build-unit wrote.
#define EMBED_TEXT(name, file)                                                         \
  asm(".pushsection .rodata\n" #name ":\n.incbin \"" file "\"\n.byte 0\n.popsection"); \
  extern "C" __attribute__((visibility("hidden"))) const char(name)[]

EMBED_TEXT(kDesignPoint, "design_point.txt");
EMBED_TEXT(kSource, "source.txt");
EMBED_TEXT(kArguments, "arguments.txt");

namespace {

constexpr std::uint64_t kCycleNanoseconds = 10;

// Whose text is being printed: Verilator's hook takes no argument to tell.
thread_local const TexsimRtlOptions* printing_for = nullptr;

template <typename Port, std::size_t kWords>
void drive(Port& port, const std::uint32_t (&words)[kWords]) {
  static_assert(sizeof port == sizeof words, "a port of tex_unit has the wrong width");
  std::memcpy(port.data(), words, sizeof words);
}

// `port` picks one unit's share of a port.
template <typename Inputs, typename Pick>
void drive_shader_ports(Vunit& top, const Inputs& inputs, const Pick& port) {
  const TexsimRtlRequest& request = inputs.request;
  port(top.req_valid_i) = inputs.req_valid;
  port(top.req_op_i) = request.op;
  port(top.req_mask_i) = request.mask;
  port(top.req_channel_i) = request.channel;
  port(top.req_offset_i) = request.offset;
  port(top.req_lane_offset_i) = request.lane_offset;
  drive(port(top.req_coord_i), request.coord);
  drive(port(top.req_scalar_i), request.scalar);
  drive(port(top.req_ddx_i), request.ddx);
  drive(port(top.req_ddy_i), request.ddy);
  drive(port(top.req_view_i), request.view);
  drive(port(top.req_sampler_i), request.sampler);
  port(top.rsp_ready_i) = inputs.rsp_ready;
}

template <typename Top, typename Pick>
void drive_core_ports(Top& top, const TexsimRtlCorePorts& core, const Pick& port) {
  port(top.req_has_clamp_i) = core.has_clamp;
  drive(port(top.req_clamp_i), core.clamp);
}

template <typename Outputs, typename Pick>
void sample_shader_ports(Vunit& top, Outputs& outputs, const Pick& port) {
  outputs.req_ready = port(top.req_ready_o);
  outputs.rsp_valid = port(top.rsp_valid_o);
  static_assert(sizeof outputs.rsp_data == sizeof port(top.rsp_data_o));
  std::memcpy(outputs.rsp_data, port(top.rsp_data_o).data(), sizeof outputs.rsp_data);
}

}  // namespace

int texsim_rtl_printf(const char* format, ...) {
  std::array<char, 4096> text{};
  va_list arguments;
  va_start(arguments, format);
  const int length = std::vsnprintf(text.data(), text.size(), format, arguments);
  va_end(arguments);
  if (printing_for != nullptr) printing_for->print(printing_for->user, text.data());
  return length;
}

void vl_fatal(const char* filename, int linenum, const char* /*hier*/, const char* msg) {
  const bool has_place = filename != nullptr && filename[0] != '\0';
  throw std::runtime_error((has_place ? filename + (':' + std::to_string(linenum)) + ": " : "") +
                           msg);
}

struct TexsimRtlUnit {
 public:
  explicit TexsimRtlUnit(const TexsimRtlOptions& options)
      : options_(options),
        coverage_path_(options.coverage_path != nullptr ? options.coverage_path : "") {
    make_current();
    context_.threads(1);
    context_.fatalOnError(false);
    set_plusargs(options.plusargs != nullptr ? options.plusargs : "");
    context_.traceEverOn(VM_TRACE);
    top_ = std::make_unique<Vunit>(&context_, "");
#if VM_TRACE_FST
    if (options.waves_path != nullptr) {
      waves_ = std::make_unique<VerilatedFstC>();
      top_->trace(waves_.get(), 99);
      waves_->open(options.waves_path);
      if (!waves_->isOpen()) throw std::runtime_error("cannot write the waves");
    }
#endif
#if COUNTS_COVERAGE
    top_->trace(&changes_, 99);
    changes_.open("toggles");
#endif
    // So that the first reset is an edge, which takes effect before any clock.
    top_->rst_ni = 1;
    top_->eval();
  }

  [[nodiscard]] Vunit& top() const { return *top_; }

  // Returns 0, or 1 once the design has stopped. `sample` runs just before the rising edge.
  template <typename Sample>
  int cycle(const TexsimRtlInputs& inputs, const Sample& sample) {
    try {
      make_current();
      drive_shared_inputs(inputs);
      settle(0, inputs.cycle * kCycleNanoseconds);
      sample();
      settle(1, inputs.cycle * kCycleNanoseconds + kCycleNanoseconds / 2);
      return context_.gotFinish() ? 1 : 0;
    } catch (const std::exception& error) {
      texsim_rtl_printf("%s\n", error.what());
      return 1;
    }
  }

  void sample_shared_outputs(TexsimRtlOutputs& outputs) const {
    const Vunit& top = *top_;
    outputs.invalidate_ready = top.invalidate_ready_o;
    outputs.axi_arvalid = top.axi_arvalid_o;
    outputs.axi_araddr = top.axi_araddr_o;
    outputs.axi_arlen = top.axi_arlen_o;
    outputs.axi_arsize = top.axi_arsize_o;
    outputs.axi_arburst = top.axi_arburst_o;
    outputs.axi_rready = top.axi_rready_o;
  }

  void sample_shared_outputs(TexsimRtlOutputs2& outputs) const {
    sample_shared_outputs(outputs.version1);
    outputs.axi_arcache = top_->axi_arcache_o;
    outputs.axi_arprot = top_->axi_arprot_o;
  }

  // Those of the 32 bytes from `first_byte` on that the bus has.
  void drive_rdata(std::size_t first_byte, const std::uint32_t* words) {
    constexpr std::size_t kBusBytes = sizeof top_->axi_rdata_i;
    if (first_byte >= kBusBytes) return;
    std::memcpy(reinterpret_cast<char*>(&top_->axi_rdata_i) + first_byte, words,
                std::min(kBusBytes, sizeof(TexsimRtlInputs::axi_rdata)));
  }

  void finish() {
    make_current();
    top_->final();
#if VM_TRACE_FST
    if (waves_) waves_->close();
#endif
#if COUNTS_COVERAGE
    changes_.close();
    if (coverage_path_.empty()) return;
    context_.coveragep()->write(coverage_path_.c_str());
    toggles_.save(coverage_path_ + ".toggles");
#endif
  }

 private:
  void make_current() {
    printing_for = &options_;
    Verilated::threadContextp(&context_);
  }

  void set_plusargs(const std::string& text) {
    std::istringstream stream(text);
    std::vector<std::string> words = {"texsim"};
    for (std::string word; stream >> word;) words.push_back(word);
    std::vector<const char*> pointers;
    pointers.reserve(words.size());
    for (const std::string& word : words) pointers.push_back(word.c_str());
    context_.commandArgs(static_cast<int>(pointers.size()), pointers.data());
  }

  void drive_shared_inputs(const TexsimRtlInputs& inputs) {
    Vunit& top = *top_;
    top.rst_ni = inputs.rst_n;
    top.invalidate_valid_i = inputs.invalidate_valid;
    top.axi_arready_i = inputs.axi_arready;
    top.axi_rvalid_i = inputs.axi_rvalid;
    top.axi_rresp_i = inputs.axi_rresp;
    top.axi_rlast_i = inputs.axi_rlast;
    drive_rdata(0, inputs.axi_rdata);
  }

  void settle(std::uint8_t clock, std::uint64_t nanoseconds) {
    context_.time(nanoseconds);
    top_->clk_i = clock;
    top_->eval();
#if VM_TRACE_FST
    if (waves_) waves_->dump(nanoseconds);
#endif
#if COUNTS_COVERAGE
    changes_.dump(nanoseconds);
#endif
  }

  TexsimRtlOptions options_;
  std::string coverage_path_;
  VerilatedContext context_;
  std::unique_ptr<Vunit> top_;
#if VM_TRACE_FST
  std::unique_ptr<VerilatedFstC> waves_;
#endif
#if COUNTS_COVERAGE
  ToggleCounter toggles_;
  VerilatedVcdC changes_{&toggles_};
#endif
};

namespace {

TexsimRtlUnit* create(const TexsimRtlOptions* options) {
  try {
    return new TexsimRtlUnit(*options);
  } catch (const std::exception& error) {
    options->print(options->user, error.what());
    return nullptr;
  }
}

int destroy(TexsimRtlUnit* unit) {
  const std::unique_ptr<TexsimRtlUnit> owner(unit);
  try {
    unit->finish();
    return 0;
  } catch (const std::exception& error) {
    texsim_rtl_printf("%s\n", error.what());
    return 1;
  }
}

}  // namespace
// NOLINTEND(misc-definitions-in-headers)
