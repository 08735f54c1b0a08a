// Included before all else in every file of a unit. It keeps Verilator's run-time library from
// printing to standard output, where results may be going, and from ending the process.
#pragma once

#define VL_PRINTF texsim_rtl_printf
#define VL_USER_FATAL

int texsim_rtl_printf(const char* format, ...);
