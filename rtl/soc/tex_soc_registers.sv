// Generated from scripts/devtools/generate/soc_registers.cpp; do not edit.
module tex_soc_registers
  import tex_soc_registers_pkg::*;
(
  input  logic        clk_i,
  input  logic        rst_ni,
  input  logic        write_i,
  input  logic [7:0]  write_address_i,
  input  logic [31:0] write_data_i,
  input  logic [3:0]  write_strobes_i,
  output logic        writable_o,
  input  logic [7:0]  read_address_i,
  output logic [31:0] read_data_o,
  output logic        readable_o,
  output settings_t   settings_o,
  input  status_t     status_i
);
  logic [31:0] ones, zeros;  // the bits that the write gives that value
  settings_t settings_d;

  for (genvar lane = 0; lane < 4; lane++) begin : g_lane
    assign ones[8*lane+:8]  = write_i && write_strobes_i[lane] ? write_data_i[8*lane+:8] : '0;
    assign zeros[8*lane+:8] = write_i && write_strobes_i[lane] ? ~write_data_i[8*lane+:8] : '0;
  end

  always_comb begin
    settings_d = settings_o;
    settings_d.command_invalidate_all = '0;
    settings_d.command_invalidate_range = '0;
    settings_d.command_clear_counters = '0;
    writable_o = 1'b1;
    case (write_address_i & 8'hFC)
      8'h04: begin
        settings_d.control_enable =
            settings_o.control_enable & ~zeros[0] | ones[0];
        settings_d.control_sleep =
            settings_o.control_sleep & ~zeros[1] | ones[1];
        settings_d.control_count =
            settings_o.control_count & ~zeros[2] | ones[2];
      end
      8'h0C: begin
        settings_d.command_invalidate_all = ones[0];
        settings_d.command_invalidate_range = ones[1];
        settings_d.command_clear_counters = ones[2];
      end
      8'h10: begin
        settings_d.range_first_low_address =
            settings_o.range_first_low_address & ~zeros[31:0] | ones[31:0];
      end
      8'h14: begin
        settings_d.range_first_high_address =
            settings_o.range_first_high_address & ~zeros[15:0] | ones[15:0];
      end
      8'h18: begin
        settings_d.range_last_low_address =
            settings_o.range_last_low_address & ~zeros[31:0] | ones[31:0];
      end
      8'h1C: begin
        settings_d.range_last_high_address =
            settings_o.range_last_high_address & ~zeros[15:0] | ones[15:0];
      end
      8'h20: begin
        settings_d.irq_status_read_error &= ~ones[0];
        settings_d.irq_status_unsupported &= ~ones[1];
        settings_d.irq_status_invalidated &= ~ones[2];
      end
      8'h24: begin
        settings_d.irq_enable_read_error =
            settings_o.irq_enable_read_error & ~zeros[0] | ones[0];
        settings_d.irq_enable_unsupported =
            settings_o.irq_enable_unsupported & ~zeros[1] | ones[1];
        settings_d.irq_enable_invalidated =
            settings_o.irq_enable_invalidated & ~zeros[2] | ones[2];
      end
      8'h30: begin
        settings_d.reads_cache =
            settings_o.reads_cache & ~zeros[3:0] | ones[3:0];
        settings_d.reads_prot =
            settings_o.reads_prot & ~zeros[6:4] | ones[6:4];
        settings_d.reads_qos =
            settings_o.reads_qos & ~zeros[11:8] | ones[11:8];
      end
      default: writable_o = 1'b0;
    endcase
    settings_d.irq_status_read_error |= status_i.irq_status_read_error;
    settings_d.irq_status_unsupported |= status_i.irq_status_unsupported;
    settings_d.irq_status_invalidated |= status_i.irq_status_invalidated;
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      settings_o <= '{
        control_enable: 1'h1,
        control_sleep: 1'h1,
        control_count: 1'h1,
        reads_cache: 4'hF,
        reads_prot: 3'h2,
        default: '0
      };
    end else begin
      settings_o <= settings_d;
    end
  end

  always_comb begin
    read_data_o = '0;
    readable_o  = 1'b1;
    case (read_address_i & 8'hFC)
      8'h00: begin
        read_data_o[7:0] = 8'h1;
        read_data_o[31:8] = 24'h544558;
      end
      8'h04: begin
        read_data_o[0] = settings_o.control_enable;
        read_data_o[1] = settings_o.control_sleep;
        read_data_o[2] = settings_o.control_count;
      end
      8'h08: begin
        read_data_o[0] = status_i.status_idle;
        read_data_o[1] = status_i.status_invalidating;
        read_data_o[2] = status_i.status_asleep;
      end
      8'h0C: begin
        read_data_o[0] = '0;
        read_data_o[1] = '0;
        read_data_o[2] = '0;
      end
      8'h10: begin
        read_data_o[31:0] = settings_o.range_first_low_address;
      end
      8'h14: begin
        read_data_o[15:0] = settings_o.range_first_high_address;
      end
      8'h18: begin
        read_data_o[31:0] = settings_o.range_last_low_address;
      end
      8'h1C: begin
        read_data_o[15:0] = settings_o.range_last_high_address;
      end
      8'h20: begin
        read_data_o[0] = settings_o.irq_status_read_error;
        read_data_o[1] = settings_o.irq_status_unsupported;
        read_data_o[2] = settings_o.irq_status_invalidated;
      end
      8'h24: begin
        read_data_o[0] = settings_o.irq_enable_read_error;
        read_data_o[1] = settings_o.irq_enable_unsupported;
        read_data_o[2] = settings_o.irq_enable_invalidated;
      end
      8'h28: begin
        read_data_o[31:0] = status_i.error_low_address;
      end
      8'h2C: begin
        read_data_o[15:0] = status_i.error_high_address;
        read_data_o[17:16] = status_i.error_high_response;
      end
      8'h30: begin
        read_data_o[3:0] = settings_o.reads_cache;
        read_data_o[6:4] = settings_o.reads_prot;
        read_data_o[11:8] = settings_o.reads_qos;
      end
      8'h80: begin
        read_data_o[31:0] = status_i.counts[CountBusyCycles];
      end
      8'h84: begin
        read_data_o[31:0] = status_i.counts[CountRequests];
      end
      8'h88: begin
        read_data_o[31:0] = status_i.counts[CountErrors];
      end
      8'h8C: begin
        read_data_o[31:0] = status_i.counts[CountPasses];
      end
      8'h90: begin
        read_data_o[31:0] = status_i.counts[CountBeats];
      end
      8'h94: begin
        read_data_o[31:0] = status_i.counts[CountL1Accesses];
      end
      8'h98: begin
        read_data_o[31:0] = status_i.counts[CountL1Misses];
      end
      8'h9C: begin
        read_data_o[31:0] = status_i.counts[CountBytesRead];
      end
      8'hA0: begin
        read_data_o[31:0] = status_i.counts[CountTlbLookups];
      end
      8'hA4: begin
        read_data_o[31:0] = status_i.counts[CountTlbMisses];
      end
      8'hC0: begin
        read_data_o[31:0] = status_i.counts[CountRequestStalls];
      end
      8'hC4: begin
        read_data_o[31:0] = status_i.counts[CountResponseStalls];
      end
      8'hC8: begin
        read_data_o[31:0] = status_i.counts[CountAddressStalls];
      end
      8'hCC: begin
        read_data_o[31:0] = status_i.counts[CountLatencyFifoStalls];
      end
      8'hD0: begin
        read_data_o[31:0] = status_i.counts[CountMissQueueStalls];
      end
      8'hD4: begin
        read_data_o[31:0] = status_i.counts[CountFillQueueStalls];
      end
      8'hD8: begin
        read_data_o[31:0] = status_i.counts[CountLineStalls];
      end
      8'hDC: begin
        read_data_o[31:0] = status_i.counts[CountVictimStalls];
      end
      8'hE0: begin
        read_data_o[31:0] = status_i.counts[CountWalkStalls];
      end
      default: readable_o = 1'b0;
    endcase
  end
endmodule
