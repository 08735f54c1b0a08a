find_package(hwy REQUIRED)
texsim_library(datapath PUBLIC texsim_words texsim_texel texsim_config texsim_support
  PRIVATE texsim_driver)
# Highway's headers alone; kernels.cpp says why.
target_include_directories(texsim_datapath SYSTEM PRIVATE
  $<TARGET_PROPERTY:hwy::hwy,INTERFACE_INCLUDE_DIRECTORIES>)
# Its assertions, which unoptimised builds turn on, would need the library.
target_compile_definitions(texsim_datapath PRIVATE HWY_IS_DEBUG_BUILD=0)
# It includes itself, once for each instruction set.
set_source_files_properties(kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
  # g++ would make each constant vector anew from a register, on the units that the kernels need.
  set_source_files_properties(kernels.cpp PROPERTIES
    COMPILE_OPTIONS -mtune-ctrl=^inter_unit_moves_to_vec SKIP_PRECOMPILE_HEADERS ON)
endif()
texsim_tests(datapath texsim_golden texsim_driver)
if(TEXSIM_SANITIZE)
  # With every check inlined into the kernels, clang's optimiser runs for many minutes.
  # ASan's own stack frames are not aligned for 64-byte vectors unless it is told.
  set_source_files_properties(kernels.cpp PROPERTIES COMPILE_FLAGS
    "-O0 -fno-sanitize=fuzzer-no-link -mllvm -asan-realign-stack=64 -mllvm -asan-stack-dynamic-alloca=0")
endif()
