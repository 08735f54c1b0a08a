# libtexsim.so. Its target has another name, because the program's is texsim.
set(sources session.cpp texsim.cpp user_memory.cpp)
list(TRANSFORM sources PREPEND ${CMAKE_CURRENT_SOURCE_DIR}/)
set(exports ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
add_library(texsim_capi SHARED ${sources} fmt_definitions.cpp)
set_target_properties(texsim_capi PROPERTIES OUTPUT_NAME texsim SOVERSION 1 LINK_DEPENDS ${exports})
target_link_libraries(texsim_capi PRIVATE
  texsim_driver texsim_golden texsim_bounds texsim_passive texsim_support fmt::fmt)
target_link_options(texsim_capi PRIVATE LINKER:--version-script=${exports})
# Simulators that load the library bring their own libstdc++, often an older one.
if(NOT TEXSIM_SANITIZE)
  target_link_options(texsim_capi PRIVATE -static-libstdc++ -static-libgcc LINKER:--as-needed,--gc-sections)
endif()
target_include_directories(texsim_capi INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
texsim_own_code(texsim_capi ${sources})

# Where an installed tree has it, so that examples/dpi/run takes either.
configure_file(texsim_pkg.sv ${PROJECT_BINARY_DIR}/share/texsim/dpi/texsim_pkg.sv COPYONLY)

texsim_tests(capi)
if(TEXSIM_TESTS)
  add_test(NAME capi_exports
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/tests/check-exports $<TARGET_FILE:texsim_capi>)

  find_program(VERILATOR_PROGRAM verilator)
  if(VERILATOR_PROGRAM AND NOT TEXSIM_SANITIZE)
    add_test(NAME capi_dpi
      COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/tests/check-dpi $<TARGET_FILE_DIR:texsim_capi>)
  endif()

  add_executable(c_example ${PROJECT_SOURCE_DIR}/examples/c/sample.c)
  set_target_properties(c_example PROPERTIES
    C_STANDARD 99 C_EXTENSIONS OFF RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/examples)
  target_compile_options(c_example PRIVATE ${TEXSIM_COMPILE_OPTIONS} -Wpedantic)
  target_link_libraries(c_example PRIVATE texsim_capi)
  # The sanitizers' C++ runtime comes only with the C++ linker.
  if(TEXSIM_SANITIZE)
    set_target_properties(c_example PROPERTIES LINKER_LANGUAGE CXX)
  endif()
  add_test(NAME example_c COMMAND c_example)
endif()
