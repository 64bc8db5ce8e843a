#include "autoconf/library.hpp"

#include <cstring>

#include "autoconf/notice.hpp"
#include "autoconf/paths.hpp"
#include "autoconf/text.hpp"
#include "cli/version.hpp"
#include "source/files.hpp"

namespace acm4::autoconf {
namespace {

constexpr const char* kUsualFolders[] = {"/usr/local/share/autoconf", "/usr/share/autoconf",
                                         "/usr/share/autoconf2.69"};

// The quoted text that follows the macro's name in m4sugar/version.m4.
std::string read_version(const std::string& path) {
  const std::string text = read_file(path);
  const std::size_t comma = text.find(',', text.find("[m4_PACKAGE_VERSION]"));
  const std::size_t open = text.find('[', comma);
  const std::size_t close = text.find(']', open);
  if (close == std::string::npos) throw Failure(path + " does not give Autoconf's version");
  return text.substr(open + 1, close - open - 1);
}

std::optional<Library> library_in(const std::string& folder) {
  const std::string version_file = folder + "/m4sugar/version.m4";
  if (!exists(folder + "/autom4te.cfg") || !exists(version_file)) return std::nullopt;
  return Library{real_path(folder).value_or(folder), read_version(version_file)};
}

}  // namespace

bool Library::is_recent() const { return ::strverscmp(version.c_str(), "2.70") >= 0; }

std::optional<Library> look_for_library(const std::string& macro_dir) {
  const std::string named = macro_dir.empty() ? environment("AC_MACRODIR") : macro_dir;
  if (!named.empty()) {
    if (auto library = library_in(named)) return library;
    throw Failure("no Autoconf macro library in '" + named + "', which " +
                  (macro_dir.empty() ? "AC_MACRODIR" : "--macro-dir") +
                  " names; the package 'autoconf' installs one in /usr/share/autoconf");
  }
  const std::string search_path = environment("PATH");
  for (const std::string_view entry : split(search_path, ":")) {
    const std::string folder(entry);
    // A relative entry could lead into the project, which must not choose its own library.
    if (!folder.starts_with('/') || !exists(folder + "/autoconf")) continue;
    const std::string program = real_path(folder + "/autoconf").value_or("");
    const std::string bin = program.substr(0, program.rfind('/'));
    if (auto library = library_in(bin + "/../share/autoconf")) return library;
  }
  for (const char* const folder : kUsualFolders) {
    if (auto library = library_in(folder)) return library;
  }
  return std::nullopt;
}

Library find_library(const std::string& macro_dir) {
  if (auto library = look_for_library(macro_dir)) return *library;
  throw Failure(
      "cannot find Autoconf's macro library; install the package 'autoconf', or name the "
      "library's folder with --macro-dir");
}

std::string version_text(std::string_view tool, const std::optional<Library>& library) {
  const std::string ours = "acm4-" + std::string(tool) + " (acm4) " + std::string(cli::version());
  if (!library) return ours + "\nIt finds no macro library; install the package 'autoconf'.\n";
  return std::string(tool) + " (Autoconf macros) " + library->version + "\nThis is " + ours +
         ", which stands in for GNU's program.\nIt runs the macro library of GNU Autoconf " +
         library->version + ", from " + library->folder + ".\n";
}

}  // namespace acm4::autoconf
