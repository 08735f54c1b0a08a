find_package(simdjson REQUIRED)
find_package(ZLIB REQUIRED)
pkg_check_modules(Zstd REQUIRED IMPORTED_TARGET GLOBAL libzstd)

texsim_library(trace
  PUBLIC texsim_support texsim_api
  PRIVATE texsim_formats simdjson::simdjson ZLIB::ZLIB PkgConfig::Zstd)
texsim_tests(trace texsim_formats texsim_random)
