// Rewrites the table of keys in the page that its argument names.
#include <cstdio>
#include <exception>

#include "model/config/keys.h"
#include "support/error.h"
#include "support/input_file.h"
#include "support/output_file.h"

int main(int argc, char** argv) {
  try {
    const std::string page = argc > 1 ? argv[1] : "docs/configuration.md";
    const std::string opening = "<!-- generated: keys -->\n";
    std::string text = texsim::read_text_file(page, 1 << 20);
    const std::size_t start = text.find(opening);
    const std::size_t end = text.find("<!-- end -->", start);
    if (end == std::string::npos) throw texsim::InputError(page, "lacks the marks of its table");
    text.replace(start, end - start, opening + texsim::config_key_table() + "\n");
    texsim::write_whole_file(page, text);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "%s\n", error.what());
    return 2;
  }
  return 0;
}
