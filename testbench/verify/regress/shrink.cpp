#include "testbench/verify/regress/shrink.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "testbench/verify/regress/simplify.h"

namespace texsim::regress {
namespace {

// One step can clear the way for an earlier one, as a plainer format does for a plainer filter.
constexpr int kMostSimplifyingRounds = 4;

enum class Kind { kResource, kView, kSampler };
using Id = std::pair<Kind, std::string>;

// Calls use(kind, id) for each id that the record names, then define(kind, id) for its own.
void visit_ids(Record& record, const auto& use, const auto& define) {
  const auto use_unless_null = [&](Kind kind, std::string& id) {
    if (!id.empty()) use(kind, id);
  };
  RecordBody& body = record.body;
  if (auto* request = std::get_if<RequestRecord>(&body)) {
    use_unless_null(Kind::kView, request->form.view);
    use_unless_null(Kind::kSampler, request->form.sampler);
  } else if (auto* resource = std::get_if<ResourceRecord>(&body)) {
    define(Kind::kResource, resource->id);
  } else if (auto* view = std::get_if<ViewRecord>(&body)) {
    use_unless_null(Kind::kResource, view->resource);
    if (!view->id.empty()) define(Kind::kView, view->id);
  } else if (auto* sampler = std::get_if<SamplerRecord>(&body)) {
    define(Kind::kSampler, sampler->id);
  } else if (auto* update = std::get_if<UpdateRecord>(&body)) {
    use_unless_null(Kind::kResource, update->resource);
  } else if (auto* mapping = std::get_if<MapTilesRecord>(&body)) {
    use_unless_null(Kind::kResource, mapping->resource);
    use_unless_null(Kind::kResource, mapping->pool);
  } else if (auto* release = std::get_if<ReleaseRecord>(&body)) {
    use_unless_null(Kind::kResource, release->resource);
  } else if (auto* bind = std::get_if<BindRecord>(&body)) {
    for (std::string& id : bind->views) use_unless_null(Kind::kView, id);
  } else if (auto* outputs = std::get_if<BindOutputRecord>(&body)) {
    for (OutputBinding& output : outputs->outputs)
      use_unless_null(Kind::kResource, output.resource);
  }
}

// So that removing a definition cannot uncover an older one.
void give_unique_ids(Trace& trace) {
  std::map<Id, std::string> renamed;
  std::map<Kind, int> counts;
  for (Record& record : trace) {
    visit_ids(
        record, [&](Kind kind, std::string& id) { id = renamed[{kind, id}]; },
        [&](Kind kind, std::string& id) {
          id = renamed[{kind, id}] =
              fmt::format("{}{}", "tvs"[static_cast<int>(kind)], counts[kind]++);
        });
  }
}

// Drops the records that name what is no longer defined.
void drop_orphans(Trace& trace) {
  std::set<Id> defined;
  Trace kept;
  for (Record& record : trace) {
    bool whole = true;
    visit_ids(
        record, [&](Kind kind, const std::string& id) { whole &= defined.contains({kind, id}); },
        [&](Kind kind, const std::string& id) {
          if (whole) defined.insert({kind, id});
        });
    if (whole) kept.push_back(std::move(record));
  }
  trace = std::move(kept);
}

// Drops the definitions that nothing later names, the updates and mappings that nothing later
// reads, and releases.
void drop_unused(Trace& trace) {
  std::set<Id> named;
  std::map<std::string, std::string> resource_of;
  for (const Record& record : trace) {
    if (const auto* view = std::get_if<ViewRecord>(&record.body))
      resource_of[view->id] = view->resource;
  }
  const bool has_slots = std::ranges::any_of(trace, [](const Record& record) {
    return is<RequestRecord>(record) && std::get<RequestRecord>(record.body).form.slot >= 0;
  });
  Trace kept;
  std::ranges::reverse(trace);
  for (Record& record : trace) {
    bool used = has_slots || !(is<BindRecord>(record) || is<BindOutputRecord>(record));
    std::vector<Id> names;
    visit_ids(
        record, [&](Kind kind, const std::string& id) { names.emplace_back(kind, id); },
        [&](Kind kind, const std::string& id) { used = named.contains({kind, id}); });
    if (is<ReleaseRecord>(record)) used = false;
    if ((is<UpdateRecord>(record) || is<MapTilesRecord>(record)) && !names.empty()) {
      used = named.contains(names.front());
    }
    if (!used) continue;
    for (const Id& name : names) {
      named.insert(name);
      if (name.first == Kind::kView) named.insert({Kind::kResource, resource_of[name.second]});
    }
    kept.push_back(std::move(record));
  }
  std::ranges::reverse(kept);
  trace = std::move(kept);
}

void name_views_directly(Trace& trace) {
  std::map<std::pair<Stage, std::uint32_t>, std::string> slots;
  for (Record& record : trace) {
    if (const auto* bind = std::get_if<BindRecord>(&record.body)) {
      std::uint32_t slot = bind->slot;
      for (const std::string& id : bind->views) slots[{bind->stage, slot++}] = id;
    } else if (auto* request = std::get_if<RequestRecord>(&record.body)) {
      RequestForm& form = request->form;
      if (form.slot >= 0) form.view = slots[{form.stage, form.slot}];
      form.slot = -1;
      form.stage = Stage::kPs;
    }
  }
}

class Shrinker {
 public:
  Shrinker(Trace trace, const StillFails& still_fails) : failing_(std::move(trace), still_fails) {}

  Trace run(std::uint64_t line) {
    if (line != 0) cut_around(line);
    attempt(name_views_directly);
    attempt(drop_unused);
    remove_chunks(is<RequestRecord>);
    attempt(drop_unused);
    remove_chunks([](const Record& record) { return !is<HeaderRecord>(record); });
    if (failing_.records().size() <= kMostRecordsSimplified) simplify(line != 0);
    Trace trace = failing_.records();
    give_unique_ids(trace);
    renumber(trace);
    return trace;
  }

 private:
  bool attempt(const std::function<void(Trace&)>& change) {
    return failing_.attempt([&](Trace& trace) {
      change(trace);
      return true;
    });
  }

  // Unless a value is wrong, the golden sampler may itself be what crashes.
  void simplify(bool has_wrong_value) {
    const auto apply = [&](void (*step)(FailingTrace&, std::size_t)) {
      for (std::size_t index = 0; index < failing_.records().size(); ++index) step(failing_, index);
    };
    for (int round = 0; round < kMostSimplifyingRounds; ++round) {
      const std::uint64_t changes = failing_.changes_kept();
      apply(simplify_tiling);
      if (failing_.changes_kept() != changes) attempt(drop_unused);
      if (has_wrong_value) apply(simplify_contents);
      apply(simplify_view);
      apply(simplify_sampler);
      apply(simplify_request);
      apply(simplify_resource);
      if (failing_.changes_kept() == changes) return;
    }
  }

  // Most faults need only the request that shows them.
  void cut_around(std::uint64_t line) {
    const auto is_later = [line](const Record& record) { return record.line > line; };
    const bool alone = attempt([&](Trace& trace) {
      std::erase_if(trace, [&](const Record& record) {
        return is_later(record) || (is<RequestRecord>(record) && record.line != line);
      });
    });
    if (!alone) attempt([&](Trace& trace) { std::erase_if(trace, is_later); });
  }

  // Removes halves, then quarters, and so on down to single records, from the end.
  void remove_chunks(bool (*is_candidate)(const Record&)) {
    const auto count = [&] {
      return static_cast<std::size_t>(std::ranges::count_if(failing_.records(), is_candidate));
    };
    for (std::size_t chunk = (count() + 1) / 2; chunk > 0;) {
      bool removed = false;
      for (std::size_t end = count(); end > 0;
           end = std::min(end - std::min(end, chunk), count())) {
        removed |= attempt([&](Trace& trace) {
          Trace kept;
          std::size_t index = 0;
          for (Record& record : trace) {
            const bool counts = is_candidate(record);
            if (!counts || index >= end || index + chunk < end) kept.push_back(std::move(record));
            index += counts ? 1 : 0;
          }
          trace = std::move(kept);
          drop_orphans(trace);
        });
      }
      if (chunk > 1 || !removed) chunk = chunk == 1 ? 0 : (chunk + 1) / 2;
    }
  }

  FailingTrace failing_;
};

}  // namespace

Trace shrink(Trace trace, std::uint64_t line, const StillFails& still_fails) {
  give_unique_ids(trace);
  return Shrinker(std::move(trace), still_fails).run(line);
}

std::uint64_t count_requests(const Trace& trace) {
  return std::ranges::count_if(trace, is<RequestRecord>);
}

}  // namespace texsim::regress
