texsim_library(api PRIVATE texsim_support)
texsim_tests(api texsim_formats)
