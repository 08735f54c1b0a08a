// Drives the array `items` with what the tex_fifo `fifo` holds, and asserts its invariants.
`define TEX_FIFO_CONTENTS(fifo, depth, items)                              \
  tex_fifo_contents #(.payload_t(type(items[0])), .Depth(depth)) u_``items ( \
    .count_i(fifo.count_q),                                                \
    .read_address_i(fifo.read_address_q),                                  \
    .write_address_i(fifo.write_address_q),                                \
    .valid_i(fifo.valid_o),                                                \
    .head_i(fifo.data_o),                                                  \
    .words_i(fifo.u_ram.words_q),                                          \
    .items_o(items)                                                        \
  );
