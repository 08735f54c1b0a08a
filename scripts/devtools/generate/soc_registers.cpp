#include "scripts/devtools/generate/soc_registers.h"

namespace texsim::generate {
namespace {

Register counter(std::string_view name, std::uint32_t offset_bytes, std::string_view meaning) {
  return {name, offset_bytes, Access::kCounter, {{"", 0, 32, 0, meaning}}};
}

}  // namespace

// A released register keeps its offset, and a field its bits.
const std::vector<Register>& soc_registers() {
  using enum Access;
  // clang-format off
  static const std::vector<Register> kRegisters = {
      {"id", 0x00, kConstant, {
          {"version", 0, 8, 1, "of this map"},
          {"magic", 8, 24, 0x544558, "\"TEX\" in ASCII"}}},
      {"control", 0x04, kReadWrite, {
          {"enable", 0, 1, 1, "takes requests. Those inside are answered either way"},
          {"sleep", 1, 1, 1, "stops the core's clock while it is idle"},
          {"count", 2, 1, 1, "the counters run. Clear it to read them all at one instant"}}},
      {"status", 0x08, kReadOnly, {
          {"idle", 0, 1, 0, "`idle_o`"},
          {"invalidating", 1, 1, 0, "a command to invalidate has not ended"},
          {"asleep", 2, 1, 0, "the core's clock is stopped"}}},
      {"command", 0x0C, kCommand, {
          {"invalidate_all", 0, 1, 0, "empties the L1 and the TLB"},
          {"invalidate_range", 1, 1, 0, "drops the lines from `RANGE_FIRST` to `RANGE_LAST`, and empties the TLB"},
          {"clear_counters", 2, 1, 0, "sets every counter to 0"}}},
      {"range_first_low", 0x10, kReadWrite, {
          {"address", 0, 32, 0, "bits 31:0 of the range's first byte"}}},
      {"range_first_high", 0x14, kReadWrite, {
          {"address", 0, 16, 0, "bits 47:32"}}},
      {"range_last_low", 0x18, kReadWrite, {
          {"address", 0, 32, 0, "bits 31:0 of the range's last byte"}}},
      {"range_last_high", 0x1C, kReadWrite, {
          {"address", 0, 16, 0, "bits 47:32"}}},
      {"irq_status", 0x20, kSticky, {
          {"read_error", 0, 1, 0, "a read failed"},
          {"unsupported", 1, 1, 0, "a request needed a feature that the design point leaves out"},
          {"invalidated", 2, 1, 0, "a command to invalidate has ended"}}},
      {"irq_enable", 0x24, kReadWrite, {
          {"read_error", 0, 1, 0, "that bit of `IRQ_STATUS` raises `irq_o`"},
          {"unsupported", 1, 1, 0, "the same"},
          {"invalidated", 2, 1, 0, "the same"}}},
      {"error_low", 0x28, kReadOnly, {
          {"address", 0, 32, 0, "bits 31:0 of the `ARADDR` of the read that set `READ_ERROR`"}}},
      {"error_high", 0x2C, kReadOnly, {
          {"address", 0, 16, 0, "bits 47:32"},
          {"response", 16, 2, 0, "its `RRESP`; SLVERR for a wrong `RLAST`"}}},
      {"reads", 0x30, kReadWrite, {
          {"cache", 0, 4, 0xF, "`ARCACHE` of later reads. With bit 2 or 3, bit 1 is sent as 1"},
          {"prot", 4, 3, 0x2, "`ARPROT`"},
          {"qos", 8, 4, 0, "`ARQOS`"}}},
      counter("count_busy_cycles", 0x80, "cycles in which `idle_o` is low"),
      counter("count_requests", 0x84, "requests accepted"),
      counter("count_errors", 0x88, "responses with `rsp_error_o`"),
      counter("count_passes", 0x8C, "passes"),
      counter("count_beats", 0x90, "beats"),
      counter("count_l1_accesses", 0x94, "lines looked up"),
      counter("count_l1_misses", 0x98, "lines missed"),
      counter("count_bytes_read", 0x9C, "bytes asked of the bus"),
      counter("count_tlb_lookups", 0xA0, "pages looked up"),
      counter("count_tlb_misses", 0xA4, "walks of a page table"),
      counter("count_request_stalls", 0xC0, "cycles in which a request waits at the input"),
      counter("count_response_stalls", 0xC4, "cycles in which a response waits for `rsp_ready_i`"),
      counter("count_address_stalls", 0xC8, "cycles in which a read waits for `ARREADY`"),
      counter("count_latency_fifo_stalls", 0xCC, "cycles in which a beat waits for room in the latency FIFO"),
      counter("count_miss_queue_stalls", 0xD0, "cycles in which a beat waits only for room in the miss queue"),
      counter("count_fill_queue_stalls", 0xD4, "cycles in which `L1MissesInFlight` reads are open"),
      counter("count_line_stalls", 0xD8, "cycles in which the oldest beat waits for its lines"),
      counter("count_victim_stalls", 0xDC, "cycles in which a fill waits for the last user of its victim"),
      counter("count_walk_stalls", 0xE0, "cycles in which a pass waits for an entry of a page table"),
  };
  // clang-format on
  return kRegisters;
}

}  // namespace texsim::generate
