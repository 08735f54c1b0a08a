#include "support/testing/shell.h"

#include <sys/wait.h>

#include <cstdlib>
#include <stdexcept>

namespace texsim::test {

Finished run_shell(const ScratchDir& folder, const std::string& script) {
  const ScratchDir own;
  own.write("script", script);
  // Through the environment, so that no path needs quoting.
  setenv("TEST_OWN", own.path().c_str(), 1);
  setenv("TEST_FOLDER", folder.path().c_str(), 1);
  setenv("TEST_BIN", (build_dir() / "bin").c_str(), 1);
  const int status = std::system(R"(cd "$TEST_FOLDER" && PATH="$TEST_BIN:$PATH" )"
                                 R"(bash "$TEST_OWN/script" >"$TEST_OWN/out" 2>"$TEST_OWN/err" )"
                                 "</dev/null; exit");
  if (!WIFEXITED(status)) throw std::runtime_error("the shell did not finish");
  return {WEXITSTATUS(status), read_file(own / "out"), read_file(own / "err")};
}

}  // namespace texsim::test
