#include "verify/gettext_archive.hpp"

#include <charconv>

#include "base/environment.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "base/workplace.hpp"

namespace acm4::verify {
namespace {

std::string unpacked(const std::string& path, const FileTree& release) {
  const char* const name = path.ends_with(".xz") ? "xz" : path.ends_with(".bz2") ? "bzip2" : "gzip";
  for (const std::string& program : files_on_path(name)) {
    if (!program.starts_with('/') || !is_executable(program) || release.name_of(program)) continue;
    StringSink tar;
    int error = 0;
    const std::string command = shell_quoted(program) + " -dc <" + shell_quoted(path);
    return Workplace().run(command, {}, &tar, error) == 0 ? std::move(tar.text) : "";
  }
  return "";
}

}  // namespace

std::map<std::string, std::string> read_gettext_archive(const std::string& path,
                                                        const FileTree& release) {
  // These are the places of the fields in the header of a member, as POSIX gives them.
  constexpr std::size_t kBlockBytes = 512;
  constexpr std::size_t kNameBytes = 100;
  constexpr std::size_t kSizeField = 124;
  constexpr std::size_t kTypeField = 156;
  constexpr int kOctal = 8;
  const std::string tar = unpacked(path, release);
  std::map<std::string, std::string> files;
  for (std::size_t next = 0; next + kBlockBytes <= tar.size() && tar[next] != '\0';) {
    const std::string_view header = std::string_view(tar).substr(next, kBlockBytes);
    const std::string_view name = header.substr(0, std::min(header.find('\0'), kNameBytes));
    std::size_t size = 0;
    std::from_chars(&header[kSizeField], &header[kTypeField], size, kOctal);
    next += kBlockBytes;
    if (size > tar.size() - next) break;
    // The folder intl has the sources of a library.
    if (header[kTypeField] == '0' && !contains(name, "/intl/"))
      files.emplace(name, tar.substr(next, size));
    next += (size + kBlockBytes - 1) / kBlockBytes * kBlockBytes;
  }
  return files;
}

}  // namespace acm4::verify
