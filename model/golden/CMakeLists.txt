texsim_library(golden PUBLIC texsim_device texsim_texel)
texsim_tests(golden)
add_subdirectory(bounds)
