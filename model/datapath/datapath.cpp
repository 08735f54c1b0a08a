#include "model/datapath/datapath.h"

#include <array>
#include <bit>

#include "descriptors/driver/sparse_memory.h"
#include "model/datapath/kernels.h"
#include "model/datapath/lines.h"
#include "model/datapath/scalar_fetch.h"
#include "model/datapath/scalar_lines.h"
#include "model/datapath/scalar_planning.h"
#include "support/assertion.h"
#include "support/integers.h"

namespace texsim::datapath {
namespace {

// Sorts up to kGroupRequests commands by their SetupKey.
class Grouper {
 public:
  // Calls `take` with the Members of each group of commands[first] to commands[end - 1].
  template <typename Take>
  void for_each(const Command* commands, std::size_t first, std::size_t end, const Take& take) {
    groups_ = seen_count_ = 0;
    for (std::size_t i = first; i < end;) {
      const Seen& seen = find(commands[i]);
      const Likeness likeness = seen.likeness;
      std::uint16_t* indices = indices_[seen.group].data();
      std::size_t size = sizes_[seen.group];
      do {
        indices[size++] = static_cast<std::uint16_t>(i++);
      } while (i < end && Likeness(commands[i]) == likeness);
      sizes_[seen.group] = size;
    }
    for (int group = 0; group < groups_; ++group) {
      take(Members{commands, std::span(indices_[group]).first(sizes_[group])});
    }
  }

 private:
  // Commands that are alike have the same key, and this is quicker to tell.
  struct Likeness {
    Likeness() = default;
    explicit Likeness(const Command& command)
        : view(command.view),
          sampler(command.sampler),
          op(command.request.op),
          channel(command.request.channel),
          has_clamp(command.request.has_clamp) {}
    bool operator==(const Likeness&) const = default;

    const ViewWords* view;
    const SamplerWords* sampler;
    Op op;
    std::uint8_t channel;
    bool has_clamp;
  };
  struct Seen {
    Likeness likeness;
    int group;
  };

  const Seen& find(const Command& command) {
    const Likeness likeness(command);
    for (const Seen& seen : std::span(seen_).first(seen_count_)) {
      if (seen.likeness == likeness) return seen;
    }
    const SetupKey key = SetupKey::of(command);
    const int group = std::find(keys_.begin(), keys_.begin() + groups_, key) - keys_.begin();
    if (group == groups_) {
      keys_[group] = key;
      sizes_[groups_++] = 0;
    }
    return seen_[seen_count_++] = {likeness, group};
  }

  int groups_ = 0, seen_count_ = 0;
  std::array<Seen, kGroupRequests> seen_{};
  std::array<SetupKey, kGroupRequests> keys_;
  std::array<std::size_t, kGroupRequests> sizes_{};
  std::array<std::array<std::uint16_t, kGroupRequests>, kGroupRequests> indices_{};
};

class SetupCache {
 public:
  // Valid until the next call.
  const Setup& of(const Command& command, const DatapathConfig& datapath) {
    const SetupKey key = SetupKey::of(command);
    std::unique_ptr<Entry>& entry = entries_[hash_of(key) >> (64 - kEntryBits)];
    if (!entry || entry->key() != key)
      entry = std::make_unique<Entry>(command, key.instruction, datapath);
    return entry->setup;
  }

 private:
  static constexpr int kEntryBits = 9;

  // With copies of the words, since a caller may put others in their place between calls.
  struct Entry {
    Entry(const Command& command, std::uint32_t key_instruction, const DatapathConfig& datapath)
        : view(*command.view),
          sampler(*command.sampler),
          instruction(key_instruction),
          setup(command, datapath) {}
    [[nodiscard]] SetupKey key() const { return {&view, &sampler, instruction}; }

    ViewWords view;
    SamplerWords sampler;
    std::uint32_t instruction;
    Setup setup;
  };

  static std::uint64_t hash_of(const SetupKey& key) {
    constexpr std::uint64_t kMultiplier = 0x9E3779B97F4A7C15;
    const auto view = std::bit_cast<std::array<std::uint64_t, 4>>(*key.view);
    const auto sampler = std::bit_cast<std::array<std::uint64_t, 4>>(*key.sampler);
    std::uint64_t hash = key.instruction;
    for (std::size_t i = 0; i < view.size(); ++i) {
      hash = (std::rotl(hash, 29) + view[i] + sampler[i] * kMultiplier) * kMultiplier;
    }
    return hash;
  }

  std::array<std::unique_ptr<Entry>, 1 << kEntryBits> entries_;
};

// The view's stored bytes, if vectors can gather from them.
const std::uint8_t* contiguous_bytes(const ViewState& view, const SparseMemory& memory) {
  if (view.has_scalar_addresses || view.span_bytes == 0 || view.fields.is_tiled_resource()) {
    return nullptr;
  }
  const std::uint64_t address = to_memory_address(view.codec(), view.cache_base);
  const std::uint64_t whole_words_bytes =
      divide_up(to_memory_address(view.codec(), view.span_bytes), 4) * 4;
  const SparseMemory::Extent extent = memory.extent(address);
  if (extent.bytes == nullptr || extent.address % 4 != 0 ||
      !extent.holds(address, whole_words_bytes)) {
    return nullptr;
  }
  return extent.bytes + (address - extent.address);
}

void give_answers(const Work& work, Result* results) {
  for (const Answer& answer : work.answers.items()) results[answer.command] = answer.result;
}

}  // namespace

Plan::Plan() : storage_(std::make_unique<Storage>()) {}
Plan::Plan(Plan&& other) noexcept = default;
Plan& Plan::operator=(Plan&& other) noexcept = default;
Plan::~Plan() = default;

void Plan::copy_lines_into(Plan& lender) {
  const std::size_t bytes = accesses.size() << line_shift_;
  line_copies_ = reinterpret_cast<std::uint8_t*>(
      lender.storage_->line_copies.reserve_more(bytes / sizeof(Storage::CopyBytes) + 1));
  copy_numbers_ = lender.storage_->copy_numbers.reserve_more(accesses.size());
}

struct Datapath::State {
  // Adds the members to the work: as a group, which it returns, or as answers.
  Group* plan_group(const Setup& setup, const Members& members, Work& work) {
    const std::size_t first_pack = work.packs.size();
    const std::size_t first_footprint = work.footprints.size();
    if (setup.route == Route::kSampler) {
      kernels.plan_sampling(setup, members, lanes, work);
    } else if (setup.route == Route::kLoad) {
      plan_loads(setup, members, work);
    } else {
      answer_queries(setup, members, work);
    }
    if (work.packs.size() == first_pack) return nullptr;
    Group* group = work.groups.append();
    group->filter = setup.filter;
    group->has_scalar_addresses = setup.view.has_scalar_addresses;
    group->is_tiled = setup.view.fields.is_tiled_resource();
    group->is_plain = setup.is_plain && !lanes.has_offsets;
    group->first_pack = first_pack;
    group->packs = work.packs.size() - first_pack;
    group->first_footprint = first_footprint;
    group->footprints = work.footprints.size() - first_footprint;
    return group;
  }

  CornerInts* reserve_words(const Group& group) { return words.reserve_more(group.word_count()); }

  void evaluate_group(const Members& members, const SparseMemory& memory, Result* results,
                      UnmappedLanes* unmapped) {
    const Setup& setup = setups.of(members.commands[members.indices[0]], options.datapath);
    const std::uint8_t* bytes = contiguous_bytes(setup.view, memory);
    if (setup.is_direct && bytes != nullptr && kernels.sample_directly != nullptr &&
        kernels.sample_directly(setup, members, bytes, lanes, tiles, results)) {
      return;
    }
    own_work.clear();
    const Group* group = plan_group(setup, members, own_work);
    if (group == nullptr) return give_answers(own_work, results);
    CornerInts* texels = reserve_words(*group);
    if (bytes == nullptr) {
      fetch_scattered(own_work, *group, setup.view, memory, blocks, texels, unmapped);
    } else if (setup.view.format.decode == DecodeKind::kNone) {
      kernels.fetch_stored(own_work, *group, bytes, texels);
    } else {
      kernels.fetch_decoded(own_work, *group, setup.view, bytes, chunks, texels);
    }
    kernels.filter_group(own_work, *group, texels, results);
  }

  LaneArrays lanes{};
  PlanOptions options;
  Kernels kernels{};
  Grouper grouper;
  SetupCache setups;
  Work own_work;
  Buffer<CornerInts> words;
  BlocksByContent blocks;
  ChunksByOffset chunks;
  TileCache tiles;
};

Datapath::Datapath(const PlanOptions& options) : Datapath(options, runnable_kernels().front()) {}

Datapath::Datapath(const PlanOptions& options, const Kernels& kernels)
    : state_(std::make_unique<State>()) {
  TEXSIM_ASSERT(std::has_single_bit(options.line_bytes) && options.line_bytes >= 16);
  TEXSIM_ASSERT(std::has_single_bit(options.words_per_pass) && options.words_per_pass <= 4);
  state_->options = options;
  state_->kernels = kernels;
}

Datapath::~Datapath() = default;

void Datapath::plan(std::span<const Command> commands, Plan& plan) {
  TEXSIM_ASSERT(commands.size() <= kMostCommandsPerPlan);
  State& state = *state_;
  Plan::Storage& storage = *plan.storage_;
  storage.clear();
  storage.requests.append(commands.size());
  const auto plan_members = [&](const Members& members) {
    const Setup& setup = state.setups.of(commands[members.indices[0]], state.options.datapath);
    if (Group* group = state.plan_group(setup, members, storage.work)) {
      group->first_copy_offsets = storage.copy_offsets.size();
      state.kernels.list_lines(setup, state.options, state.lanes, *group, storage);
    } else {
      for (const std::uint16_t index : members.indices) {
        storage.requests[index] = {};
        list_passes_of_answer(setup.division, commands[index].request.mask, storage.requests[index],
                              storage);
      }
    }
    if (!state.options.keep_values) storage.work.clear();
  };
  for (std::size_t first = 0; first < commands.size(); first += kGroupRequests) {
    state.grouper.for_each(commands.data(), first,
                           std::min(first + kGroupRequests, commands.size()), plan_members);
  }

  plan.requests = storage.requests.items();
  plan.passes = storage.passes.items();
  plan.accesses = storage.accesses.items();
  plan.block_masks = storage.block_masks;
  plan.line_shift_ = std::countr_zero(state.options.line_bytes);
  if (state.options.keep_values) plan.copy_lines_into(plan);
}

void Datapath::filter(const Plan& plan, std::span<Result> results) {
  State& state = *state_;
  TEXSIM_ASSERT(state.options.keep_values && results.size() >= plan.requests.size());
  const Work& work = plan.storage_->work;
  give_answers(work, results.data());
  const std::span copied_words(reinterpret_cast<const std::int32_t*>(plan.line_copies_),
                               (plan.accesses.size() << plan.line_shift_) / sizeof(std::int32_t));
  for (const Group& group : work.groups.items()) {
    CornerInts* words = state.reserve_words(group);
    const SlotOffsets* copy_offsets = &plan.storage_->copy_offsets[group.first_copy_offsets];
    if (group.is_tiled ||
        (state.options.lines_hold_blocks && group.filter.format.decode != DecodeKind::kNone)) {
      fetch_copied_by_slot(work, group, copy_offsets, plan, state.options, state.blocks, words);
    } else if (state.kernels.blend_copied != nullptr &&
               state.kernels.blend_copied(work, group, copy_offsets, copied_words,
                                          results.data())) {
      continue;
    } else {
      state.kernels.fetch_copied(work, group, copy_offsets, plan.line_copies_, words);
    }
    state.kernels.filter_group(work, group, words, results.data());
  }
}

void Datapath::evaluate(std::span<const Command> commands, const SparseMemory& memory,
                        std::span<Result> results, std::span<UnmappedLanes> unmapped) {
  TEXSIM_ASSERT(results.size() >= commands.size());
  TEXSIM_ASSERT(unmapped.empty() || unmapped.size() >= commands.size());
  std::ranges::fill(unmapped, 0);
  for (std::size_t first = 0; first < commands.size(); first += kGroupRequests) {
    const std::size_t count = std::min<std::size_t>(kGroupRequests, commands.size() - first);
    state_->grouper.for_each(&commands[first], 0, count, [&](const Members& members) {
      state_->evaluate_group(members, memory, &results[first],
                             unmapped.empty() ? nullptr : &unmapped[first]);
    });
  }
}

void Datapath::forget_memory() {
  state_->chunks.forget();
  state_->tiles.forget();
}

}  // namespace texsim::datapath
