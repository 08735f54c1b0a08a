texsim_library(api)
texsim_tests(api)
