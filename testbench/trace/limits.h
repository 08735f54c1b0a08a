// What a trace may hold (docs/limits.md).
#pragma once

#include <cstdint>

namespace texsim {

inline constexpr std::uint32_t kTraceVersion = 1;

// One record of JSON, apart from its base64 contents.
inline constexpr std::size_t kMaxRecordBytes = std::size_t{4} << 20;
inline constexpr std::size_t kMaxNesting = 16;
inline constexpr std::uint32_t kMaxPictureEdge = 16384;
inline constexpr std::uint64_t kMaxCycle = (std::uint64_t{1} << 48) - 1;
inline constexpr std::uint64_t kMaxAddress = (std::uint64_t{1} << 48) - 1;
inline constexpr std::uint32_t kMaxReadBytes = 65536;

struct TraceLimits {
  // The contents given to one resource.
  std::uint64_t resource_bytes = std::uint64_t{2} << 30;
};

}  // namespace texsim
