// Generated from scripts/devtools/generate/soc_registers.cpp; do not edit.
package tex_soc_registers_pkg;
  // What software has written. A command is high for one cycle.
  typedef struct packed {
    logic control_enable;
    logic control_sleep;
    logic control_count;
    logic command_invalidate_all;
    logic command_invalidate_range;
    logic command_clear_counters;
    logic [31:0] range_first_low_address;
    logic [15:0] range_first_high_address;
    logic [31:0] range_last_low_address;
    logic [15:0] range_last_high_address;
    logic irq_status_read_error;
    logic irq_status_unsupported;
    logic irq_status_invalidated;
    logic irq_enable_read_error;
    logic irq_enable_unsupported;
    logic irq_enable_invalidated;
    logic [3:0] reads_cache;
    logic [2:0] reads_prot;
    logic [3:0] reads_qos;
  } settings_t;

  localparam int unsigned Counters = 19;
  localparam int unsigned CountBusyCycles = 0;
  localparam int unsigned CountRequests = 1;
  localparam int unsigned CountErrors = 2;
  localparam int unsigned CountPasses = 3;
  localparam int unsigned CountBeats = 4;
  localparam int unsigned CountL1Accesses = 5;
  localparam int unsigned CountL1Misses = 6;
  localparam int unsigned CountBytesRead = 7;
  localparam int unsigned CountTlbLookups = 8;
  localparam int unsigned CountTlbMisses = 9;
  localparam int unsigned CountRequestStalls = 10;
  localparam int unsigned CountResponseStalls = 11;
  localparam int unsigned CountAddressStalls = 12;
  localparam int unsigned CountLatencyFifoStalls = 13;
  localparam int unsigned CountMissQueueStalls = 14;
  localparam int unsigned CountFillQueueStalls = 15;
  localparam int unsigned CountLineStalls = 16;
  localparam int unsigned CountVictimStalls = 17;
  localparam int unsigned CountWalkStalls = 18;

  // What software reads. A sticky bit is set by each cycle in which it is high here.
  typedef struct packed {
    logic status_idle;
    logic status_invalidating;
    logic status_asleep;
    logic irq_status_read_error;
    logic irq_status_unsupported;
    logic irq_status_invalidated;
    logic [31:0] error_low_address;
    logic [15:0] error_high_address;
    logic [1:0] error_high_response;
    logic [Counters-1:0][31:0] counts;
  } status_t;
endpackage
