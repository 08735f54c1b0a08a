find_package(tomlplusplus REQUIRED)
texsim_library(random PUBLIC texsim_trace texsim_device PRIVATE tomlplusplus::tomlplusplus)
texsim_tests(random texsim_run)
