find_package(CLI11 REQUIRED)

texsim_library(cli UNOPTIMISED
  PUBLIC texsim_support
  PRIVATE texsim_verilated texsim_vectors texsim_explain texsim_regress texsim_sweep texsim_policy
    CLI11::CLI11
  EXCLUDE main.cpp large_allocations.cpp)
target_compile_definitions(texsim_cli PRIVATE TEXSIM_VERSION="${PROJECT_VERSION}")
if(TARGET texsim_capture)
  target_link_libraries(texsim_cli PRIVATE texsim_capture)
  target_compile_definitions(texsim_cli PRIVATE TEXSIM_HAS_CAPTURE)
endif()
# CLI11 is large, and this keeps it from being parsed again whenever a command changes.
set_source_files_properties(command_line.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_executable(texsim main.cpp large_allocations.cpp)
target_link_libraries(texsim PRIVATE texsim_cli)
texsim_own_code(texsim ${CMAKE_CURRENT_SOURCE_DIR}/main.cpp
  ${CMAKE_CURRENT_SOURCE_DIR}/large_allocations.cpp)
if(TARGET tex_unit)
  add_dependencies(texsim tex_unit)
endif()

texsim_tests(cli texsim_policy)
if(TARGET cli_test)
  add_dependencies(cli_test texsim texsim_capi)
  add_subdirectory(tests/plugins)
endif()
