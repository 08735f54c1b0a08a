// For scripts/bench: prints how many lanes a CPU-second lavapipe samples with floor.comp, which
// makes its own coordinates and LOD. The view and the sampler are those of a trace's first request.
#include <algorithm>
#include <cstdio>
#include <ctime>

#include "testbench/harness/engines/vulkan/textures.h"
#include "testbench/harness/simulator/simulator.h"

namespace texsim::engines::vulkan {
namespace {

#include "floor.inc"

// As in the shader.
constexpr std::uint32_t kRows = 1080;
constexpr std::uint32_t kRowLanes = 1920;
constexpr std::uint32_t kSumsOfRow = 64;
constexpr int kTimedFrames = 4;

class Floor {
 public:
  Floor(const View& view, const SamplerDesc& sampler)
      : sums_(context_.host_buffer(owner_, sizeof(float) * kSumComponents,
                                   VK_BUFFER_USAGE_STORAGE_BUFFER_BIT)) {
    const VkDescriptorSetLayoutBinding bindings[] = {
        {0, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1, VK_SHADER_STAGE_COMPUTE_BIT},
        {1, VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1, VK_SHADER_STAGE_COMPUTE_BIT}};
    VkDescriptorSetLayout set_layout =
        context_.create(owner_, vkCreateDescriptorSetLayout, vkDestroyDescriptorSetLayout,
                        {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO,
                         .bindingCount = std::size(bindings),
                         .pBindings = bindings});
    VkPipelineLayout layout =
        context_.create(owner_, vkCreatePipelineLayout, vkDestroyPipelineLayout,
                        {.sType = VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO,
                         .setLayoutCount = 1,
                         .pSetLayouts = &set_layout});
    VkPipeline pipeline = make_pipeline(layout);
    VkDescriptorSet set = make_descriptors(set_layout, view, sampler);
    context_.record([&](VkCommandBuffer commands) {
      vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE, pipeline);
      vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_COMPUTE, layout, 0, 1, &set, 0,
                              nullptr);
      vkCmdDispatch(commands, kRows, 1, 1);
    });
  }

  [[nodiscard]] double lanes_per_second() const {
    context_.execute();  // which compiles the shader
    const std::span sums(static_cast<float*>(sums_.bytes), kSumComponents);
    std::ranges::fill(sums, 0);
    const std::clock_t start = std::clock();
    for (int frame = 0; frame < kTimedFrames; ++frame) context_.execute();
    const double seconds = static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC;
    if (std::ranges::count(sums, 0) > std::ssize(sums) / 2) {
      throw InputError("the shader has sampled next to nothing");
    }
    return kTimedFrames * kRows * kRowLanes / seconds;
  }

 private:
  static constexpr std::size_t kSumComponents = 4 * kSumsOfRow * kRows;

  VkPipeline make_pipeline(VkPipelineLayout layout) {
    const VkComputePipelineCreateInfo info{
        .sType = VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO,
        .stage = {.sType = VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
                  .stage = VK_SHADER_STAGE_COMPUTE_BIT,
                  .module = context_.create(owner_, vkCreateShaderModule, vkDestroyShaderModule,
                                            {.sType = VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO,
                                             .codeSize = sizeof kFloorShader,
                                             .pCode = kFloorShader}),
                  .pName = "main"},
        .layout = layout};
    VkDevice device = context_.device();
    VkPipeline pipeline = VK_NULL_HANDLE;
    check(vkCreateComputePipelines(device, VK_NULL_HANDLE, 1, &info, nullptr, &pipeline),
          "vkCreateComputePipelines");
    owner_.add([device, pipeline] { vkDestroyPipeline(device, pipeline, nullptr); });
    return pipeline;
  }

  VkDescriptorSet make_descriptors(VkDescriptorSetLayout layout, const View& view,
                                   const SamplerDesc& sampler) {
    const VkDescriptorPoolSize sizes[] = {{VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 1},
                                          {VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, 1}};
    const VkDescriptorSetAllocateInfo info{
        .sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
        .descriptorPool = context_.create(owner_, vkCreateDescriptorPool, vkDestroyDescriptorPool,
                                          {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                           .maxSets = 1,
                                           .poolSizeCount = std::size(sizes),
                                           .pPoolSizes = sizes}),
        .descriptorSetCount = 1,
        .pSetLayouts = &layout};
    VkDescriptorSet set = VK_NULL_HANDLE;
    check(vkAllocateDescriptorSets(context_.device(), &info, &set), "vkAllocateDescriptorSets");

    const Texture texture = upload(context_, owner_, view, false);
    const VkDescriptorImageInfo image{
        make_sampler(context_, owner_, sampler, Op::kSampleL, view, texture), texture.image,
        VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL};
    const VkDescriptorBufferInfo whole{sums_.buffer, 0, VK_WHOLE_SIZE};
    for (std::uint32_t binding = 0; binding < std::size(sizes); ++binding) {
      const VkWriteDescriptorSet entry{.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                       .dstSet = set,
                                       .dstBinding = binding,
                                       .descriptorCount = 1,
                                       .descriptorType = sizes[binding].type,
                                       .pImageInfo = &image,
                                       .pBufferInfo = &whole};
      vkUpdateDescriptorSets(context_.device(), 1, &entry, 0, nullptr);
    }
    return set;
  }

  Context context_;
  Owner owner_;
  HostBuffer sums_;
};

class FirstRequest : public RunObserver {
  void on_request(const PlayedRequest& request) override {
    if (request.view == nullptr) throw InputError("the first request has no view");
    std::printf("%.0f\n", Floor(*request.view, request.sampler).lanes_per_second());
    throw Cancelled();
  }
};

}  // namespace
}  // namespace texsim::engines::vulkan

int main(int argc, char** argv) try {
  if (argc != 2) throw texsim::InputError("usage: lavapipe_best TRACE");
  texsim::engines::vulkan::FirstRequest first;
  texsim::play_file(argv[1], {.engines = {texsim::EngineKind::kGolden}, .observers = {&first}});
  throw texsim::InputError(argv[1], "it has no request");
} catch (const texsim::Cancelled&) {
  return 0;
} catch (const texsim::engines::vulkan::Unsupported& unsupported) {
  std::fprintf(stderr, "lavapipe does not take %s\n", unsupported.reason);
  return 2;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
