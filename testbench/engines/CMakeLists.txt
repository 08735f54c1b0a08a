texsim_library(engines PUBLIC texsim_config texsim_driver texsim_golden PRIVATE texsim_support)
texsim_tests(engines)
