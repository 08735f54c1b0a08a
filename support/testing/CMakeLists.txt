# An object library, because libsystemc exports a main() that would win over an archive's.
add_library(texsim_testing OBJECT main.cpp paths.cpp shell.cpp)
target_link_libraries(texsim_testing PUBLIC GTest::gtest GTest::gmock)
target_compile_definitions(texsim_testing PRIVATE
  TEXSIM_SOURCE_DIR="${PROJECT_SOURCE_DIR}" TEXSIM_BINARY_DIR="${PROJECT_BINARY_DIR}")
texsim_own_code(texsim_testing
  ${CMAKE_CURRENT_SOURCE_DIR}/main.cpp ${CMAKE_CURRENT_SOURCE_DIR}/paths.cpp
  ${CMAKE_CURRENT_SOURCE_DIR}/shell.cpp)
