// A trace as Python holds it: single records, and requests whose operands lie in arrays.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "testbench/stimulus/trace/trace_writer.h"

namespace texsim::python {

// Each is dense, or else empty: then all requests have the operand of the step's record.
struct OperandArrays {
  using Words = std::span<const std::uint32_t>;

  // Over all requests, which have as many each as the record. The last may lack some.
  std::size_t lanes = 0;
  Words coord;    // [lane][coordinate]
  Words scalar;   // [lane]
  Words clamp;    // likewise
  Words ddx;      // [lane][axis]
  Words ddy;      // likewise
  Words offsets;  // [lane][2]
  Words pixel;    // [request][2]
  Words mask;     // [request]
  Words unit;     // likewise
  std::span<const std::uint64_t> cycle;
};

struct Step {
  Record record;
  // If given, the step is any number of requests like `record`, on a line each.
  std::optional<OperandArrays> arrays;
};

// Throws InputError unless `record` is a request, and each array has the size that it implies.
void check_sizes(const Record& record, const OperandArrays& arrays);

// Numbers the lines from 1. It leaves the writer unfinished.
void write_steps(std::span<const Step* const> steps, trace::TraceWriter& writer);

}  // namespace texsim::python
