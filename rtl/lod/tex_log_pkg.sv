// The logarithm and the exponential of docs/internals/arithmetic.md. Logarithms have 12 fraction bits.
package tex_log_pkg;

  localparam int LogOne = 4096;

  // round(4096 * log2(1 + i / 256))
  localparam logic [12:0] LogTable[257] = '{
       0,   23,   46,   69,   92,  114,  137,  159,  182,  204,  226,  249,  271,  293,  315,  336,
     358,  380,  402,  423,  445,  466,  487,  508,  530,  551,  572,  593,  613,  634,  655,  675,
     696,  716,  737,  757,  778,  798,  818,  838,  858,  878,  898,  918,  937,  957,  977,  996,
    1016, 1035, 1054, 1074, 1093, 1112, 1131, 1150, 1169, 1188, 1207, 1226, 1244, 1263, 1282, 1300,
    1319, 1337, 1355, 1374, 1392, 1410, 1428, 1446, 1465, 1483, 1500, 1518, 1536, 1554, 1572, 1589,
    1607, 1624, 1642, 1659, 1677, 1694, 1712, 1729, 1746, 1763, 1780, 1797, 1814, 1831, 1848, 1865,
    1882, 1899, 1915, 1932, 1949, 1965, 1982, 1998, 2015, 2031, 2047, 2064, 2080, 2096, 2112, 2128,
    2145, 2161, 2177, 2192, 2208, 2224, 2240, 2256, 2272, 2287, 2303, 2319, 2334, 2350, 2365, 2381,
    2396, 2411, 2427, 2442, 2457, 2472, 2488, 2503, 2518, 2533, 2548, 2563, 2578, 2593, 2608, 2622,
    2637, 2652, 2667, 2681, 2696, 2711, 2725, 2740, 2754, 2769, 2783, 2798, 2812, 2826, 2841, 2855,
    2869, 2883, 2897, 2911, 2926, 2940, 2954, 2968, 2982, 2995, 3009, 3023, 3037, 3051, 3065, 3078,
    3092, 3106, 3119, 3133, 3146, 3160, 3174, 3187, 3200, 3214, 3227, 3241, 3254, 3267, 3280, 3294,
    3307, 3320, 3333, 3346, 3359, 3373, 3386, 3399, 3412, 3424, 3437, 3450, 3463, 3476, 3489, 3502,
    3514, 3527, 3540, 3552, 3565, 3578, 3590, 3603, 3615, 3628, 3640, 3653, 3665, 3678, 3690, 3702,
    3715, 3727, 3739, 3751, 3764, 3776, 3788, 3800, 3812, 3824, 3836, 3849, 3861, 3873, 3885, 3896,
    3908, 3920, 3932, 3944, 3956, 3968, 3979, 3991, 4003, 4015, 4026, 4038, 4050, 4061, 4073, 4084,
    4096
  };

  // round(4096 * 2^(i / 256))
  localparam logic [12:0] ExpTable[256] = '{
    4096, 4107, 4118, 4129, 4141, 4152, 4163, 4174, 4186, 4197, 4208, 4220, 4231, 4243, 4254, 4266,
    4277, 4289, 4301, 4312, 4324, 4336, 4347, 4359, 4371, 4383, 4395, 4407, 4419, 4431, 4443, 4455,
    4467, 4479, 4491, 4503, 4515, 4528, 4540, 4552, 4565, 4577, 4589, 4602, 4614, 4627, 4639, 4652,
    4664, 4677, 4690, 4703, 4715, 4728, 4741, 4754, 4767, 4780, 4792, 4805, 4819, 4832, 4845, 4858,
    4871, 4884, 4897, 4911, 4924, 4937, 4951, 4964, 4978, 4991, 5005, 5018, 5032, 5045, 5059, 5073,
    5087, 5100, 5114, 5128, 5142, 5156, 5170, 5184, 5198, 5212, 5226, 5240, 5255, 5269, 5283, 5297,
    5312, 5326, 5341, 5355, 5370, 5384, 5399, 5413, 5428, 5443, 5458, 5472, 5487, 5502, 5517, 5532,
    5547, 5562, 5577, 5592, 5607, 5623, 5638, 5653, 5668, 5684, 5699, 5715, 5730, 5746, 5761, 5777,
    5793, 5808, 5824, 5840, 5856, 5872, 5887, 5903, 5919, 5936, 5952, 5968, 5984, 6000, 6016, 6033,
    6049, 6065, 6082, 6098, 6115, 6132, 6148, 6165, 6182, 6198, 6215, 6232, 6249, 6266, 6283, 6300,
    6317, 6334, 6351, 6368, 6386, 6403, 6420, 6438, 6455, 6473, 6490, 6508, 6526, 6543, 6561, 6579,
    6597, 6614, 6632, 6650, 6668, 6686, 6705, 6723, 6741, 6759, 6778, 6796, 6814, 6833, 6851, 6870,
    6889, 6907, 6926, 6945, 6964, 6983, 7001, 7020, 7039, 7059, 7078, 7097, 7116, 7135, 7155, 7174,
    7194, 7213, 7233, 7252, 7272, 7292, 7311, 7331, 7351, 7371, 7391, 7411, 7431, 7451, 7472, 7492,
    7512, 7532, 7553, 7573, 7594, 7614, 7635, 7656, 7677, 7697, 7718, 7739, 7760, 7781, 7802, 7823,
    7845, 7866, 7887, 7909, 7930, 7952, 7973, 7995, 8016, 8038, 8060, 8082, 8104, 8126, 8148, 8170
  };

  localparam logic [2:0] NibbleLengths[16] = '{0, 1, 2, 2, 3, 3, 3, 3, 4, 4, 4, 4, 4, 4, 4, 4};

  function automatic logic [5:0] bit_length(logic [31:0] value);
    logic [31:0] rest;
    logic [4:0] dropped;
    dropped = {value[31:16] != '0, 4'b0};
    rest = value >> dropped;
    dropped |= 5'({rest[15:8] != '0, 3'b0});
    rest = rest >> (dropped & 5'd8);
    dropped |= 5'({rest[7:4] != '0, 2'b0});
    rest = rest >> (dropped & 5'd4);
    return 6'(dropped) + 6'(NibbleLengths[rest[3:0]]);
  endfunction

  // A number shifted left until its top bit is set.
  typedef struct packed {
    logic [4:0]  zeros;
    logic [31:0] bits;
  } left_aligned_t;

  // It shifts by fewer than 2^steps, where that is 16 or 32. The second test does not wait for the
  // first shift.
  function automatic left_aligned_t left_aligned(logic [31:0] value, int steps);
    logic [4:0] zeros;
    zeros = 5'(steps == 5 && value[31:16] == '0) << 4;
    zeros |= {1'b0, zeros[4] ? value[15:8] == '0 : value[31:24] == '0, 3'b0};
    value = value << (zeros & 5'd16) << (zeros & 5'd8);
    for (int k = 2; k >= 0; k--) begin
      logic [4:0] step;
      step = 5'(value >> 32 - (1 << k) == '0) << k;
      value <<= step;
      zeros |= step;
    end
    return {zeros, value};
  endfunction

  // The logarithm of 1 + fraction / 512.
  function automatic logic [12:0] log_of_fraction(logic [8:0] fraction);
    return LogTable[9'(fraction[8:1]) + 9'(fraction[0])];
  endfunction

  // A logarithm and an exponential each have two halves, which a deep pipeline gives a stage each.

  // The number 2^whole * (1 + fraction / 512).
  typedef struct packed {
    logic [4:0] whole;
    logic [8:0] fraction;
  } log_parts_t;

  function automatic log_parts_t log_parts(logic [30:0] value);
    left_aligned_t aligned;
    aligned = left_aligned(32'(value), 5);
    return {~aligned.zeros, 9'(aligned.bits >> 22)};
  endfunction

  function automatic logic [16:0] log_of_parts(log_parts_t parts);
    return {parts.whole, 12'b0} + 17'(log_of_fraction(parts.fraction));
  endfunction

  // 0 for 0.
  function automatic logic [16:0] log_of(logic [30:0] value);
    return log_of_parts(log_parts(value));
  endfunction

  // The number 2^whole * mantissa / 4096.
  typedef struct packed {
    logic signed [5:0] whole;
    logic [12:0]       mantissa;
  } exp_parts_t;

  function automatic exp_parts_t exp_parts(logic signed [17:0] log);
    logic [13:0] log_fx8;
    log_fx8 = 14'((log + 18'sd8) >> 4);
    return {log_fx8[13:8], ExpTable[log_fx8[7:0]]};
  endfunction

  function automatic logic [14:0] exp_of_parts(exp_parts_t parts);
    return parts.whole[5] ? '0 : {parts.mantissa, 2'b0} >> (5'd14 - parts.whole[4:0]);
  endfunction

  // For a logarithm below 15.
  function automatic logic [14:0] exp_of(logic signed [17:0] log);
    return exp_of_parts(exp_parts(log));
  endfunction

endpackage
