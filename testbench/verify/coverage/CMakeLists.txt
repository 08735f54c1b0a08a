find_package(simdjson REQUIRED)
texsim_library(coverage PUBLIC texsim_random texsim_run
  PRIVATE texsim_golden texsim_page simdjson::simdjson)
texsim_tests(coverage)
