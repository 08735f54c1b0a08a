// Just enough Vulkan for scenes.cpp: one device without a window, and nothing is ever freed.
#pragma once

#include <vulkan/vulkan_core.h>

#include <cstdint>
#include <string>
#include <vector>

namespace scenes {

inline constexpr std::uint32_t kEdge = 16;  // of every image and target
inline constexpr int kExitDriverLacksIt = 77;

struct Texture {
  VkImage image = VK_NULL_HANDLE;
  VkImageView view = VK_NULL_HANDLE;
  VkFramebuffer framebuffer = VK_NULL_HANDLE;  // of a target
  VkImageCreateInfo info{};
  VkDeviceMemory memory = VK_NULL_HANDLE;
};

struct Buffer {
  VkBuffer handle = VK_NULL_HANDLE;
  std::uint8_t* bytes = nullptr;
};

enum class Linking { kWhole, kWithEveryStage, kLibrariesWithInlineModules };

// What a scene needs that not every driver has.
enum class Needs {
  kNothing,
  kIndexing,     // descriptors can be indexed by each lane, and updated after they are bound
  kLeastLods,    // of shaders and of views
  kEtc2AndAstc,  // without what SwiftShader lacks: further stages, and gathers by lane
};

class Bench {
 public:
  explicit Bench(Needs needs);

  // Both have random contents, which the first submit gives an image.
  Buffer buffer(VkDeviceSize bytes, VkBufferUsageFlags usage);
  Texture texture(VkImageViewType type, VkFormat format, VkComponentMapping swizzle = {},
                  VkImageUsageFlags usage = 0);
  Texture target();
  VkImageView view(const Texture& texture, VkImageViewType type = VK_IMAGE_VIEW_TYPE_2D,
                   VkComponentMapping swizzle = {}, float min_lod = 0);
  // Another image in the memory of a 2D one, which is never given a layout of its own.
  VkImageView alias(const Texture& original);

  // Set 0 of scenes.glsl, with every descriptor written; and set 1.
  VkDescriptorSet textures();
  VkDescriptorSet tint();
  // Set 0 with only its first binding, all of one view.
  VkDescriptorSet one_texture(VkImageView view);
  void put(VkDescriptorSet set, std::uint32_t binding, std::uint32_t element, VkImageView view,
           VkImageLayout layout = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL) const;

  // From here on, put() gives this sampler,
  void use_sampler(VkFilter filter, VkSamplerAddressMode mode, float anisotropy = 1);
  // and images may have aliases.
  void allow_aliases() { image_flags_ = VK_IMAGE_CREATE_ALIAS_BIT; }

  VkPipelineLayout layout(std::uint32_t sets);
  VkPipeline graphics(const char* vertex, const char* fragment, VkPipelineLayout layout,
                      Linking linking = Linking::kWhole);
  VkPipeline compute(const char* name, VkPipelineLayout layout);

  VkCommandBuffer begin(VkCommandBufferLevel level = VK_COMMAND_BUFFER_LEVEL_PRIMARY);
  void begin_pass(VkCommandBuffer commands, const Texture& target,
                  VkSubpassContents contents = VK_SUBPASS_CONTENTS_INLINE) const;
  static void move(VkCommandBuffer commands, VkImage image, VkImageLayout from, VkImageLayout to,
                   VkImageAspectFlags aspect = VK_IMAGE_ASPECT_COLOR_BIT);
  // Submits the uploads, and then the commands `frames` times. Prints the last picture in hex.
  void run(VkCommandBuffer commands, const Texture& shown, int frames);

 private:
  void create_device();
  void create_set_layouts();
  void create_render_pass();
  VkDeviceMemory allocate(const VkMemoryRequirements& needs);
  Texture image(VkImageViewType type, VkFormat format, std::uint32_t mips, VkImageUsageFlags usage,
                VkComponentMapping swizzle = {});
  void create_image(Texture& texture);
  VkSampler sampler(VkFilter filter, VkSamplerAddressMode mode, bool compares,
                    float anisotropy = 1);
  VkDescriptorSet allocate_set(VkDescriptorSetLayout layout);
  VkPipelineShaderStageCreateInfo stage(VkShaderStageFlagBits which, const std::string& name,
                                        bool is_inline);
  void submit(VkCommandBuffer commands) const;

  Needs needs_;
  bool indexes_ = needs_ == Needs::kIndexing;
  VkPhysicalDevice physical_ = VK_NULL_HANDLE;
  VkDevice device_ = VK_NULL_HANDLE;
  VkQueue queue_ = VK_NULL_HANDLE;
  VkCommandPool command_pool_ = VK_NULL_HANDLE;
  VkDescriptorPool descriptor_pool_ = VK_NULL_HANDLE;
  VkDescriptorSetLayout texture_layout_ = VK_NULL_HANDLE;
  VkDescriptorSetLayout tint_layout_ = VK_NULL_HANDLE;
  VkRenderPass render_pass_ = VK_NULL_HANDLE;
  VkSampler linear_ = VK_NULL_HANDLE;
  VkSampler nearest_ = VK_NULL_HANDLE;
  VkSampler comparing_ = VK_NULL_HANDLE;
  VkCommandBuffer uploads_ = VK_NULL_HANDLE;
  VkImageCreateFlags image_flags_ = 0;
  std::uint32_t random_ = 1;
};

}  // namespace scenes
