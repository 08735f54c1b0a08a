find_package(simdjson REQUIRED)
find_package(ZLIB REQUIRED)
texsim_library(sweep COLD HOT packed_batch.cpp
  PUBLIC texsim_html texsim_jobs texsim_trace texsim_images texsim_workloads texsim_engines
    texsim_simulator
  PRIVATE texsim_support texsim_config texsim_policy texsim_timing texsim_report
    simdjson::simdjson ZLIB::ZLIB)
texsim_tests(sweep texsim_random)
if(TARGET sweep_test)
  add_dependencies(sweep_test texsim)
endif()
