find_package(simdjson REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(Zstd REQUIRED IMPORTED_TARGET GLOBAL libzstd)
pkg_check_modules(Deflate REQUIRED IMPORTED_TARGET GLOBAL libdeflate)

texsim_library(trace
  PUBLIC texsim_support texsim_api texsim_memory
  PRIVATE texsim_formats texsim_device simdjson::simdjson ZLIB::ZLIB PkgConfig::Zstd
    PkgConfig::Deflate)
texsim_tests(trace texsim_formats texsim_random)
if(TEXSIM_TESTS)
  # Debian's own Python, which is the one that has its jsonschema.
  find_program(SYSTEM_PYTHON python3 HINTS /usr/bin REQUIRED)
  add_test(NAME trace_schema COMMAND ${SYSTEM_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/tests/test_schema.py)
  set_tests_properties(trace_schema PROPERTIES ENVIRONMENT TEXSIM=$<TARGET_FILE:texsim>)
endif()
