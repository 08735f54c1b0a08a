texsim_library(support)
texsim_tests(support)
