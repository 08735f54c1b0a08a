texsim_library(device PUBLIC texsim_formats PRIVATE texsim_support)
texsim_tests(device texsim_support)
