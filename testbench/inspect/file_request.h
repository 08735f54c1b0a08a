// The request that `texsim explain FILE --at` stands for.
#pragma once

#include "testbench/inspect/explain.h"
#include "testbench/inspect/subject.h"

namespace texsim::inspect {

struct FileRequest {
  ViewPtr view;  // which the subject points at
  Subject subject;
};

// Throws InputError.
FileRequest make_file_request(const ExplainOptions& options);

}  // namespace texsim::inspect
