pkg_check_modules(SystemC REQUIRED IMPORTED_TARGET GLOBAL systemc)
# The C++ standard is part of a symbol that the library checks, and Debian's is built as C++17.
set(TEXSIM_SYSTEMC_CPLUSPLUS 201703L CACHE STRING "The C++ standard that SystemC was built with")
target_compile_definitions(PkgConfig::SystemC INTERFACE SC_CPLUSPLUS=${TEXSIM_SYSTEMC_CPLUSPLUS})

# The modules that a platform of the user's own can link, and those that only texsim's own uses.
set(own_platforms clocked_platform.cpp fast_platform.cpp feeder.cpp kernel.cpp memory_system.cpp
  system.cpp)
texsim_library(modules PUBLIC texsim_config texsim_driver PkgConfig::SystemC
  PRIVATE texsim_fast texsim_clocked texsim_memory EXCLUDE ${own_platforms})
# Packing a few fields into vectors makes the host wait for its own stores.
target_compile_options(texsim_modules PRIVATE -fno-tree-slp-vectorize)
texsim_library(system PUBLIC texsim_fast texsim_clocked texsim_memory texsim_driver
  PRIVATE texsim_modules ONLY ${own_platforms})
texsim_tests(system texsim_modules)
if(TEXSIM_TESTS)
  add_subdirectory(${PROJECT_SOURCE_DIR}/examples/systemc ${PROJECT_BINARY_DIR}/examples/systemc)
endif()
