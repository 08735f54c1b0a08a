// A sweep's page: for each trace the findings, the Pareto front, the stalls and each knob's curve.
#pragma once

#include "testbench/explore/results.h"
#include "testbench/report/page/page.h"

namespace texsim::explore {

page::Page sweep_page(const Results& results);

}  // namespace texsim::explore
