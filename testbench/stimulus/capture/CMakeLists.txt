# What `texsim capture` needs beside the program. scripts/demo leaves it out.
add_custom_target(texsim_layer)

if(TEXSIM_VULKAN)
  find_package(Vulkan 1.3.239 QUIET)
  find_path(SPIRV_INCLUDE spirv/unified1/spirv.hpp)
endif()
if(NOT TEXSIM_VULKAN OR NOT Vulkan_FOUND OR NOT SPIRV_INCLUDE)
  message(STATUS "Building without texsim capture")
  return()
endif()

texsim_library(capture COLD PUBLIC texsim_support PRIVATE texsim_trace texsim_images texsim_device Vulkan::Headers)
texsim_tests(capture texsim_trace Vulkan::Headers)
add_subdirectory(layer)
add_dependencies(texsim_layer texsim_capture_layer)

find_program(GLSLANG glslangValidator)
if(TEXSIM_TESTS AND GLSLANG)
  add_subdirectory(tests)
endif()
