cmake_minimum_required(VERSION 3.25)
project(texsim VERSION 0.1.0 DESCRIPTION "A GPU texture unit and its simulator" LANGUAGES C CXX)

option(TEXSIM_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(TEXSIM_RTL "Verilate the default RTL unit" ON)
option(TEXSIM_VULKAN "Build the Vulkan engine, if its headers and glslang are there" ON)
option(TEXSIM_WERROR "Treat compiler warnings as errors" ${PROJECT_IS_TOP_LEVEL})

include(cmake/settings.cmake)
include(cmake/targets.cmake)

# A folder uses only those before it.
foreach(folder
    support
    descriptors/api
    descriptors/formats
    descriptors/device
    descriptors/words
    descriptors/driver
    descriptors/generate
    model/config
    presets
    model/texel
    model/golden
    model/memory
    model/unit/datapath
    model/unit
    model/system
    rtl
    testbench/assets
    testbench/trace
    testbench/capi
    testbench/rtl
    testbench/engines
    testbench/run
    testbench/inspect
    testbench/workloads
    testbench/report
    testbench/jobs
    testbench/verify
    testbench/explore
    testbench/bench
    testbench/cli)
  if(EXISTS ${PROJECT_SOURCE_DIR}/${folder}/CMakeLists.txt)
    add_subdirectory(${folder})
  endif()
endforeach()
