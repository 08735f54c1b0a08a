// The released versions of the RTL loading interface, rtl/sim/texsim_rtl.h. Each has an adapter to
// the harness's own Unit, so a unit that was built for one release runs in all later ones.
#pragma once

#include <optional>

#include "testbench/harness/verilated/unit.h"

namespace texsim::verilated {

// The table of the latest version that a library from dlopen() exports, and that this release
// knows. Throws InputError if it exports none.
const void* latest_table(void* library);

// `table` is what a library's entry point returned, and outlives the design. Throws
// InputError if it is incomplete, or of a version that no release up to this one has.
Design adapt_interface(const void* table);

// Lets the design's units have a bus of 64 bytes. Throws InputError if the library cannot take one.
void add_upper_rdata(void* library, Design& design);

// What the latest entry point of a cluster returns, if the library has one.
std::optional<const void*> cluster_table(void* library);

// The adapters, each in a file of its own.
Design adapt_version1(const void* table);
Design adapt_version2(const void* table);
Design adapt_version3(const void* table);
Design adapt_cluster(const void* table);

}  // namespace texsim::verilated
