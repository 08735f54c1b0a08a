find_package(simdjson REQUIRED)
texsim_library(regress UNOPTIMISED
  PUBLIC texsim_jobs texsim_bounds texsim_trace texsim_simulator texsim_random texsim_coverage
  PRIVATE texsim_support texsim_html texsim_golden texsim_device texsim_config texsim_external simdjson::simdjson)
texsim_tests(regress texsim_golden)
if(TARGET regress_test)
  add_dependencies(regress_test texsim)
  if(TEXSIM_RTL)
    add_dependencies(regress_test version1_unit)
    target_compile_definitions(regress_test PRIVATE TEXSIM_VERSION1_UNIT="$<TARGET_FILE:version1_unit>")
  endif()
endif()

if(TEXSIM_TESTS)
  find_program(SYSTEM_PYTHON python3 HINTS /usr/bin REQUIRED)
  add_test(NAME mutation COMMAND ${SYSTEM_PYTHON} -B -m unittest discover -s mutation/tests
    WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}/scripts/lib)
  if(TEXSIM_RTL)
    add_test(NAME regression COMMAND texsim regress --seeds 1..200 --cycle-tolerance 0
      --max-failures 3 --out ${PROJECT_BINARY_DIR}/regression)
    add_test(NAME regression_d3d12 COMMAND texsim regress --seeds 1..60 --cycle-tolerance 0
      --constraints ${CMAKE_CURRENT_SOURCE_DIR}/tests/d3d12.toml
      --max-failures 3 --out ${PROJECT_BINARY_DIR}/regression_d3d12)
  endif()
endif()
