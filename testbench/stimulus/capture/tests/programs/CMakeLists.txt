# STAGE:NAME:VULKAN. Both sides of SPIR-V 1.4 are here, since it changed the entry point's list.
set(shaders)
foreach(shader vert:cover:1.0 vert:displace:1.2 comp:filter:1.2 frag:plain:1.0 frag:tinted:1.1
    frag:discards:1.0 frag:branches:1.2 frag:parameters:1.2 frag:indexing:1.2 frag:instructions:1.0
    frag:approximated:1.0 frag:integers:1.0 frag:clamps:1.2
    tesc:control:1.0 tese:evaluate:1.2 geom:geometry:1.1)
  string(REPLACE ":" ";" parts ${shader})
  list(POP_FRONT parts stage name version)
  string(TOUPPER ${name} macro)
  add_custom_command(OUTPUT ${name}.spv DEPENDS scenes.glsl
    COMMAND ${GLSLANG} --quiet --target-env vulkan${version} -S ${stage} -D${macro} -o ${name}.spv
            ${CMAKE_CURRENT_SOURCE_DIR}/scenes.glsl)
  list(APPEND shaders ${CMAKE_CURRENT_BINARY_DIR}/${name}.spv)
endforeach()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(capture_scenes ${sources} ${shaders})
set_target_properties(capture_scenes PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests)
target_link_libraries(capture_scenes PRIVATE Vulkan::Vulkan)
target_compile_definitions(capture_scenes PRIVATE SCENES_SHADERS="${CMAKE_CURRENT_BINARY_DIR}")
texsim_own_code(capture_scenes ${sources})
target_compile_options(capture_scenes PRIVATE -O0 -fno-sanitize=all)
target_link_options(capture_scenes PRIVATE -fno-sanitize=all)
