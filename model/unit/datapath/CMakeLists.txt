find_package(hwy REQUIRED)
texsim_library(datapath PUBLIC texsim_words texsim_texel PRIVATE texsim_driver hwy::hwy)
texsim_tests(datapath texsim_driver hwy::hwy)
