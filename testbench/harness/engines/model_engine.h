// The SystemC model as an engine: with its values, or its cycles alone.
#pragma once

#include <memory>

#include "testbench/harness/engines/engine.h"

namespace texsim::timing::fast {
class PreparedWork;
}

namespace texsim::engines {

// `prepared` outlives the engine, and is null unless the options are Preparer::serves().
std::unique_ptr<Engine> make_model_engine(const EngineOptions& options, const SparseMemory& memory,
                                          timing::fast::PreparedWork* prepared = nullptr);

}  // namespace texsim::engines
