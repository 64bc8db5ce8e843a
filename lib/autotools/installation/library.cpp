#include "autotools/installation/library.hpp"

#include "autotools/installation/gnu_programs.hpp"
#include "autotools/installation/pack.hpp"
#include "autotools/installation/wrapper.hpp"
#include "base/environment.hpp"
#include "base/files.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "base/version.hpp"
#include "diagnostics/failure.hpp"

namespace acm4::autotools {
namespace {

constexpr const char* kUsualFolders[] = {"/usr/local/share/autoconf", "/usr/share/autoconf",
                                         "/usr/share/autoconf2.69"};

// The quoted text that follows the name m4_PACKAGE_VERSION in a version file.
std::string read_version(const std::string& path) {
  const std::string text = read_file(path);
  const std::size_t comma = text.find(',', text.find("[m4_PACKAGE_VERSION]"));
  const std::size_t open = text.find('[', comma);
  const std::size_t close = text.find(']', open);
  if (close == std::string::npos) throw Failure(path + " does not give Autoconf's version");
  return text.substr(open + 1, close - open - 1);
}

// An installation over an older one leaves the old version file behind, so the name that the
// latest Autoconf uses is tried first.
std::optional<Library> library_in(const std::string& given) {
  if (!exists(given + "/autom4te.cfg")) return std::nullopt;
  const std::string folder = real_path(given).value_or(given);
  const auto versions = known_versions();
  for (auto row = versions.rbegin(); row != versions.rend(); ++row) {
    const std::string file = (folder + "/").append(row->version_file);
    if (exists(file)) return Library{folder, read_version(file), file};
  }
  return std::nullopt;
}

Library required_library_in(const std::string& folder, const std::string& owner) {
  if (auto library = library_in(folder)) return *library;
  throw Failure("cannot read the macro library of " + owner + " in '" + folder + "': it has no " +
                (exists(folder + "/autom4te.cfg") ? "version file" : "autom4te.cfg") +
                "; name another library with --macro-dir or AC_MACRODIR");
}

std::optional<Library> library_of_own(const std::optional<std::string>& program) {
  const auto folder =
      program && !wraps_autoconf(*program) ? library_folder_of(*program) : std::nullopt;
  return folder ? library_in(*folder) : std::nullopt;
}

Library library_of_wrapper(const std::string& wrapper) {
  const Wrapping wrapping = ask_wrapper(wrapper);
  const auto named = wrapping.variables.find("AC_MACRODIR");
  const std::string folder = named == wrapping.variables.end() ? "" : named->second.value_or("");
  if (!folder.empty()) return required_library_in(folder, "'" + wrapper + "'");
  if (auto library = library_of_own(find_gnu_program(wrapping.program))) return *library;
  std::optional<Library> library = library_of_version(wrapping.version, folder_of(wrapper));
  if (!library) throw LibraryNotFound(wrapper);
  library->warning =
      "'" + wrapper + "' says that it runs Autoconf " + wrapping.version +
      ", but any option that it adds cannot be seen, and is left out (see --macro-dir)";
  return *library;
}

std::optional<Library> library_on_path() {
  std::string passed_over;
  for (const std::string& program : gnu_programs_on_path("autoconf")) {
    const bool can_run = is_executable(program);
    // A relative entry could lead into the project, which must not choose its own library.
    if (!program.starts_with('/')) {
      if (can_run && passed_over.empty()) passed_over = program;
      continue;
    }
    if (!can_run && !library_folder_of(program)) continue;
    Library library = library_of_program(program);
    if (!passed_over.empty() && real_path(passed_over) != real_path(program)) {
      library.warning.assign("'")
          .append(passed_over)
          .append("' is in a relative folder of PATH, so the library of '")
          .append(program)
          .append("' is used in place of its own (see --macro-dir)");
    }
    return library;
  }
  return std::nullopt;
}

}  // namespace

std::string Library::description() const {
  std::string text = "Autoconf " + version + " in " + folder;
  if (is_later_than_known(version)) {
    text.append(", which is later than any version that acm4 knows, and is treated as ")
        .append(traits().since);
  }
  return text;
}

LibraryNotFound::LibraryNotFound(const std::string& program)
    : Failure("cannot find the macro library of '" + program +
              "'; name its folder with --macro-dir or AC_MACRODIR") {}

std::optional<Library> library_of_version(const std::string& version, const std::string& folder) {
  for (const Pack& pack : chosen_packs()) {
    std::optional<Library> library = library_in(pack.path_of(in_pack::kAutoconf));
    if (library && library->version == version) return library;
  }
  if (active_pack() != nullptr) return std::nullopt;
  std::vector<std::string> programs;
  for (const std::string& name :
       {"autoconf-" + version, "autoconf" + version, std::string("autoconf")}) {
    programs.push_back(join_path(folder, name));
    for (std::string& program : gnu_programs_on_path(name)) programs.push_back(std::move(program));
  }
  for (const std::string& program : programs) {
    if (!program.starts_with('/')) continue;
    std::optional<Library> library = library_of_own(find_gnu_program(program));
    if (library && library->version == version) return library;
  }
  return std::nullopt;
}

Library library_of_program(const std::string& program) {
  if (wraps_autoconf(program)) return library_of_wrapper(program);
  const std::optional<std::string> folder = library_folder_of(program);
  if (!folder) throw LibraryNotFound(program);
  return required_library_in(*folder, "'" + program + "'");
}

std::optional<Library> look_for_library(const std::string& macro_dir) {
  const std::string named = macro_dir.empty() ? environment("AC_MACRODIR") : macro_dir;
  if (!named.empty()) {
    if (auto library = library_in(named)) return library;
    throw Failure("no Autoconf macro library in '" + named + "', which " +
                  (macro_dir.empty() ? "AC_MACRODIR" : "--macro-dir") +
                  " names; the package 'autoconf' installs one in /usr/share/autoconf");
  }
  if (const Pack* const pack = active_pack()) {
    return required_library_in(pack->path_of(in_pack::kAutoconf), "the pack");
  }
  if (auto library = library_on_path()) return library;
  for (const std::string folder : kUsualFolders) {
    if (exists(folder + "/autom4te.cfg")) return required_library_in(folder, "Autoconf");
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
  const std::string ours = "acm4-" + std::string(tool) + " (acm4) " + std::string(version());
  if (!library) return ours + "\nIt finds no macro library; install the package 'autoconf'.\n";
  std::string text = std::string(tool) + " (Autoconf macros) " + library->version + "\n";
  const std::string_view features = library->traits().autom4te_features;
  if (tool == "autom4te" && !features.empty()) text.append(features).append("\n\n");
  return text + "This is " + ours +
         ", which stands in for GNU's program.\nIt runs the macro library of GNU Autoconf " +
         library->version + ", from " + library->folder + ".\n";
}

}  // namespace acm4::autotools
