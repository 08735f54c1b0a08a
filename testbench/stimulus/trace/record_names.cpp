#include "testbench/stimulus/trace/record_names.h"

namespace texsim::trace {

const NameTable& channel_names() {
  static const NameTable table({}, {{"r", 0}, {"g", 1}, {"b", 2}, {"a", 3}});
  return table;
}

const NameTable& query_form_names() {
  static const NameTable table({}, {{"uint", 0}, {"float", 1}, {"rcpFloat", 2}});
  return table;
}

const NameTable& blend_names() {
  static const NameTable table(
      {}, {{"replace", 0}, {"none", 1}, {"over", 2}, {"add", 3}, {"multiply", 4}});
  return table;
}

const NameTable& marker_kind_names() {
  static const NameTable table({}, {{"frame", 0}, {"pass", 1}, {"draw", 2}});
  return table;
}

}  // namespace texsim::trace
