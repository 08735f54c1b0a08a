texsim_library(texel PUBLIC texsim_formats)
texsim_tests(texel texsim_support)
