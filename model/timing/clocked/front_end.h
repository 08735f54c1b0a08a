// The stages from the request port to the beat loop: input, lane loop, LOD, setup, pass loop and
// address.
#pragma once

#include <vector>

#include "model/timing/clocked/items.h"
#include "model/timing/clocked/queue.h"

namespace texsim::timing::clocked {

class FrontEnd {
 public:
  explicit FrontEnd(const Config& config)
      : input_is_pipe_(is_serial(config)),
        input_(input_is_pipe_ ? Queue<OpenRequest*>::pipe(1) : Queue<OpenRequest*>::skid_buffer()),
        has_lod_skid_(is_deep(config)),
        lod_(Queue<OpenRequest*>::pipe(stages_of(config).lod)),
        setup_(Queue<OpenRequest*>::pipe(stages_of(config).setup)),
        address_(Queue<Pass>::pipe(stages_of(config).address)) {}

  // What is_ready() will say after this cycle's tick().
  [[nodiscard]] bool will_be_ready(Cycle now) const {
    if (input_.is_ready(now)) return true;
    if (!input_is_pipe_ || !input_.is_valid(now)) return false;
    const bool address_is_ready =
        !address_.full() || (address_.is_valid(now) && address_skid_.is_ready(now));
    const bool setup_is_ready =
        !setup_.full() || (setup_.is_valid(now) && address_is_ready && pass_ends_part());
    const bool part_can_leave = has_lod_skid_ ? lod_skid_.is_ready(now) : setup_is_ready;
    const bool lod_is_ready =
        !lod_.full() || (lod_.is_valid(now) && (lod_.front() == nullptr || part_can_leave));
    return lod_is_ready && item_ends_part() && issued_parts_ + 1 == input_.front()->parts;
  }
  // These two follow this cycle's tick().
  [[nodiscard]] bool is_ready(Cycle now) const { return input_.is_ready(now); }
  void accept(Cycle now, OpenRequest& request) { input_.push(now, &request); }
  Queue<Pass>& passes() { return address_skid_; }

  // Returns whether anything moved, as every stage's does.
  bool tick(Cycle now) {
    bool moved = address_.move_to(address_skid_, now);
    moved |= issue_pass(now);
    moved |= lod_skid_.move_to(setup_, now);
    moved |= leave_lod(now);
    moved |= issue_lane(now);
    return moved;
  }

  void find_next(NextCycle& next) const {
    for (const Cycle cycle :
         {input_.valid_cycle(), lod_.valid_cycle(), lod_skid_.valid_cycle(), setup_.valid_cycle(),
          address_.valid_cycle(), address_skid_.valid_cycle()}) {
      next.consider(cycle);
    }
  }
  void list_queues(std::vector<Occupancy>& queues) const {
    queues.insert(queues.end(), {{"input", input_.size()},
                                 {"lod", lod_.size() + lod_skid_.size()},
                                 {"setup", setup_.size()},
                                 {"address", address_.size() + address_skid_.size()}});
  }

 private:
  // Of the next pass, and of the next item of the LOD pipe.
  [[nodiscard]] bool pass_ends_part() const {
    const OpenRequest& request = *setup_.front();
    return request.parts == 1 ? next_pass_ + 1 == request.passes.size()
                              : next_pass_ + 1 - first_pass_of_part_ == request.part_passes[part_];
  }
  [[nodiscard]] bool item_ends_part() const {
    const LodItems& items = input_.front()->lod_items;
    return issued_items_ + 1 == (issued_parts_ == 0 ? items.first : items.later);
  }

  bool issue_pass(Cycle now) {
    if (!setup_.is_valid(now) || !address_.is_ready(now)) return false;
    OpenRequest* request = setup_.front();
    const bool ends_part = pass_ends_part();
    address_.push(now, {request, next_pass_++});
    if (!ends_part) return true;
    setup_.pop(now);
    if (++part_ == request->parts) next_pass_ = part_ = 0;
    first_pass_of_part_ = next_pass_;
    return true;
  }

  bool leave_lod(Cycle now) {
    if (!lod_.is_valid(now)) return false;
    if (lod_.front() != nullptr) return lod_.move_to(has_lod_skid_ ? lod_skid_ : setup_, now);
    lod_.pop(now);
    return true;
  }

  bool issue_lane(Cycle now) {
    if (!input_.is_valid(now) || !lod_.is_ready(now)) return false;
    OpenRequest* request = input_.front();
    if (!item_ends_part()) {
      ++issued_items_;
      lod_.push(now, nullptr);
      return true;
    }
    issued_items_ = 0;
    lod_.push(now, request, request->lod_cycles);
    if (++issued_parts_ == request->parts) {
      issued_parts_ = 0;
      input_.pop(now);
    }
    return true;
  }

  bool input_is_pipe_;
  Queue<OpenRequest*> input_;
  bool has_lod_skid_;
  // These three hold a request once for each part. Null is an item before its part's last.
  Queue<OpenRequest*> lod_;
  Queue<OpenRequest*> lod_skid_ = Queue<OpenRequest*>::skid_buffer();
  Queue<OpenRequest*> setup_;
  Queue<Pass> address_;
  Queue<Pass> address_skid_ = Queue<Pass>::skid_buffer();
  std::uint32_t issued_items_ = 0;  // of the part in the lane loop
  std::uint32_t issued_parts_ = 0;
  std::uint32_t next_pass_ = 0;
  std::uint32_t part_ = 0;
  std::uint32_t first_pass_of_part_ = 0;
};

}  // namespace texsim::timing::clocked
