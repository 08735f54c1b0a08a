#include "support/input_file.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

#include "support/error.h"
#include "support/names.h"
#include "support/sizes.h"
#include "support/text_source.h"

namespace texsim {
namespace {

[[noreturn]] void refuse_size(const std::string& name, std::uint64_t limit_bytes) {
  throw InputError(name, fmt::format("is larger than the limit of {}", format_size(limit_bytes)));
}

template <typename Bytes>
void append_rest(ByteSource& source, const std::string& name, std::uint64_t limit_bytes,
                 Bytes& bytes) {
  Bytes piece(1 << 16, 0);
  while (const std::size_t count = source.read(piece.data(), piece.size())) {
    if (bytes.size() + count > limit_bytes) refuse_size(name, limit_bytes);
    bytes.insert(bytes.end(), piece.begin(), piece.begin() + count);
  }
}

// The one entry of `folder` that is `name` in some letter case, or else `name` itself.
std::filesystem::path match_case(const std::filesystem::path& folder,
                                 const std::filesystem::path& name) {
  std::error_code error;
  std::vector<std::filesystem::path> matches;
  if (!std::filesystem::exists(folder / name, error)) {
    for (const auto& entry : std::filesystem::directory_iterator(folder / ".", error)) {
      const std::filesystem::path found = entry.path().filename();
      if (equals_ignoring_case(found.native(), name.native())) matches.push_back(found);
    }
  }
  return folder / (matches.size() == 1 ? matches.front() : name);
}

}  // namespace

std::size_t ByteSource::read_fully(void* into, std::size_t size) {
  std::size_t done = 0;
  while (done < size) {
    const std::size_t count = read(static_cast<char*>(into) + done, size - done);
    if (count == 0) break;
    done += count;
  }
  return done;
}

InputFile::InputFile(const std::filesystem::path& path)
    : name_(path == "-" ? "<stdin>" : path.string()),
      descriptor_(path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                              : open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (descriptor_ < 0) throw InputError(name_, "cannot read: " + errno_text());
  struct stat status{};
  if (fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) size_bytes_ = status.st_size;
}

InputFile::~InputFile() { close(descriptor_); }

std::size_t InputFile::read(void* into, std::size_t size) {
  while (true) {
    const ssize_t count = ::read(descriptor_, into, size);
    if (count >= 0) {
      bytes_read_ += count;
      return count;
    }
    if (errno != EINTR) throw InputError(name_, "cannot read: " + errno_text());
  }
}

std::vector<std::uint8_t> read_whole_file(const std::filesystem::path& path,
                                          std::uint64_t limit_bytes) {
  InputFile file(path);
  if (file.size_bytes() > limit_bytes) refuse_size(file.name(), limit_bytes);
  std::vector<std::uint8_t> bytes(file.size_bytes().value_or(0));
  bytes.resize(file.read_fully(bytes.data(), bytes.size()));
  append_rest(file, file.name(), limit_bytes, bytes);
  return bytes;
}

std::string read_text_file(const std::filesystem::path& path, std::uint64_t limit_bytes) {
  InputFile file(path);
  TextSource source(file, file.name());
  std::string text;
  append_rest(source, file.name(), limit_bytes, text);
  return text;
}

std::filesystem::path resolve_path(const std::filesystem::path& folder,
                                   const std::string& written) {
  std::error_code error;
  // Inside a document, "-" is a file like any other.
  std::filesystem::path exact = (folder.empty() && written == "-" ? "." : folder) / written;
  if (std::filesystem::exists(exact, error)) return exact;
  std::string slashed = written;
  std::replace(slashed.begin(), slashed.end(), '\\', '/');
  std::filesystem::path found = folder;
  for (const auto& part : std::filesystem::path(slashed)) {
    found = found.empty() ? match_case(".", part) : match_case(found, part);
  }
  return std::filesystem::exists(found, error) ? found : exact;
}

}  // namespace texsim
