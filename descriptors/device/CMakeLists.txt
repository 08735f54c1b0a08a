texsim_library(device PUBLIC texsim_formats)
texsim_tests(device)
