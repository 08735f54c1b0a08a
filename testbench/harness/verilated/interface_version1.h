// What the adapters of later versions share with version 1's, whose table they still use.
#pragma once

#include "rtl/sim/texsim_rtl.h"
#include "testbench/harness/verilated/unit.h"

namespace texsim::verilated {

// Runs one cycle through some version's table, and returns what that did. It is given the
// inputs twice: as version 1 has them, and all.
using CycleFunction =
    std::function<int(TexsimRtlUnit*, const TexsimRtlInputs&, const InputPorts&, OutputPorts&)>;
// Adds what a later table knows of the status.
using StatusFunction = std::function<void(const TexsimRtlUnit*, StatusPorts&)>;

// Throws InputError if the table is incomplete.
Design design_of(const TexsimRtlInterface* table, const CycleFunction& cycle,
                 const StatusFunction& status = {});
// Gives the design's units the plusarg for where their counters start.
void add_counter_start(Design& design);

void put_on_ports(const Command& command, TexsimRtlRequest& ports);
void put_on_ports(const Command& command, TexsimRtlCorePorts& ports);
void take_from_ports(const TexsimRtlOutputs2& ports, OutputPorts& outputs);
void take_from_ports(const TexsimRtlOutputs& ports, OutputPorts& outputs);
void take_from_ports(const TexsimRtlCorePorts& ports, Response& response);

}  // namespace texsim::verilated
