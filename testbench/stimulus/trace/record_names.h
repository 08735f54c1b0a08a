// Names that only traces use.
#pragma once

#include "descriptors/api/names.h"

namespace texsim::trace {

// Of Request::channel.
const NameTable& channel_names();
// Of QueryForm.
const NameTable& query_form_names();
// Of Paint::Blend.
const NameTable& blend_names();
// Of Marker::Kind.
const NameTable& marker_kind_names();

}  // namespace texsim::trace
