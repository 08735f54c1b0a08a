texsim_library(memory PUBLIC texsim_config)
texsim_tests(memory)
