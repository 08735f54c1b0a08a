texsim_library(engines PUBLIC texsim_config texsim_driver texsim_golden PRIVATE texsim_rtl texsim_support texsim_datapath)
find_package(hwy REQUIRED)
texsim_tests(engines texsim_run texsim_random texsim_datapath hwy::hwy)
