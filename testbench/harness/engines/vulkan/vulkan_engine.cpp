#include "testbench/harness/engines/vulkan/vulkan_engine.h"

#include <algorithm>
#include <ctime>
#include <utility>

#include "model/golden/sampler.h"
#include "testbench/harness/engines/vulkan/programs.h"
#include "testbench/harness/engines/vulkan/textures.h"

namespace texsim::engines::vulkan {
namespace {

constexpr std::uint32_t kMostWaitingRequests = 1 << 14;
// Past either, all the objects made for views and samplers are dropped, to be made again.
constexpr std::uint32_t kMostGroups = 512;
constexpr std::uint64_t kMostUploadedBytes = std::uint64_t{2} << 30;

void refuse_what_has_no_instruction(const View* view, Op op) {
  if (view == nullptr) throw Unsupported{"an unbound slot"};
  if (!golden::view_takes(*view, op)) throw Unsupported{"an instruction that the view forbids"};
  if (view->resource().desc().is_tiled()) throw Unsupported{"a tiled resource"};
  if (is_query(op) && returns_floats(op)) throw Unsupported{"a query that returns floats"};
  if (is_lod_query(op)) throw Unsupported{"lod, which needs a fragment shader"};
  if (op == Op::kSampleC && view->dimension() == ViewDimension::kTextureCubeArray) {
    throw Unsupported{"sample_c on a cube array, which needs a fragment shader"};
  }
  if (uses_sampler(op) && view->format().is_integer()) {
    throw Unsupported{"a sampler on an integer format"};
  }
  if (view->resource().min_lod() > static_cast<float>(view->first_mip())) {
    throw Unsupported{"a resource's MinLOD"};
  }
  if (view->min_lod() > static_cast<float>(view->first_mip())) {
    throw Unsupported{"a view's ResourceMinLODClamp"};
  }
  if (view->swizzle() != kIdentitySwizzle) throw Unsupported{"a component mapping"};
}

double process_cpu_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

// Requests that differ only in their operands make a group, and a group is one dispatch.
class VulkanEngine : public Engine {
 public:
  VulkanEngine()
      : programs_(context_),
        operands_(context_.host_buffer(lasting_,
                                       sizeof(Quad) * kMostOperands * (kMostWaitingRequests + 1),
                                       VK_BUFFER_USAGE_STORAGE_BUFFER_BIT)),
        results_(context_.host_buffer(lasting_, sizeof(Result) * kMostWaitingRequests,
                                      VK_BUFFER_USAGE_STORAGE_BUFFER_BIT)) {}

  void submit(const Batch& batch, std::vector<Result>& results) override {
    for (std::size_t i = 0; i < batch.commands.size(); ++i) {
      const bool crowded = groups_.size() == kMostGroups || uploaded_bytes_ > kMostUploadedBytes;
      if (crowded || waiting_.size() == kMostWaitingRequests) drain(results);
      if (crowded) invalidate({});

      const Command& command = batch.commands[i];
      Group& group = group_of(command, batch.state(i));
      if (group.skipped != nullptr) {
        skips_.push_back({command.line, group.skipped});
        ++skipped_;
        waiting_.push_back({&group, 0, 0});
        continue;
      }
      append_operands(command.request, batch.state(i).view->dimension(), group.operands);
      waiting_.push_back({&group, group.constants.requests++, command.request.mask});
    }
  }

  void drain(std::vector<Result>& results) override {
    if (waiting_.empty()) return;
    context_.record([this](VkCommandBuffer commands) { record_dispatches(commands); });
    // A device may compile at the first dispatch, which must not count as its speed.
    if (std::exchange(has_new_group_, false)) context_.execute();
    const double start_seconds = process_cpu_seconds();
    context_.execute();
    dispatch_cpu_seconds_ += process_cpu_seconds() - start_seconds;

    for (const auto& [group, index, mask] : waiting_) {
      const Result& given =
          static_cast<Result*>(results_.bytes)[group->constants.first_request + index];
      Result& result = results.emplace_back();
      for (int lane = 0; lane < kLanes; ++lane) {
        if (mask >> lane & 1) result[lane] = given[lane];
      }
      group->operands.clear();
      group->constants.requests = 0;
    }
    waiting_.clear();
  }

  void invalidate(std::span<const AddressRange> /*written*/) override {
    groups_.clear();
    textures_.clear();
    cached_.clear();
    descriptor_pool_ = VK_NULL_HANDLE;
    uploaded_bytes_ = 0;
  }

  std::vector<Skip> take_skips() override { return std::exchange(skips_, {}); }

  [[nodiscard]] Statistics statistics() const override {
    Statistics statistics;
    statistics.set("skipped", skipped_);
    statistics.set("host.dispatch_cpu_seconds", dispatch_cpu_seconds_);
    return statistics;
  }

 private:
  struct Group {
    const char* skipped = nullptr;  // why
    Program program;
    VkDescriptorSet descriptors = VK_NULL_HANDLE;
    GroupConstants constants;
    std::vector<Quad> operands;
  };
  struct Waiting {
    Group* group;
    std::uint32_t index;  // in its group
    std::uint8_t mask;
  };

  Group& group_of(const Command& command, const ApiState& state) {
    if (command.request.has_clamp || command.request.wants_status) return clamps_and_statuses_;
    const auto [entry, is_new] = groups_.try_emplace(
        {command.view_serial, command.sampler_serial, instruction_of(command.request)});
    try {
      if (is_new) prepare(entry->second, command, state);
    } catch (const Unsupported& unsupported) {
      entry->second.skipped = unsupported.reason;
    }
    return entry->second;
  }

  void prepare(Group& group, const Command& command, const ApiState& state) {
    const Op op = command.request.op;
    refuse_what_has_no_instruction(state.view, op);
    if (has_lane_offsets(op) && context_.abilities().limits.minTexelGatherOffset > -32) {
      throw Unsupported{"gather offsets beyond the device's limit"};
    }
    const View& view = *state.view;
    const std::pair key(command.view_serial, compares(op));
    if (!textures_.contains(key)) {
      textures_[key] = upload(context_, cached_, view, compares(op));
      uploaded_bytes_ += textures_[key].size_bytes;
    }
    const Texture& texture = textures_[key];
    VkSampler sampler = texture.image == VK_NULL_HANDLE
                            ? VK_NULL_HANDLE
                            : make_sampler(context_, cached_, state.sampler, op, view, texture);
    group.program = programs_.get(view, command.request);
    group.descriptors = make_descriptors(group.program, texture, sampler);
    group.constants = constants_of(view);
    has_new_group_ = true;
  }

  VkDescriptorSet make_descriptors(const Program& program, const Texture& texture,
                                   VkSampler sampler) {
    if (descriptor_pool_ == VK_NULL_HANDLE) {
      const VkDescriptorPoolSize sizes[] = {
          {VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER, kMostGroups},
          {VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, 2 * kMostGroups},
          {VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER, kMostGroups}};
      descriptor_pool_ = context_.create(cached_, vkCreateDescriptorPool, vkDestroyDescriptorPool,
                                         {.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_POOL_CREATE_INFO,
                                          .maxSets = kMostGroups,
                                          .poolSizeCount = std::size(sizes),
                                          .pPoolSizes = sizes});
    }
    const VkDescriptorSetAllocateInfo info{.sType = VK_STRUCTURE_TYPE_DESCRIPTOR_SET_ALLOCATE_INFO,
                                           .descriptorPool = descriptor_pool_,
                                           .descriptorSetCount = 1,
                                           .pSetLayouts = &program.set_layout};
    VkDescriptorSet set = VK_NULL_HANDLE;
    check(vkAllocateDescriptorSets(context_.device(), &info, &set), "vkAllocateDescriptorSets");

    const VkDescriptorImageInfo image{sampler, texture.image,
                                      VK_IMAGE_LAYOUT_SHADER_READ_ONLY_OPTIMAL};
    const auto write = [&](std::uint32_t binding, VkDescriptorType type, VkBuffer buffer) {
      const VkDescriptorBufferInfo whole{buffer, 0, VK_WHOLE_SIZE};
      const VkWriteDescriptorSet entry{.sType = VK_STRUCTURE_TYPE_WRITE_DESCRIPTOR_SET,
                                       .dstSet = set,
                                       .dstBinding = binding,
                                       .descriptorCount = 1,
                                       .descriptorType = type,
                                       .pImageInfo = &image,
                                       .pBufferInfo = &whole,
                                       .pTexelBufferView = &texture.buffer};
      vkUpdateDescriptorSets(context_.device(), 1, &entry, 0, nullptr);
    };
    write(0, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, operands_.buffer);
    write(1, VK_DESCRIPTOR_TYPE_STORAGE_BUFFER, results_.buffer);
    write(2,
          texture.image == VK_NULL_HANDLE ? VK_DESCRIPTOR_TYPE_UNIFORM_TEXEL_BUFFER
                                          : VK_DESCRIPTOR_TYPE_COMBINED_IMAGE_SAMPLER,
          VK_NULL_HANDLE);
    return set;
  }

  void record_dispatches(VkCommandBuffer commands) {
    std::uint32_t next_operand = 0;
    std::uint32_t next_request = 0;
    for (auto& [key, group] : groups_) {
      GroupConstants& constants = group.constants;
      constants.first_request = 0;
      if (constants.requests == 0) continue;
      constants.operands_per_request = group.operands.size() / constants.requests;
      constants.first_operand = std::exchange(next_operand, next_operand + group.operands.size());
      constants.first_request = std::exchange(next_request, next_request + constants.requests);
      std::ranges::copy(group.operands,
                        static_cast<Quad*>(operands_.bytes) + constants.first_operand);

      const Program& program = group.program;
      vkCmdBindPipeline(commands, VK_PIPELINE_BIND_POINT_COMPUTE, program.pipeline);
      vkCmdBindDescriptorSets(commands, VK_PIPELINE_BIND_POINT_COMPUTE, program.layout, 0, 1,
                              &group.descriptors, 0, nullptr);
      vkCmdPushConstants(commands, program.layout, VK_SHADER_STAGE_COMPUTE_BIT, 0, sizeof constants,
                         &constants);
      vkCmdDispatch(commands, (constants.requests - 1) / kRequestsPerWorkgroup + 1, 1, 1);
    }
    const VkMemoryBarrier to_host{.sType = VK_STRUCTURE_TYPE_MEMORY_BARRIER,
                                  .srcAccessMask = VK_ACCESS_SHADER_WRITE_BIT,
                                  .dstAccessMask = VK_ACCESS_HOST_READ_BIT};
    vkCmdPipelineBarrier(commands, VK_PIPELINE_STAGE_COMPUTE_SHADER_BIT, VK_PIPELINE_STAGE_HOST_BIT,
                         0, 1, &to_host, 0, nullptr, 0, nullptr);
  }

  Context context_;
  Programs programs_;
  Owner lasting_;
  Owner cached_;  // of textures_, groups_ and descriptor_pool_
  HostBuffer operands_;
  HostBuffer results_;
  VkDescriptorPool descriptor_pool_ = VK_NULL_HANDLE;
  std::map<std::pair<std::uint32_t, bool>, Texture> textures_;  // by view, and whether compared
  std::map<std::tuple<std::uint32_t, std::uint32_t, Instruction>, Group> groups_;
  std::vector<Waiting> waiting_;
  Group clamps_and_statuses_{.skipped = "a clamp or a status"};
  std::vector<Skip> skips_;
  bool has_new_group_ = false;
  std::uint64_t uploaded_bytes_ = 0;
  std::uint64_t skipped_ = 0;
  double dispatch_cpu_seconds_ = 0;
};

}  // namespace
}  // namespace texsim::engines::vulkan

std::unique_ptr<texsim::engines::Engine> texsim::engines::make_vulkan_engine() {
  return std::make_unique<vulkan::VulkanEngine>();
}
