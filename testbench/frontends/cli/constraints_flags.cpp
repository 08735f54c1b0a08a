#include "testbench/frontends/cli/constraints_flags.h"

#include "support/error.h"
#include "support/names.h"
#include "support/terminal.h"
#include "testbench/harness/verilated/abilities.h"
#include "testbench/harness/verilated/library.h"

namespace texsim::cli {

using random::Constraints;

Constraints ConstraintsFlags::for_any_reader() const {
  if (file.empty()) return Constraints::of_version(all_features ? random::kConstraintsVersion : 1);
  if (all_features) {
    throw InputError("--all-features takes no --constraints; put version = 2 in that file");
  }
  return Constraints::read_file(file);
}

Constraints ConstraintsFlags::for_our_engines() const {
  return file.empty() ? Constraints() : for_any_reader();
}

void add_constraints_options(Subcommand& command, ConstraintsFlags& flags) {
  command.option("--constraints", "FILE.toml", flags.file, "What a random test leaves out");
  command.flag("--all-features", flags.all_features,
               "Random tests for other programs also get tiled resources, clamps, ETC2 and ASTC");
}

void keep_to_unit(Constraints& constraints, const std::filesystem::path& rtl_library) {
  const verilated::Abilities abilities(verilated::Library(rtl_library).design());
  const auto warn_if = [&](bool was_allowed, const std::string& what) {
    if (was_allowed)
      print_warning(rtl_library.string(), "the tests leave out what this unit lacks: " + what);
  };
  if (!abilities.has_status()) {
    warn_if(constraints.leave_out(random::Feature::kClamp), "a lane's clamp");
    warn_if(constraints.leave_out(random::Feature::kStatus), "the status");
  }
  if (!abilities.knows_tiled_resources()) {
    warn_if(constraints.leave_out(random::Feature::kTiledResources), "tiled resources");
    bool had_queries = false;
    for (const OpInfo& row : kOperations) {
      if (row.form != QueryForm::kUint) had_queries |= constraints.leave_out(row.op);
    }
    warn_if(had_queries, "the queries that give floats");
  }
  if (!abilities.knows_astc()) {
    bool had_formats = false;
    for (const NameTable::Entry& entry : names_of<Format>().entries()) {
      const Format format{entry.value};
      if (format_info(format).is_khronos()) had_formats |= constraints.leave_out(format);
    }
    warn_if(had_formats, "ETC2, EAC and ASTC");
  }
}

}  // namespace texsim::cli
