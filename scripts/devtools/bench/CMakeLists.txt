# Programs that only scripts/bench builds.
function(bench_tool name)
  add_executable(${name} EXCLUDE_FROM_ALL ${name}.cpp)
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tools)
  target_link_libraries(${name} PRIVATE ${ARGN})
  texsim_own_code(${name} ${CMAKE_CURRENT_SOURCE_DIR}/${name}.cpp)
endfunction()

find_package(simdjson REQUIRED)
bench_tool(json_speed texsim_trace simdjson::simdjson)
bench_tool(trace_tool texsim_simulator)

if(TARGET texsim_vulkan)
  find_package(Vulkan REQUIRED)
  add_custom_command(OUTPUT floor.inc DEPENDS floor.comp
    COMMAND ${GLSLANG} --quiet -V --vn kFloorShader -o floor.inc ${CMAKE_CURRENT_SOURCE_DIR}/floor.comp)
  add_custom_target(floor_shader DEPENDS ${CMAKE_CURRENT_BINARY_DIR}/floor.inc)
  bench_tool(lavapipe_best texsim_simulator texsim_vulkan Vulkan::Headers)
  target_include_directories(lavapipe_best SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
  add_dependencies(lavapipe_best floor_shader)
  add_dependencies(texsim_generated_headers floor_shader)
endif()
