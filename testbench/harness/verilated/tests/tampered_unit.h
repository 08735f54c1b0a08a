// The default unit, behind ports that a test meddles with.
#pragma once

#include <memory>

#include "testbench/harness/verilated/tests/rig.h"

namespace texsim::verilated::test {

// A unit with kTamper on its input ports and kDistort on its outputs.
template <auto kTamper, auto kDistort>
class TamperedUnit : public Unit {
 public:
  explicit TamperedUnit(std::unique_ptr<Unit> real) : real_(std::move(real)) {}

  bool cycle(const InputPorts& inputs, OutputPorts& outputs) override {
    InputPorts changed = inputs;
    kTamper(changed);
    const bool is_running = real_->cycle(changed, outputs);
    kDistort(outputs);
    return is_running;
  }
  [[nodiscard]] StatusPorts status() const override { return real_->status(); }
  bool close() override { return real_->close(); }

 private:
  std::unique_ptr<Unit> real_;
};

template <auto kTamper, auto kDistort = [](OutputPorts&) {}>
Design tampered() {
  Design design = default_unit();
  design.start = [start = design.start](const StartOptions& options) {
    return std::make_unique<TamperedUnit<kTamper, kDistort>>(start(options));
  };
  return design;
}

}  // namespace texsim::verilated::test
