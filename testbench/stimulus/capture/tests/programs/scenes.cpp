// Small Vulkan programs to capture: scenes NAME [FRAMES]. Submit 0 uploads, and each later one is a
// frame. A draw covers 16x16 pixels, which are 64 quads.
#include <cstdlib>
#include <string_view>

#include "testbench/stimulus/capture/tests/programs/bench.h"

namespace scenes {
namespace {

constexpr VkPipelineBindPoint kGraphics = VK_PIPELINE_BIND_POINT_GRAPHICS;

struct Scene : Bench {
  using Bench::Bench;

  void bind(VkCommandBuffer to, VkDescriptorSet which,
            VkPipelineBindPoint point = kGraphics) const {
    vkCmdBindDescriptorSets(to, point, one_set, 0, 1, &which, 0, nullptr);
  }
  static void draw(VkCommandBuffer to, VkPipeline pipeline, std::uint32_t instances = 1) {
    vkCmdBindPipeline(to, kGraphics, pipeline);
    vkCmdDraw(to, 3, instances, 0, 0);
  }
  void pass(const Texture& into, VkDescriptorSet from, VkPipeline pipeline,
            std::uint32_t instances = 1) const {
    begin_pass(commands, into);
    bind(commands, from);
    draw(commands, pipeline, instances);
    vkCmdEndRenderPass(commands);
  }
  VkPipeline covering(const char* fragment) { return graphics("cover", fragment, one_set); }

  VkPipelineLayout one_set = layout(1);
  VkDescriptorSet set = textures();
  Texture screen = target();
  VkCommandBuffer commands = begin();
};

// Each target is read, and then drawn over, in one command buffer.
void ping_pong(Scene& scene) {
  const Texture other = scene.target();
  VkDescriptorSet reads_other = scene.textures();
  scene.put(scene.set, 0, 0, scene.screen.view);
  scene.put(reads_other, 0, 0, other.view);
  VkPipeline plain = scene.covering("plain");
  for (int round = 0; round < 2; ++round) {
    scene.pass(other, scene.set, plain);
    scene.pass(scene.screen, reads_other, plain);
  }
}

void secondaries(Scene& scene) {
  scene.begin_pass(scene.commands, scene.screen, VK_SUBPASS_CONTENTS_SECONDARY_COMMAND_BUFFERS);
  VkPipeline plain = scene.covering("plain");
  for (VkDescriptorSet set : {scene.set, scene.textures()}) {
    VkCommandBuffer secondary = scene.begin(VK_COMMAND_BUFFER_LEVEL_SECONDARY);
    scene.bind(secondary, set);
    Scene::draw(secondary, plain);
    vkEndCommandBuffer(secondary);
    vkCmdExecuteCommands(scene.commands, 1, &secondary);
  }
  vkCmdEndRenderPass(scene.commands);
}

// A dispatch writes the image that a pass then samples.
void compute(Scene& scene) {
  constexpr VkImageLayout kRead = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
  const Texture stored = scene.texture(VK_IMAGE_VIEW_TYPE_2D, VK_FORMAT_R8G8B8A8_UNORM, {},
                                       VK_IMAGE_USAGE_STORAGE_BIT);
  VkDescriptorSet reads_stored = scene.textures();
  scene.put(scene.set, 4, 0, stored.view, VK_IMAGE_LAYOUT_GENERAL);
  scene.put(reads_stored, 0, 0, stored.view);
  Bench::move(scene.commands, stored.image, kRead, VK_IMAGE_LAYOUT_GENERAL);
  scene.bind(scene.commands, scene.set, VK_PIPELINE_BIND_POINT_COMPUTE);
  vkCmdBindPipeline(scene.commands, VK_PIPELINE_BIND_POINT_COMPUTE,
                    scene.compute("filter", scene.one_set));
  vkCmdDispatch(scene.commands, kEdge / 4, kEdge / 4, 1);
  Bench::move(scene.commands, stored.image, VK_IMAGE_LAYOUT_GENERAL, kRead);
  scene.pass(scene.screen, reads_stored, scene.covering("plain"));
}

// Set 1 stays bound across a draw whose layout lacks it.
void two_layouts(Scene& scene, std::uint32_t sets_in_second) {
  VkPipelineLayout longer = scene.layout(sets_in_second);
  const VkDescriptorSet sets[] = {scene.set, scene.tint()};
  scene.begin_pass(scene.commands, scene.screen);
  vkCmdBindDescriptorSets(scene.commands, kGraphics, longer, 0, 2, sets, 0, nullptr);
  Scene::draw(scene.commands, scene.covering("plain"));
  Scene::draw(scene.commands, scene.graphics("cover", "tinted", longer));
  vkCmdEndRenderPass(scene.commands);
}

// Only after both passes are recorded does the second come to read what the first draws.
void update_after_bind(Scene& scene) {
  const Texture other = scene.target();
  scene.pass(other, scene.textures(), scene.covering("plain"));
  scene.pass(scene.screen, scene.set, scene.covering("indexing"));
  scene.put(scene.set, 0, 2, other.view);
}

// A target is read through its alias, before and after it is drawn into.
void aliases(Scene& scene) {
  VkDescriptorSet reads_alias = scene.textures();
  scene.allow_aliases();
  const Texture original = scene.target();
  scene.put(reads_alias, 0, 0, scene.alias(original));
  VkPipeline plain = scene.covering("plain");
  scene.pass(scene.screen, reads_alias, plain);
  scene.pass(original, scene.set, plain);
  scene.pass(scene.screen, reads_alias, plain);
}

// As in a table of all a program's images: one is in the array, but neither read nor fit to be.
void idle_element(Scene& scene) {
  constexpr VkImageLayout kRead = VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL;
  constexpr VkImageLayout kCopied = VK_IMAGE_LAYOUT_TRANSFER_SRC_OPTIMAL;
  const Texture idle = scene.target();
  VkPipeline plain = scene.covering("plain");
  scene.put(scene.set, 0, 2, idle.view);
  scene.pass(idle, scene.textures(), plain);
  Bench::move(scene.commands, idle.image, kRead, kCopied);
  scene.pass(scene.screen, scene.set, plain);
  Bench::move(scene.commands, idle.image, kCopied, kRead);
}

// Only the second pass has a border.
void integers(Scene& scene) {
  VkPipeline pipeline = scene.covering("integers");
  const Texture texture = scene.texture(VK_IMAGE_VIEW_TYPE_2D, VK_FORMAT_R8G8B8A8_UINT);
  for (const auto mode :
       {VK_SAMPLER_ADDRESS_MODE_REPEAT, VK_SAMPLER_ADDRESS_MODE_CLAMP_TO_BORDER}) {
    VkDescriptorSet set = scene.textures();
    scene.use_sampler(VK_FILTER_NEAREST, mode);
    scene.put(set, 0, 0, texture.view);
    scene.pass(scene.screen, set, pipeline);
  }
}

// One view has a least LOD of its own.
void clamps(Scene& scene) {
  const Texture texture = scene.texture(VK_IMAGE_VIEW_TYPE_2D, VK_FORMAT_R8G8B8A8_UNORM);
  scene.put(scene.set, 0, 3, scene.view(texture, VK_IMAGE_VIEW_TYPE_2D, {}, 1.5));
  scene.pass(scene.screen, scene.set, scene.covering("clamps"));
}

// A pass for each of the 38 formats of ETC2, EAC and ASTC without HDR.
void etc2_and_astc(Scene& scene) {
  VkPipeline plain = scene.covering("plain");
  for (int format = VK_FORMAT_ASTC_12x12_SRGB_BLOCK; format >= VK_FORMAT_ETC2_R8G8B8_UNORM_BLOCK;
       --format) {
    VkDescriptorSet set =
        scene.one_texture(scene.texture(VK_IMAGE_VIEW_TYPE_2D, VkFormat(format)).view);
    scene.pass(scene.screen, set, plain);
  }
}

Needs needs_of(std::string_view name) {
  if (name == "update_after_bind") return Needs::kIndexing;
  if (name == "clamps") return Needs::kLeastLods;
  return name == "etc2_and_astc" ? Needs::kEtc2AndAstc : Needs::kNothing;
}

void record(Scene& scene, const char* name) {
  const std::string_view is = name;
  if (is == "ping_pong") return ping_pong(scene);
  if (is == "secondaries") return secondaries(scene);
  if (is == "compute") return compute(scene);
  if (is == "two_layouts") return two_layouts(scene, 2);
  if (is == "every_set") return two_layouts(scene, 8);
  if (is == "update_after_bind") return update_after_bind(scene);
  if (is == "aliases") return aliases(scene);
  if (is == "idle_element") return idle_element(scene);
  if (is == "integers") return integers(scene);
  if (is == "clamps") return clamps(scene);
  if (is == "etc2_and_astc") return etc2_and_astc(scene);
  if (is == "equal_views") {
    const Texture texture = scene.target();
    for (std::uint32_t element : {1, 2}) scene.put(scene.set, 0, element, scene.view(texture));
    return scene.pass(scene.screen, scene.set, scene.covering("parameters"));
  }
  if (is == "no_layout") {
    scene.put(scene.set, 0, 0, scene.alias(scene.target()));
    return scene.pass(scene.screen, scene.set, scene.covering("plain"));
  }
  if (is == "hidden" || is == "hidden_discards") {
    return scene.pass(scene.screen, scene.set,
                      scene.covering(is == "hidden" ? "plain" : "discards"), 2);
  }
  if (is == "anisotropic") {
    scene.pass(scene.screen, scene.set, scene.covering("plain"));
    scene.use_sampler(VK_FILTER_LINEAR, VK_SAMPLER_ADDRESS_MODE_REPEAT, 4);
    return scene.pass(scene.screen, scene.textures(), scene.covering("plain"));
  }
  if (is == "stages") {
    return scene.pass(scene.screen, scene.set,
                      scene.graphics("cover", "plain", scene.one_set, Linking::kWithEveryStage));
  }
  if (is == "libraries") {
    return scene.pass(
        scene.screen, scene.set,
        scene.graphics("displace", "plain", scene.one_set, Linking::kLibrariesWithInlineModules));
  }
  scene.pass(scene.screen, scene.set, scene.covering(name));
}

}  // namespace
}  // namespace scenes

int main(int argc, char** argv) {
  if (argc < 2) return EXIT_FAILURE;
  scenes::Scene scene(scenes::needs_of(argv[1]));
  scenes::record(scene, argv[1]);
  scene.run(scene.commands, scene.screen, argc > 2 ? std::stoi(argv[2]) : 1);
}
