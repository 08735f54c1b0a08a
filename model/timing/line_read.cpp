#include "model/timing/line_read.h"

#include "model/datapath/lines.h"

namespace texsim::timing {

LineRead describe_read(const Config& config, std::uint64_t line, texel::DecodeKind kind) {
  const datapath::LineSource source = datapath::line_source(line, kind, config.l1.fill_bytes());
  LineRead read{.address = source.address,
                .bytes = source.bytes,
                .bus_address = source.address,
                .bus_bytes = source.bytes};
  if (config.decode.place == DecodePlace::kBeforeL2 && kind != texel::DecodeKind::kNone) {
    read.bus_address = line * config.l1.fill_bytes();
    read.bus_bytes = config.l1.fill_bytes();
    read.decoding = {static_cast<std::uint8_t>(kind),
                     static_cast<std::uint8_t>(datapath::expansion_shift(kind)),
                     texel::codec_of(kind).block_bytes};
  } else if (kind != texel::DecodeKind::kNone) {
    read.block_bytes = texel::codec_of(kind).block_bytes;
  }
  return read;
}

}  // namespace texsim::timing
