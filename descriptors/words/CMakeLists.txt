texsim_library(words PUBLIC texsim_formats)
texsim_tests(words texsim_support)
