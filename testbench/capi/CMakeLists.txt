# libtexsim.so. Its target has another name, because the program's is texsim.
set(sources ${CMAKE_CURRENT_SOURCE_DIR}/session.cpp ${CMAKE_CURRENT_SOURCE_DIR}/texsim.cpp)
set(exports ${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
add_library(texsim_capi SHARED ${sources})
set_target_properties(texsim_capi PROPERTIES OUTPUT_NAME texsim SOVERSION 1 LINK_DEPENDS ${exports})
target_link_libraries(texsim_capi PRIVATE
  texsim_driver texsim_golden texsim_bounds texsim_support fmt::fmt)
target_link_options(texsim_capi PRIVATE LINKER:--version-script=${exports})
target_include_directories(texsim_capi INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
texsim_own_code(texsim_capi ${sources})

texsim_tests(capi)
if(TEXSIM_TESTS)
  add_test(NAME capi_exports
    COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/tests/check-exports $<TARGET_FILE:texsim_capi>)
endif()
