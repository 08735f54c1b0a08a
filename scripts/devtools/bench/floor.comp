// The workload `floor` at 1920x1080, with as little around each sample as there can be. A workgroup
// takes a row, along which the coordinates are linear and the LOD is that of its middle.
#version 450
layout(local_size_x = 64) in;

layout(binding = 0) writeonly restrict buffer Sums { vec4 sums[]; };
layout(binding = 1) uniform sampler2D view;

const int kWidth = 1920;
const float kHeight = 1080, kEyeHeight = 0.6, kHorizonGap = 0.02, kAngle = radians(15);

void main() {
  const mat2 rotation = mat2(cos(kAngle), sin(kAngle), -sin(kAngle), cos(kAngle));
  const float ray_y = (gl_WorkGroupID.x + 0.5) / kHeight + kHorizonGap;
  const float depth = kEyeHeight / ray_y;
  const float repeats_per_pixel = depth / kHeight;
  const float lod = log2(textureSize(view, 0).x * repeats_per_pixel * max(1, 1 / ray_y));
  const vec2 step = rotation * vec2(64 * repeats_per_pixel, 0);
  vec2 uv = rotation * vec2((gl_LocalInvocationID.x + 0.5 - kWidth / 2) * repeats_per_pixel, -depth);
  vec4 sum = vec4(0);
  for (int x = 0; x < kWidth; x += 64, uv += step) sum += textureLod(view, uv, lod);
  sums[gl_GlobalInvocationID.x] = sum;
}
