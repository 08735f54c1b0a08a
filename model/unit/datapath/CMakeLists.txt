find_package(hwy REQUIRED)
texsim_library(datapath PUBLIC texsim_words texsim_texel PRIVATE texsim_driver)
# Highway's headers alone; kernels.cpp says why.
target_include_directories(texsim_datapath SYSTEM PRIVATE
  $<TARGET_PROPERTY:hwy::hwy,INTERFACE_INCLUDE_DIRECTORIES>)
texsim_tests(datapath texsim_driver)
