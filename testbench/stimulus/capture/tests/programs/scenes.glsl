// The shaders of scenes.cpp, chosen by a macro.
#version 450
#extension GL_ARB_sparse_texture_clamp : enable
#extension GL_EXT_nonuniform_qualifier : enable

layout(binding = 0) uniform sampler2D textures[4];
layout(binding = 0) uniform usampler2D integers[4];
layout(binding = 1) uniform texture2D images[2];
layout(binding = 2) uniform sampler samplers[2];
layout(binding = 3) uniform usamplerBuffer texels;
layout(binding = 4, rgba8) uniform image2D stored;
layout(binding = 5) uniform samplerCube cube;
layout(binding = 6) uniform sampler2DShadow shadow;
layout(binding = 7) uniform sampler3D volume;
layout(binding = 8) uniform sampler2DArray slices;

#if defined(COVER) || defined(DISPLACE)
layout(location = 0) out vec2 uv;

// One triangle over the whole target. Each instance lies behind the one before.
void main() {
  vec2 corner = vec2(gl_VertexIndex & 1, gl_VertexIndex >> 1) * 2;
  uv = corner * vec2(1.3, 0.8) + 0.013;
#ifdef DISPLACE
  uv += textureLod(textures[1], corner * 0.3, 0).xy;
#endif
  gl_Position = vec4(corner - 1, 0.25 + 0.25 * gl_InstanceIndex, 1);
}

#elif defined(CONTROL)
layout(vertices = 3) out;
layout(location = 0) in vec2 given[];
layout(location = 0) out vec2 uv[];

void main() {
  uv[gl_InvocationID] = given[gl_InvocationID] + textureLod(textures[1], given[gl_InvocationID], 0).xz;
  gl_out[gl_InvocationID].gl_Position = gl_in[gl_InvocationID].gl_Position;
  gl_TessLevelOuter = float[](1, 1, 1, 1);
  gl_TessLevelInner = float[](1, 1);
}

#elif defined(EVALUATE)
layout(triangles) in;
layout(location = 0) in vec2 given[];
layout(location = 0) out vec2 uv;

void main() {
  uv = mat3x2(given[0], given[1], given[2]) * gl_TessCoord;
  uv += textureLod(textures[2], uv, 0).xy;
  gl_Position = mat3x4(gl_in[0].gl_Position, gl_in[1].gl_Position, gl_in[2].gl_Position) * gl_TessCoord;
}

#elif defined(GEOMETRY)
layout(triangles) in;
layout(triangle_strip, max_vertices = 3) out;
layout(location = 0) in vec2 given[];
layout(location = 0) out vec2 uv;

void main() {
  vec2 shift = textureLod(textures[3], given[0], 0).xy;
  for (int i = 0; i < 3; ++i) {
    uv = given[i] + shift;
    gl_Position = gl_in[i].gl_Position;
    EmitVertex();
  }
}

#elif defined(FILTER)
layout(local_size_x = 4, local_size_y = 4) in;

void main() {
  ivec2 at = ivec2(gl_GlobalInvocationID.xy);
  imageStore(stored, at, textureLod(textures[1], vec2(at) / 13, 0.5) + 0 * imageLoad(stored, at));
}

#else
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 colour;
layout(set = 1, binding = 0) uniform Tint { vec4 tint; };

vec4 read(sampler2D from, vec2 at) { return texture(from, at); }
vec4 read_twice(sampler2D from) { return read(from, uv) + read(from, uv.yx); }
vec4 combine(texture2D image, sampler how) { return texture(sampler2D(image, how), uv); }

void main() {
  ivec2 pixel = ivec2(gl_FragCoord.xy);
#if defined(PLAIN)
  colour = texture(textures[0], uv);
#elif defined(TINTED)
  colour = texture(textures[0], uv) * tint;
#elif defined(INTEGERS)
  colour = vec4(texture(integers[0], uv)) / 255;
#elif defined(DISCARDS)
  colour = texture(textures[0], uv);
  if (colour.a > 2) discard;
#elif defined(BRANCHES)
  colour = vec4(0);
  if (pixel.x % 2 == 1) colour = textureLod(textures[0], uv, 1);
  if (pixel.y < 3) discard;
  colour += textureLod(textures[1], uv, 0);
#elif defined(PARAMETERS)
  colour = (read_twice(textures[1]) + read_twice(textures[2]) + combine(images[0], samplers[1]) +
            combine(images[1], samplers[0])) / 6;
#elif defined(INDEXING)
  colour = textureLod(textures[nonuniformEXT(pixel.x % 4)], uv, 0);
#elif defined(INSTRUCTIONS)
  colour = texture(textures[0], uv) + texture(textures[1], uv, 1.25) +
           textureLod(textures[2], uv, 0.75) +
           textureGrad(textures[3], uv, vec2(0.1, 0), vec2(0, 0.1)) +
           textureProj(textures[0], vec3(uv, 1.5)) + textureOffset(textures[0], uv, ivec2(-3, 2)) +
           textureGather(textures[1], uv, 2) + textureGatherOffset(textures[0], uv, pixel - 9) +
           texelFetchOffset(textures[2], pixel / 4, 1, ivec2(1, 2)) +
           vec4(texelFetch(texels, pixel.x)) / 256 + texture(cube, vec3(uv - 0.5, 0.4)) +
           texture(shadow, vec3(uv, 0.5)) + textureLod(shadow, vec3(uv, 0.4), 0) +
           textureGather(shadow, uv, 0.6) + texture(volume, uv.xyx) +
           texture(slices, vec3(uv, pixel.y % 3)) + textureQueryLod(textures[0], uv * 2).xyxy +
           vec4(textureSize(slices, 1), textureSize(texels)) / 16;
  colour /= 18;
#elif defined(CLAMPS)
  float least = pixel.x / 4.0;  // from 2.25 on it lies past the last mip
  float by_quad = pixel.x / 2 * 0.5;  // without a bias or gradients, lavapipe has one LOD a quad
  colour = textureClampARB(textures[0], uv, by_quad) + textureClampARB(textures[1], uv, least, 0.5) +
           textureGradClampARB(textures[2], uv, vec2(0.1, 0), vec2(0, 0.1), least) +
           textureClampARB(shadow, vec3(uv, 0.5), by_quad) + texture(textures[3], uv);
  colour /= 5;
#elif defined(APPROXIMATED)
  const ivec2 offsets[4] = {{0, 0}, {3, 1}, {-2, 0}, {1, 5}};
  colour = textureGatherOffsets(textures[0], uv, offsets) + textureLod(shadow, vec3(uv, 0.5), 1) +
           textureQueryLevels(textures[0]) + texture(textures[0], uv);
  colour /= 8;
#endif
}
#endif
