// `texsim view`: one call of CreateShaderResourceView, down to the descriptor words.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>

#include "descriptors/api/enums.h"
#include "testbench/stimulus/trace/limits.h"

namespace texsim::explain {

// Members by their Direct3D names, with values as a user typed them.
using Members = std::map<std::string, std::string>;

struct ViewOptions {
  Api api = Api::kD3d11;
  // A texture file, JSON, or a file of JSON; or empty, if the members describe it all.
  std::string resource;
  Members resource_members;
  // JSON, a file of JSON, or the bytes of the Api's structure in hexadecimal. Without it, members
  // that are not given ask for the whole resource; without any, the description is NULL.
  std::string desc;
  Members desc_members;
  TraceLimits limits;
  bool json = false;
  std::optional<std::uint64_t>
      base_address;  // of the resource, or its page table; else the driver's
  bool is_linear = false;
};

struct ViewAnswer {
  bool refused = false;
  std::string text;
};

// Throws InputError.
ViewAnswer answer_view(const ViewOptions& options);

}  // namespace texsim::explain
