// Traces of several frames, as a user of the program meets them.
#include <gmock/gmock.h>

#include "support/testing/shell.h"

namespace texsim::test {
namespace {

class Walk : public testing::Test {
 protected:
  void SetUp() override {
    succeeds(
        "texsim gen town --size 48x28 --texture-size 32 --frames 3 --move-to -1,2,-3 "
        "--turn-to 0,2,-30 -o t.ttb");
  }

  void succeeds(const std::string& script) const {
    const Finished finished = run_shell(folder_, "set -e\n" + script);
    ASSERT_EQ(finished.status, 0) << finished.out << finished.err;
  }
  void is_refused(const std::string& script, const std::string& cause) const {
    const Finished finished = run_shell(folder_, script);
    EXPECT_EQ(finished.status, 2) << script;
    EXPECT_THAT(finished.err, testing::HasSubstr(cause)) << script;
    EXPECT_EQ(run_shell(folder_, "ls -A").out, "t.ttb\n") << script;
  }

  ScratchDir folder_;
};

TEST_F(Walk, TheCostsAndTheAccessTraceAddUpToTheStatisticsAfterAWarmUp) {
  folder_.write("check.py", R"py(
import collections, csv, json
stats, rows = json.load(open("s.json")), list(csv.DictReader(open("c.csv")))
whole = {"unit_cycles": stats["cycles"] * stats["units"], "requests": stats["requests"],
         "l1_misses": stats["l1"]["misses"], "memory_bytes": stats["memory"]["bytes_read"]}
assert [frame["frame"] for frame in stats["frames"]] == [1, 2]
for by in "frame", "pass", "draw", "view", "mip":
    own = [row for row in rows if row["by"] == by]
    assert [row["name"] for row in own] == [row["name"] for row in stats["costs"][by]]
    assert len(own) > 2, by
    for name, amount in whole.items():
        assert sum(int(row[name]) for row in own) == amount > 0, (by, name)
        assert sum(row[name] for row in stats["costs"][by]) == amount, (by, name)
        assert abs(sum(float(row[name + "_share"]) for row in own) - 1) < 1e-9, (by, name)
misses = collections.Counter(row["mip"] for row in csv.DictReader(open("a.csv"))
                             if row["level"] == "l1" and row["hit"] == "0")
assert misses == {str(row["mip"]): row["l1_misses"] for row in stats["costs"]["mip"] if row["l1_misses"]}
page = open("r.html").read()
for part in ("after a warm-up of 1 frame", "Design point: phone-lpddr5, with l1.size_bytes=1KiB.",
             "memory.standard=lpddr5-6400", "L2 hit rate", "DRAM bandwidth", "DRAM row hits",
             "Time of each frame", "By draw", "By mip"):
    assert part in page, part
)py");
  succeeds(R"(texsim run t.ttb --config phone-lpddr5 --set l1.size_bytes=1KiB --warm-up 1 \
  --stats s.json --costs c.csv --access-trace a.csv --report r.html
python3 check.py)");
}

TEST_F(Walk, NoOutputDependsOnJobs) {
  succeeds(R"(for jobs in 1 2; do
  mkdir $jobs
  texsim run t.ttb --jobs $jobs --results $jobs/r.jsonl --image $jobs/i.png --costs $jobs/c.csv \
    --timeline $jobs/t.json
  texsim check t.ttb --engines golden,model --jobs $jobs --access-trace $jobs/a.csv
done
diff -r 1 2)");
}

// The limit of docs/reference/performance.md, for a texture of 6 MB.
TEST_F(Walk, TwoThreadsPlanOnlyAFewAnisotropicRequestsAhead) {
  succeeds(R"(texsim gen aniso --size 512x512 -o aniso.ttb
python3 -c 'import resource, subprocess
subprocess.run("texsim run aniso.ttb --jobs 2 --only timing".split(), check=True)
peak_kib = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss
assert peak_kib * 1024 < 112e6, peak_kib')");
}

// It is asked while it waits for the rest of its input.
TEST_F(Walk, OneJobIsOneThread) {
  succeeds(R"(mkfifo pipe
threads() {
  texsim "$@" pipe >/dev/null &
  exec 3>pipe
  ls /proc/$!/task | wc -l
  cat t.ttb >&3
  exec 3>&-
  wait $!
}
test $(threads run --jobs 1) = 1
test $(threads run --jobs 2) = 2
test $(threads check --engines golden,model --jobs 1) = 1
test $(threads check --engines golden,model --jobs 2) = 3)");
}

TEST_F(Walk, TheModelAndTheRtlAgreeOnEachFrameAfterAWarmUp) {
  if (!exists(build_dir() / "lib/texsim/tex_unit.so")) GTEST_SKIP() << "there is no RTL unit";
  succeeds(R"(texsim check t.ttb --warm-up 1 --cycle-tolerance 0 --stats both.json --report r.html
texsim run t.ttb --warm-up 1 --engine rtl --stats rtl.json
python3 -c '
import json
both, rtl = json.load(open("both.json")), json.load(open("rtl.json"))
assert both["frames"] == rtl["frames"] and both["model"]["frame"] == rtl["frame"]
assert both["requests"] == rtl["requests"]')");
}

TEST_F(Walk, TheStatisticsHoldEnoughToRunAgain) {
  folder_.write("again.py", R"py(
import json, subprocess
def run(*options):
    stats = json.loads(subprocess.check_output(["texsim", "run", "t.ttb", "--stats", "-", *options]))
    del stats["host"]
    return stats
first = run("--config", "desktop-gddr6", "--set", "clock_mhz=1234.5", "--stall-seed", "3", "--warm-up", "1")
design = first["design_point"]
assert design.pop("config") == "desktop-gddr6" and design["keys"]["clock_mhz"] == 1234.5
for assignments in design["set"], [f"{key}={value}" for key, value in design["keys"].items()]:
    assert first == run(*(f"--set={each}" for each in assignments), f"--stall-seed={design['stall_seed']}",
                        f"--warm-up={first['warm_up_frames']}")
)py");
  succeeds("python3 again.py");
}

TEST_F(Walk, OtherCommandsPassOverTheMarkers) {
  succeeds(R"(texsim convert t.ttb t.jsonl
grep -v '"op":"marker"' t.jsonl > plain.jsonl
texsim vectors t.ttb --out marked
texsim vectors plain.jsonl --out plain
cmp marked/counts.hex plain/counts.hex
texsim explain t.ttb:$(wc -l < t.jsonl) | grep -q sample
texsim sweep t.ttb --vary l1.ways=1,2 --out sweep
grep -q frame.max_time_ms sweep/results.csv)");
}

TEST_F(Walk, WhatCannotBeMeasuredIsRefused) {
  is_refused("texsim run t.ttb --warm-up 3 --stats s.json",
             "t.ttb: the warm-up is 3 frames, and the trace has 3 frames");
  is_refused("texsim gen floor --size 8x8 -o - | texsim check - --warm-up 1", "no frame markers");
  is_refused("texsim run t.ttb --engine golden --costs c.csv", "--costs needs the model");
  is_refused("texsim run t.ttb --costs c.json", "end the name in .csv");
  is_refused("texsim run t.ttb --costs c.csv --access-trace c.csv", "c.csv");
}

}  // namespace
}  // namespace texsim::test
