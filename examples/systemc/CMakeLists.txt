# Builds inside the checkout, or alone against an installed texsim.
cmake_minimum_required(VERSION 3.25)
if(NOT COMMAND texsim_own_code)
  project(texsim_systemc_example LANGUAGES CXX)
  find_package(texsim REQUIRED COMPONENTS systemc)
endif()

add_executable(systemc_platform platform.cpp)
target_link_libraries(systemc_platform PRIVATE texsim::systemc)
# The SystemC library's main() must see sc_main().
set_target_properties(systemc_platform PROPERTIES
  CXX_VISIBILITY_PRESET default RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

if(COMMAND texsim_own_code)
  texsim_own_code(systemc_platform ${CMAKE_CURRENT_SOURCE_DIR}/platform.cpp)
  add_test(NAME example_systemc COMMAND systemc_platform)
endif()
