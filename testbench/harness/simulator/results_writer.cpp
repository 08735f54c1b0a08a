#include "testbench/harness/simulator/results_writer.h"

#include <fmt/core.h>

#include <bit>

#include "testbench/stimulus/trace/record_json.h"

namespace texsim::simulator {

void ResultsWriter::on_definition(const Definition& definition) {
  const Verdict& verdict = definition.verdict;
  json_.begin_object().member("line", definition.line).member("hresult", name_of(verdict.hresult));
  if (verdict.failed()) json_.member("reason", verdict.reason);
  if (definition.packed_tiles) json_.member("packed_tiles", *definition.packed_tiles);
  if (const ViewPtr& view = definition.view) {
    trace::write_view_desc(json_.key("desc"), view->any_desc(), view->api());
  }
  if (definition.serial != 0) {
    json_.key("words").begin_array();
    for (const std::uint32_t word : definition.words) json_.value(fmt::format("0x{:08x}", word));
    json_.end_array();
  }
  end_line();
}

void ResultsWriter::on_request(const PlayedRequest& request) {
  json_.begin_object().member("line", request.command.line);
  if (request.result == nullptr) {
    json_.member("skipped", request.skipped);
    end_line();
    return;
  }
  const ValueType type = value_type(request.command.request.op, request.view);
  json_.key("value").begin_array();
  for (int lane = 0; lane < request.form.lanes; ++lane) {
    json_.begin_array();
    for (const std::uint32_t bits : (*request.result)[lane]) {
      if (type == ValueType::kFloat) {
        json_.value(std::bit_cast<float>(bits));
      } else {
        json_.value(static_cast<std::int64_t>(value_of(bits, type)));
      }
    }
    json_.end_array();
  }
  json_.end_array();
  if (request.command.request.wants_status) {
    json_.key("status").begin_array();
    for (int lane = 0; lane < request.form.lanes; ++lane) {
      json_.value((request.unmapped >> lane & 1) == 0);
    }
    json_.end_array();
  }
  end_line();
}

void ResultsWriter::end_line() {
  file_->write(json_.end_object().end_line().text());
  json_.clear();
}

}  // namespace texsim::simulator
