#include "testbench/stimulus/capture/tests/programs/bench.h"

#include <cstdio>
#include <cstdlib>
#include <iterator>

namespace scenes {
namespace {

constexpr VkFormat kColour = VK_FORMAT_R8G8B8A8_UNORM;
constexpr VkFormat kDepth = VK_FORMAT_D16_UNORM;
constexpr VkImageLayout kReadLayout = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
constexpr VkAccessFlags kAnyAccess = VK_ACCESS_MEMORY_READ_BIT | VK_ACCESS_MEMORY_WRITE_BIT;
constexpr VkPipelineStageFlags kAnyStage = VK_PIPELINE_STAGE_ALL_COMMANDS_BIT;
constexpr VkDescriptorType kCombined = VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER;
constexpr std::uint32_t kShadowBinding = 6;
constexpr std::uint32_t kMostSets = 40;

constexpr VkDescriptorPoolSize kBindings[] = {
    {kCombined, 4},
    {VK_DESCRIPTOR_TYPE_SAMPLED_IMAGE, 2},
    {VK_DESCRIPTOR_TYPE_SAMPLER, 2},
    {VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER, 1},
    {VK_DESCRIPTOR_TYPE_STORAGE_IMAGE, 1},
    {kCombined, 1},
    {kCombined, 1},
    {kCombined, 1},
    {kCombined, 1},
};

void check(VkResult result) {
  if (result == VK_ERROR_FEATURE_NOT_PRESENT || result == VK_ERROR_EXTENSION_NOT_PRESENT) {
    std::exit(kExitDriverLacksIt);
  }
  if (result >= VK_SUCCESS) return;
  std::fprintf(stderr, "scenes: VkResult %d\n", result);
  std::exit(EXIT_FAILURE);
}

template <typename Info, typename Handle>
Handle make(VkResult (*create)(VkDevice, const Info*, const VkAllocationCallbacks*, Handle*),
            VkDevice device, const Info& info) {
  Handle handle = VK_NULL_HANDLE;
  check(create(device, &info, nullptr, &handle));
  return handle;
}

VkImageAspectFlags aspect_of(VkFormat format) {
  return format == kDepth ? VK_IMAGE_ASPECT_DEPTH_BIT : VK_IMAGE_ASPECT_COLOR_BIT;
}

std::uint32_t layers_of(VkImageViewType type) {
  return type == VK_IMAGE_VIEW_TYPE_CUBE || type == VK_IMAGE_VIEW_TYPE_2D_ARRAY ? 6 : 1;
}

VkExtent3D extent_of(VkImageViewType type, std::uint32_t mip) {
  return {kEdge >> mip, kEdge >> mip, type == VK_IMAGE_VIEW_TYPE_3D ? kEdge >> mip : 1};
}

}  // namespace

Bench::Bench(Needs needs) : needs_(needs) {
  create_device();
  command_pool_ = make(vkCreateCommandPool, device_, {VK_STRUCTURE_TYPE_COMMAND_POOL_CREATE_INFO});
  linear_ = sampler(VK_FILTER_LINEAR, VK_SAMPLER_ADDRESS_MODE_REPEAT, false);
  nearest_ = sampler(VK_FILTER_NEAREST, VK_SAMPLER_ADDRESS_MODE_MIRRORED_REPEAT, false);
  comparing_ = sampler(VK_FILTER_LINEAR, VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_EDGE, true);
  create_set_layouts();
  create_render_pass();
  uploads_ = begin();
}

void Bench::create_device() {
  const VkApplicationInfo application{.sType = VK_STRUCTURE_TYPE_APPLICATION_INFO,
                                      .apiVersion = VK_API_VERSION_1_2};
  const VkInstanceCreateInfo instance_info{.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO,
                                           .pApplicationInfo = &application};
  VkInstance instance = VK_NULL_HANDLE;
  check(vkCreateInstance(&instance_info, nullptr, &instance));
  VkPhysicalDevice all[8];
  std::uint32_t count = std::size(all);
  check(vkEnumeratePhysicalDevices(instance, &count, all));
  for (std::uint32_t i = 0; i < count; ++i) {
    VkPhysicalDeviceProperties properties;
    vkGetPhysicalDeviceProperties(all[i], &properties);
    if (properties.deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU) physical_ = all[i];
  }
  if (physical_ == VK_NULL_HANDLE) check(VK_ERROR_INCOMPATIBLE_DRIVER);

  VkPhysicalDeviceGraphicsPipelineLibraryFeaturesEXT libraries{
      VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_GRAPHICS_PIPELINE_LIBRARY_FEATURES_EXT, nullptr, VK_TRUE};
  VkPhysicalDeviceVulkan12Features newer{VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_FEATURES,
                                         &libraries};
  newer.shaderSampledImageArrayNonUniformIndexing = indexes_;
  newer.descriptorBindingSampledImageUpdateAfterBind = indexes_;
  VkPhysicalDeviceFeatures features{};
  features.shaderImageGatherExtended = needs_ != Needs::kEtc2AndAstc;
  features.samplerAnisotropy = VK_TRUE;
  features.textureCompressionETC2 = needs_ == Needs::kEtc2AndAstc;
  features.textureCompressionASTC_LDR = needs_ == Needs::kEtc2AndAstc;
  features.tessellationShader = needs_ != Needs::kEtc2AndAstc;
  features.geometryShader = needs_ != Needs::kEtc2AndAstc;
  features.textureCompressionBC = VK_TRUE;
  features.shaderSampledImageArrayDynamicIndexing = indexes_;
  std::vector extensions = {VK_KHR_PIPELINE_LIBRARY_EXTENSION_NAME,
                            VK_EXT_GRAPHICS_PIPELINE_LIBRARY_EXTENSION_NAME};
  VkPhysicalDeviceImageViewMinLodFeaturesEXT view_lods{
      VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_IMAGE_VIEW_MIN_LOD_FEATURES_EXT, nullptr, VK_TRUE};
  if (needs_ == Needs::kLeastLods) {
    features.shaderResourceMinLod = VK_TRUE;
    libraries.pNext = &view_lods;
    extensions.push_back(VK_EXT_IMAGE_VIEW_MIN_LOD_EXTENSION_NAME);
  }
  const float priority = 1;
  const VkDeviceQueueCreateInfo queue{
      VK_STRUCTURE_TYPE_DEVICE_QUEUE_CREATE_INFO, nullptr, 0, 0, 1, &priority};
  const VkDeviceCreateInfo info{VK_STRUCTURE_TYPE_DEVICE_CREATE_INFO,
                                &newer,
                                0,
                                1,
                                &queue,
                                0,
                                nullptr,
                                std::uint32_t(extensions.size()),
                                extensions.data(),
                                &features};
  check(vkCreateDevice(physical_, &info, nullptr, &device_));
  vkGetDeviceQueue(device_, 0, 0, &queue_);
}

void Bench::create_set_layouts() {
  std::vector<VkDescriptorSetLayoutBinding> bindings;
  std::vector<VkDescriptorPoolSize> sizes = {{VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, 4}};
  for (const auto& [type, count] : kBindings) {
    bindings.push_back({std::uint32_t(bindings.size()), type, count, VK_SHADER_STAGE_ALL});
    sizes.push_back({type, kMostSets * count});
  }
  const VkSampler both[] = {linear_, nearest_};
  bindings[2].pImmutableSamplers = both;
  bindings[kShadowBinding].pImmutableSamplers = &comparing_;
  const VkDescriptorBindingFlags flags[std::size(kBindings)] = {
      VK_DESCRIPTOR_BINDING_UPDATE_AFTER_BIND_BIT};
  const VkDescriptorSetLayoutBindingFlagsCreateInfo late{
      VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_BINDING_FLAGS_CREATE_INFO, nullptr, std::size(flags),
      flags};
  texture_layout_ =
      make(vkCreateDescriptorSetLayout, device_,
           {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, indexes_ ? &late : nullptr,
            indexes_ ? VkFlags{VK_DESCRIPTOR_SET_LAYOUT_CREATE_UPDATE_AFTER_BIND_POOL_BIT} : 0,
            std::size(kBindings), bindings.data()});
  const VkDescriptorSetLayoutBinding uniform{0, VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER, 1,
                                             VK_SHADER_STAGE_FRAGMENT_BIT};
  tint_layout_ =
      make(vkCreateDescriptorSetLayout, device_,
           {VK_STRUCTURE_TYPE_DESCRIPTOR_SET_LAYOUT_CREATE_INFO, nullptr, 0, 1, &uniform});
  descriptor_pool_ = make(vkCreateDescriptorPool, device_,
                          {VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO, nullptr,
                           indexes_ ? VkFlags{VK_DESCRIPTOR_POOL_CREATE_UPDATE_AFTER_BIND_BIT} : 0,
                           kMostSets, std::uint32_t(sizes.size()), sizes.data()});
}

void Bench::create_render_pass() {
  const VkAttachmentReference colour{0, VK_IMAGE_LAYOUT_COLOR_ATTACHMENT_OPTIMAL};
  const VkAttachmentReference depth{1, VK_IMAGE_LAYOUT_DEPTH_STENCIL_ATTACHMENT_OPTIMAL};
  const auto cleared = [](VkFormat format, VkImageLayout after) {
    return VkAttachmentDescription{.format = format,
                                   .samples = VK_SAMPLE_COUNT_1_BIT,
                                   .loadOp = VK_ATTACHMENT_LOAD_OP_CLEAR,
                                   .stencilLoadOp = VK_ATTACHMENT_LOAD_OP_DONT_CARE,
                                   .finalLayout = after};
  };
  const VkAttachmentDescription attachments[] = {cleared(kColour, kReadLayout),
                                                 cleared(kDepth, depth.layout)};
  const VkSubpassDescription subpass{
      .colorAttachmentCount = 1, .pColorAttachments = &colour, .pDepthStencilAttachment = &depth};
  constexpr VkPipelineStageFlags kGraphics = VK_PIPELINE_STAGE_ALL_GRAPHICS_BIT;
  const VkSubpassDependency dependencies[] = {
      {VK_SUBPASS_EXTERNAL, 0, kAnyStage, kGraphics, kAnyAccess, kAnyAccess},
      {0, VK_SUBPASS_EXTERNAL, kGraphics, kAnyStage, kAnyAccess, kAnyAccess}};
  render_pass_ = make(vkCreateRenderPass, device_,
                      {VK_STRUCTURE_TYPE_RENDER_PASS_CREATE_INFO, nullptr, 0, 2, attachments, 1,
                       &subpass, 2, dependencies});
}

// lavapipe has one type of memory.
VkDeviceMemory Bench::allocate(const VkMemoryRequirements& needs) {
  return make(vkAllocateMemory, device_,
              {VK_STRUCTURE_TYPE_MEMORY_ALLOCATE_INFO, nullptr, needs.size, 0});
}

Buffer Bench::buffer(VkDeviceSize bytes, VkBufferUsageFlags usage) {
  Buffer made{make(vkCreateBuffer, device_,
                   {VK_STRUCTURE_TYPE_BUFFER_CREATE_INFO, nullptr, 0, bytes, usage})};
  VkMemoryRequirements needs;
  vkGetBufferMemoryRequirements(device_, made.handle, &needs);
  VkDeviceMemory memory = allocate(needs);
  check(vkBindBufferMemory(device_, made.handle, memory, 0));
  check(vkMapMemory(device_, memory, 0, bytes, 0, reinterpret_cast<void**>(&made.bytes)));
  for (VkDeviceSize i = 0; i < bytes; ++i) {
    random_ = random_ * 1664525 + 1013904223;
    made.bytes[i] = random_ >> 24;
  }
  return made;
}

void Bench::create_image(Texture& texture) {
  texture.image = make(vkCreateImage, device_, texture.info);
  VkMemoryRequirements needs;
  vkGetImageMemoryRequirements(device_, texture.image, &needs);
  if (texture.memory == VK_NULL_HANDLE) texture.memory = allocate(needs);
  check(vkBindImageMemory(device_, texture.image, texture.memory, 0));
}

VkImageView Bench::view(const Texture& texture, VkImageViewType type, VkComponentMapping swizzle,
                        float min_lod) {
  const VkImageCreateInfo& info = texture.info;
  const VkImageViewMinLodCreateInfoEXT least{VK_STRUCTURE_TYPE_IMAGE_VIEW_MIN_LOD_CREATE_INFO_EXT,
                                             nullptr, min_lod};
  return make(vkCreateImageView, device_,
              {VK_STRUCTURE_TYPE_IMAGE_VIEW_CREATE_INFO,
               min_lod > 0 ? &least : nullptr,
               0,
               texture.image,
               type,
               info.format,
               swizzle,
               {aspect_of(info.format), 0, info.mipLevels, 0, VK_REMAINING_ARRAY_LAYERS}});
}

Texture Bench::image(VkImageViewType type, VkFormat format, std::uint32_t mips,
                     VkImageUsageFlags usage, VkComponentMapping swizzle) {
  Texture made{.info = {VK_STRUCTURE_TYPE_IMAGE_CREATE_INFO, nullptr,
                        type == VK_IMAGE_VIEW_TYPE_CUBE
                            ? VkFlags{VK_IMAGE_CREATE_CUBE_COMPATIBLE_BIT}
                            : image_flags_,
                        type == VK_IMAGE_VIEW_TYPE_3D ? VK_IMAGE_TYPE_3D : VK_IMAGE_TYPE_2D, format,
                        extent_of(type, 0), mips, layers_of(type), VK_SAMPLE_COUNT_1_BIT,
                        VK_IMAGE_TILING_OPTIMAL, usage}};
  create_image(made);
  made.view = view(made, type, swizzle);
  return made;
}

VkImageView Bench::alias(const Texture& original) {
  Texture other = original;
  create_image(other);
  return view(other);
}

Texture Bench::texture(VkImageViewType type, VkFormat format, VkComponentMapping swizzle,
                       VkImageUsageFlags usage) {
  const std::uint32_t mips = usage == 0 ? 3 : 1;
  const Texture made =
      image(type, format, mips,
            usage | VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_TRANSFER_DST_BIT, swizzle);
  const VkImageAspectFlags aspect = aspect_of(format);
  constexpr VkImageLayout kWritten = VK_IMAGE_LAYOUT_TRANSFER_DST_OPTIMAL;
  move(uploads_, made.image, VK_IMAGE_LAYOUT_UNDEFINED, kWritten, aspect);
  for (std::uint32_t mip = 0; mip < mips; ++mip) {
    const Buffer texels = buffer(4 * kEdge * kEdge * kEdge, VK_BUFFER_USAGE_TRANSFER_SRC_BIT);
    const VkBufferImageCopy region{.imageSubresource = {aspect, mip, 0, layers_of(type)},
                                   .imageExtent = extent_of(type, mip)};
    vkCmdCopyBufferToImage(uploads_, texels.handle, made.image, kWritten, 1, &region);
  }
  move(uploads_, made.image, kWritten, kReadLayout, aspect);
  return made;
}

Texture Bench::target() {
  Texture made = texture(VK_IMAGE_VIEW_TYPE_2D, kColour, {},
                         VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_TRANSFER_SRC_BIT);
  const VkImageView views[] = {
      made.view,
      image(VK_IMAGE_VIEW_TYPE_2D, kDepth, 1, VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT).view};
  made.framebuffer = make(vkCreateFramebuffer, device_,
                          {VK_STRUCTURE_TYPE_FRAMEBUFFER_CREATE_INFO, nullptr, 0, render_pass_, 2,
                           views, kEdge, kEdge, 1});
  return made;
}

VkSampler Bench::sampler(VkFilter filter, VkSamplerAddressMode mode, bool compares,
                         float anisotropy) {
  return make(vkCreateSampler, device_,
              {.sType = VK_STRUCTURE_TYPE_SAMPLER_CREATE_INFO,
               .magFilter = filter,
               .minFilter = filter,
               .mipmapMode = filter == VK_FILTER_LINEAR ? VK_SAMPLER_MIPMAP_MODE_LINEAR
                                                        : VK_SAMPLER_MIPMAP_MODE_NEAREST,
               .addressModeU = mode,
               .addressModeV = mode,
               .addressModeW = mode,
               .anisotropyEnable = anisotropy > 1,
               .maxAnisotropy = anisotropy,
               .compareEnable = compares,
               .compareOp = VK_COMPARE_OP_LESS,
               .maxLod = VK_LOD_CLAMP_NONE,
               .borderColor = VK_BORDER_COLOR_INT_OPAQUE_WHITE});
}

void Bench::use_sampler(VkFilter filter, VkSamplerAddressMode mode, float anisotropy) {
  linear_ = sampler(filter, mode, false, anisotropy);
}

VkDescriptorSet Bench::allocate_set(VkDescriptorSetLayout layout) {
  const VkDescriptorSetAllocateInfo info{VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO, nullptr,
                                         descriptor_pool_, 1, &layout};
  VkDescriptorSet set = VK_NULL_HANDLE;
  check(vkAllocateDescriptorSets(device_, &info, &set));
  return set;
}

void Bench::put(VkDescriptorSet set, std::uint32_t binding, std::uint32_t element, VkImageView view,
                VkImageLayout layout) const {
  const VkDescriptorImageInfo info{linear_, view, layout};
  const VkWriteDescriptorSet write{VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                   nullptr,
                                   set,
                                   binding,
                                   element,
                                   1,
                                   kBindings[binding].type,
                                   &info};
  vkUpdateDescriptorSets(device_, 1, &write, 0, nullptr);
}

VkDescriptorSet Bench::textures() {
  constexpr VkImageViewType k2D = VK_IMAGE_VIEW_TYPE_2D;
  constexpr VkComponentMapping kSwizzle{VK_COMPONENT_SWIZZLE_A, VK_COMPONENT_SWIZZLE_ZERO,
                                        VK_COMPONENT_SWIZZLE_R, VK_COMPONENT_SWIZZLE_ONE};
  VkDescriptorSet set = allocate_set(texture_layout_);
  put(set, 0, 0, texture(k2D, kColour).view);
  put(set, 0, 1, texture(k2D, VK_FORMAT_B8G8R8A8_UNORM, kSwizzle).view);
  put(set, 0, 2, texture(k2D, VK_FORMAT_BC7_UNORM_BLOCK).view);
  put(set, 0, 3, texture(k2D, VK_FORMAT_B4G4R4A4_UNORM_PACK16).view);
  put(set, 1, 0, texture(k2D, VK_FORMAT_R16G16_UNORM).view);
  put(set, 1, 1, texture(k2D, VK_FORMAT_R5G5B5A1_UNORM_PACK16).view);
  put(set, 5, 0, texture(VK_IMAGE_VIEW_TYPE_CUBE, kColour).view);
  put(set, kShadowBinding, 0, texture(k2D, kDepth).view);
  put(set, 7, 0, texture(VK_IMAGE_VIEW_TYPE_3D, VK_FORMAT_R8_UNORM).view);
  put(set, 8, 0, texture(VK_IMAGE_VIEW_TYPE_2D_ARRAY, VK_FORMAT_R8G8_UNORM).view);
  VkBufferView texels = make(vkCreateBufferView, device_,
                             {VK_STRUCTURE_TYPE_BUFFER_VIEW_CREATE_INFO, nullptr, 0,
                              buffer(512, VK_BUFFER_USAGE_UNIFORM_TEXEL_BUFFER_BIT).handle,
                              VK_FORMAT_R8G8B8A8_UINT, 256, VK_WHOLE_SIZE});
  const VkWriteDescriptorSet write{VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                   nullptr,
                                   set,
                                   3,
                                   0,
                                   1,
                                   kBindings[3].type,
                                   nullptr,
                                   nullptr,
                                   &texels};
  vkUpdateDescriptorSets(device_, 1, &write, 0, nullptr);
  return set;
}

VkDescriptorSet Bench::one_texture(VkImageView view) {
  VkDescriptorSet set = allocate_set(texture_layout_);
  for (std::uint32_t element = 0; element < kBindings[0].descriptorCount; ++element) {
    put(set, 0, element, view);
  }
  return set;
}

VkDescriptorSet Bench::tint() {
  const Buffer values = buffer(4 * sizeof(float), VK_BUFFER_USAGE_UNIFORM_BUFFER_BIT);
  for (int i = 0; i < 4; ++i) reinterpret_cast<float*>(values.bytes)[i] = 0.75F;
  VkDescriptorSet set = allocate_set(tint_layout_);
  const VkDescriptorBufferInfo info{values.handle, 0, VK_WHOLE_SIZE};
  const VkWriteDescriptorSet write{VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET, nullptr, set,  0, 0, 1,
                                   VK_DESCRIPTOR_TYPE_UNIFORM_BUFFER,      nullptr, &info};
  vkUpdateDescriptorSets(device_, 1, &write, 0, nullptr);
  return set;
}

VkPipelineLayout Bench::layout(std::uint32_t sets) {
  std::vector<VkDescriptorSetLayout> layouts(sets, tint_layout_);
  layouts[0] = texture_layout_;
  return make(vkCreatePipelineLayout, device_,
              {VK_STRUCTURE_TYPE_PIPELINE_LAYOUT_CREATE_INFO, nullptr, 0, sets, layouts.data()});
}

VkPipelineShaderStageCreateInfo Bench::stage(VkShaderStageFlagBits which, const std::string& name,
                                             bool is_inline) {
  constexpr std::size_t kMostWords = 1 << 14;
  std::FILE* file = std::fopen((SCENES_SHADERS "/" + name + ".spv").c_str(), "rb");
  if (file == nullptr) check(VK_ERROR_INITIALIZATION_FAILED);
  auto* code = new std::uint32_t[kMostWords];
  const auto* module =
      new VkShaderModuleCreateInfo{VK_STRUCTURE_TYPE_SHADER_MODULE_CREATE_INFO, nullptr, 0,
                                   std::fread(code, 1, kMostWords * sizeof *code, file), code};
  std::fclose(file);
  return {VK_STRUCTURE_TYPE_PIPELINE_SHADER_STAGE_CREATE_INFO,
          is_inline ? module : nullptr,
          0,
          which,
          is_inline ? VK_NULL_HANDLE : make(vkCreateShaderModule, device_, *module),
          "main"};
}

VkPipeline Bench::graphics(const char* vertex, const char* fragment, VkPipelineLayout layout,
                           Linking linking) {
  const bool is_whole = linking != Linking::kLibrariesWithInlineModules;
  const bool has_every_stage = linking == Linking::kWithEveryStage;
  const VkPipelineShaderStageCreateInfo stages[] = {
      stage(VK_SHADER_STAGE_VERTEX_BIT, vertex, !is_whole),
      stage(VK_SHADER_STAGE_FRAGMENT_BIT, fragment, !is_whole),
      stage(VK_SHADER_STAGE_TESSELLATION_CONTROL_BIT, "control", false),
      stage(VK_SHADER_STAGE_TESSELLATION_EVALUATION_BIT, "evaluate", false),
      stage(VK_SHADER_STAGE_GEOMETRY_BIT, "geometry", false)};
  const VkPipelineTessellationStateCreateInfo patches{
      VK_STRUCTURE_TYPE_PIPELINE_TESSELLATION_STATE_CREATE_INFO, nullptr, 0, 3};
  const VkPipelineVertexInputStateCreateInfo input{
      VK_STRUCTURE_TYPE_PIPELINE_VERTEX_INPUT_STATE_CREATE_INFO};
  const VkPipelineInputAssemblyStateCreateInfo assembly{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_INPUT_ASSEMBLY_STATE_CREATE_INFO,
      .topology =
          has_every_stage ? VK_PRIMITIVE_TOPOLOGY_PATCH_LIST : VK_PRIMITIVE_TOPOLOGY_TRIANGLE_LIST};
  // Half of it covers the target, so the triangle is not clipped into two.
  const VkViewport viewport{0, 0, 2 * kEdge, 2 * kEdge, 0, 1};
  const VkRect2D scissor{{}, {kEdge, kEdge}};
  const VkPipelineViewportStateCreateInfo viewports{
      VK_STRUCTURE_TYPE_PIPELINE_VIEWPORT_STATE_CREATE_INFO, nullptr, 0, 1, &viewport, 1, &scissor};
  const VkPipelineRasterizationStateCreateInfo raster{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_RASTERIZATION_STATE_CREATE_INFO, .lineWidth = 1};
  const VkPipelineMultisampleStateCreateInfo samples{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_MULTISAMPLE_STATE_CREATE_INFO,
      .rasterizationSamples = VK_SAMPLE_COUNT_1_BIT};
  const VkPipelineDepthStencilStateCreateInfo depth{
      VK_STRUCTURE_TYPE_PIPELINE_DEPTH_STENCIL_STATE_CREATE_INFO,
      nullptr,
      0,
      VK_TRUE,
      VK_TRUE,
      VK_COMPARE_OP_LESS_OR_EQUAL};
  const VkPipelineColorBlendAttachmentState replace{.colorWriteMask = 0xF};
  const VkPipelineColorBlendStateCreateInfo blend{
      .sType = VK_STRUCTURE_TYPE_PIPELINE_COLOR_BLEND_STATE_CREATE_INFO,
      .attachmentCount = 1,
      .pAttachments = &replace};
  VkGraphicsPipelineCreateInfo info{VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_CREATE_INFO,
                                    nullptr,
                                    0,
                                    2,
                                    stages,
                                    &input,
                                    &assembly,
                                    nullptr,
                                    &viewports,
                                    &raster,
                                    &samples,
                                    &depth,
                                    &blend,
                                    nullptr,
                                    layout,
                                    render_pass_};
  if (has_every_stage) {
    info.stageCount = std::size(stages);
    info.pTessellationState = &patches;
  }
  const auto create = [&] {
    VkPipeline pipeline = VK_NULL_HANDLE;
    check(vkCreateGraphicsPipelines(device_, VK_NULL_HANDLE, 1, &info, nullptr, &pipeline));
    return pipeline;
  };
  if (is_whole) return create();

  // One library for each of the four parts, of which the middle two have a shader.
  VkPipeline libraries[4];
  for (std::uint32_t part = 0; part < 4; ++part) {
    const VkGraphicsPipelineLibraryCreateInfoEXT library{
        VK_STRUCTURE_TYPE_GRAPHICS_PIPELINE_LIBRARY_CREATE_INFO_EXT, nullptr, 1U << part};
    info.pNext = &library;
    info.flags = VK_PIPELINE_CREATE_LIBRARY_BIT_KHR;
    info.stageCount = part == 1 || part == 2;
    info.pStages = &stages[part == 2];
    libraries[part] = create();
  }
  const VkPipelineLibraryCreateInfoKHR linked{VK_STRUCTURE_TYPE_PIPELINE_LIBRARY_CREATE_INFO_KHR,
                                              nullptr, 4, libraries};
  info = {.sType = info.sType, .pNext = &linked, .layout = layout, .renderPass = render_pass_};
  return create();
}

VkPipeline Bench::compute(const char* name, VkPipelineLayout layout) {
  const VkComputePipelineCreateInfo info{VK_STRUCTURE_TYPE_COMPUTE_PIPELINE_CREATE_INFO, nullptr, 0,
                                         stage(VK_SHADER_STAGE_COMPUTE_BIT, name, false), layout};
  VkPipeline pipeline = VK_NULL_HANDLE;
  check(vkCreateComputePipelines(device_, VK_NULL_HANDLE, 1, &info, nullptr, &pipeline));
  return pipeline;
}

VkCommandBuffer Bench::begin(VkCommandBufferLevel level) {
  const VkCommandBufferAllocateInfo info{VK_STRUCTURE_TYPE_COMMAND_BUFFER_ALLOCATE_INFO, nullptr,
                                         command_pool_, level, 1};
  VkCommandBuffer commands = VK_NULL_HANDLE;
  check(vkAllocateCommandBuffers(device_, &info, &commands));
  const VkCommandBufferInheritanceInfo inherited{VK_STRUCTURE_TYPE_COMMAND_BUFFER_INHERITANCE_INFO,
                                                 nullptr, render_pass_};
  const bool is_secondary = level == VK_COMMAND_BUFFER_LEVEL_SECONDARY;
  const VkCommandBufferBeginInfo start{
      VK_STRUCTURE_TYPE_COMMAND_BUFFER_BEGIN_INFO, nullptr,
      is_secondary ? VkFlags{VK_COMMAND_BUFFER_USAGE_RENDER_PASS_CONTINUE_BIT} : 0, &inherited};
  check(vkBeginCommandBuffer(commands, &start));
  return commands;
}

void Bench::begin_pass(VkCommandBuffer commands, const Texture& target,
                       VkSubpassContents contents) const {
  const VkClearValue clears[] = {{}, {.depthStencil = {1, 0}}};
  const VkRenderPassBeginInfo info{VK_STRUCTURE_TYPE_RENDER_PASS_BEGIN_INFO,
                                   nullptr,
                                   render_pass_,
                                   target.framebuffer,
                                   {{}, {kEdge, kEdge}},
                                   2,
                                   clears};
  vkCmdBeginRenderPass(commands, &info, contents);
}

void Bench::move(VkCommandBuffer commands, VkImage image, VkImageLayout from, VkImageLayout to,
                 VkImageAspectFlags aspect) {
  const VkImageMemoryBarrier barrier{
      VK_STRUCTURE_TYPE_IMAGE_MEMORY_BARRIER,
      nullptr,
      kAnyAccess,
      kAnyAccess,
      from,
      to,
      VK_QUEUE_FAMILY_IGNORED,
      VK_QUEUE_FAMILY_IGNORED,
      image,
      {aspect, 0, VK_REMAINING_MIP_LEVELS, 0, VK_REMAINING_ARRAY_LAYERS}};
  vkCmdPipelineBarrier(commands, kAnyStage, kAnyStage, 0, 0, nullptr, 0, nullptr, 1, &barrier);
}

void Bench::submit(VkCommandBuffer commands) const {
  const VkSubmitInfo info{.sType = VK_STRUCTURE_TYPE_SUBMIT_INFO,
                          .commandBufferCount = 1,
                          .pCommandBuffers = &commands};
  check(vkQueueSubmit(queue_, 1, &info, VK_NULL_HANDLE));
  check(vkQueueWaitIdle(queue_));
}

void Bench::run(VkCommandBuffer commands, const Texture& shown, int frames) {
  constexpr VkImageLayout kCopied = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
  constexpr std::uint32_t kPictureBytes = 4 * kEdge * kEdge;
  const Buffer picture = buffer(kPictureBytes, VK_BUFFER_USAGE_TRANSFER_DST_BIT);
  const VkBufferImageCopy region{.imageSubresource = {VK_IMAGE_ASPECT_COLOR_BIT, 0, 0, 1},
                                 .imageExtent = {kEdge, kEdge, 1}};
  move(commands, shown.image, kReadLayout, kCopied);
  vkCmdCopyImageToBuffer(commands, shown.image, kCopied, picture.handle, 1, &region);
  move(commands, shown.image, kCopied, kReadLayout);
  check(vkEndCommandBuffer(commands));
  check(vkEndCommandBuffer(uploads_));
  submit(uploads_);
  for (int frame = 0; frame < frames; ++frame) submit(commands);
  std::printf("picture ");
  for (std::uint32_t i = 0; i < kPictureBytes; ++i) std::printf("%02x", picture.bytes[i]);
  std::printf("\n");
}

}  // namespace scenes
