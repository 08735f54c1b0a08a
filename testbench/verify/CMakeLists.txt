add_subdirectory(random)
add_subdirectory(coverage)

find_package(simdjson REQUIRED)
texsim_library(verify
  PUBLIC texsim_random texsim_coverage texsim_run texsim_jobs texsim_bounds
  PRIVATE simdjson::simdjson)
texsim_tests(verify)
if(TARGET verify_test)
  add_dependencies(verify_test texsim)
endif()
