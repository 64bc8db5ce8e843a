#include "autotools/installation/inventory.hpp"

#include <algorithm>

#include "autotools/installation/automake.hpp"
#include "autotools/installation/gettext.hpp"
#include "autotools/installation/gnu_programs.hpp"
#include "autotools/installation/library.hpp"
#include "autotools/installation/libtool.hpp"
#include "autotools/installation/pack.hpp"
#include "base/environment.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

void require_file(Installation& found, const std::string& path) {
  if (!found.problem.empty() || exists(path)) return;
  found.problem = "its file " + path + " is missing";
  found.lacks_data = true;
}

void take_library(Installation& found, const Library& library) {
  found.version = library.version;
  found.folder = library.folder;
  require_file(found, library.folder + "/autoconf/autoconf.m4");
}

void read_program(Installation& found, std::string_view package) {
  if (package == "autoconf") {
    take_library(found, library_of_program(found.program));
  } else if (package == "automake") {
    const Automake automake = read_through_wrapper(found.program, Automake::at);
    found.version = automake.version();
    found.folder = automake.library();
    require_file(found, automake.library() + "/am/header.am");
    require_file(found, automake.own_macro_folder() + "/init.m4");
  } else if (package == "libtool") {
    const Libtool libtool = read_through_wrapper(found.program, read_libtool);
    found.version = libtool.version;
    found.folder = libtool.aux_folder;
    require_file(found, libtool.aux_folder + "/ltmain.sh");
    require_file(found, libtool.macro_folder + "/libtool.m4");
  } else {
    const Gettext gettext = read_gettext(found.program);
    found.version = gettext.version;
    found.folder = gettext.folder;
    require_file(found, gettext.folder + "/" + gettext.archive);
  }
}

// GNU's programs on PATH that are this tool, with a version in their names or without.
std::vector<std::string> programs_for(std::string_view tool) {
  std::vector<std::string> programs;
  const std::string path = environment("PATH");
  for (const std::string_view folder : split(path, ":")) {
    int ignored = 0;
    if (!folder.starts_with('/')) continue;
    for (const std::string& name : list_folder(std::string(folder), ignored)) {
      if (!contains(name, tool) || usual_name_of(name) != tool) continue;
      if (auto program = find_gnu_program(join_path(folder, name))) programs.push_back(*program);
    }
  }
  return programs;
}

class Inventory {
 public:
  explicit Inventory(const ToolchainPackage& package) : package_(package) {}

  void add_used_library(const std::string& macro_dir) {
    Installation found{.is_used = true};
    if (!macro_dir.empty() || !environment("AC_MACRODIR").empty()) {
      found.reason = macro_dir.empty() ? "AC_MACRODIR names it" : "--macro-dir names it";
    } else if (active_pack() == nullptr) {
      found.program = find_gnu_program("autoconf").value_or("");
      found.reason = found.program.empty() ? "PATH has no autoconf, and this is a usual place"
                                           : "it is the first autoconf on PATH";
    } else {
      return;
    }
    try {
      const std::optional<Library> library = look_for_library(macro_dir);
      if (!library) return;
      take_library(found, *library);
    } catch (const std::runtime_error& error) {
      found.problem = error.what();
      found.lacks_data = !found.program.empty();
    }
    add(std::move(found));
  }

  void add_used_program() {
    std::string name(package_.program);
    if (name == "libtoolize") name = name_of_libtoolize();
    std::string reason = "it is the first " + name + " on PATH";
    const std::string value = environment(package_.variable);
    const std::vector<std::string_view> words = split(value);
    if (!words.empty() && usual_name_of(base_name(words.front())) == package_.program &&
        find_gnu_program(std::string(words.front()))) {
      name = words.front();
      reason = std::string(package_.variable) + " names it";
    }
    if (const auto program = find_gnu_program(name)) {
      add(read({.program = *program, .is_used = true, .reason = reason}));
    }
  }

  void add_others() {
    for (const std::string& program : programs_for(package_.program)) {
      Installation found = read({.program = program});
      const bool is_library = package_.name == "autoconf" && !found.folder.empty();
      found.reason = is_library ? "--macro-dir=" + shell_word(found.folder) + " chooses it"
                                : way_to_choose(program);
      add(std::move(found));
    }
  }

  void add_pack(const Pack& pack) {
    Installation found{.pack = pack.folder};
    if (package_.name == "autoconf") {
      try {
        take_library(found, find_library(pack.path_of(in_pack::kAutoconf)));
      } catch (const std::runtime_error&) {
        found.problem = "its macro library cannot be read";
        found.lacks_data = true;
      }
    } else if (const std::optional<std::string> program = pack.program(package_.program)) {
      found = read({.program = *program, .pack = pack.folder});
    } else {
      return;
    }
    found.is_used = &pack == active_pack() && all.empty();
    found.reason = !found.is_used ? "--toolchain=" + shell_word(pack.folder) + " chooses it"
                   : environment(kPacksVariable).empty() ? "this acm4 lies in the pack"
                                                         : "its pack is the first that is chosen";
    all.push_back(std::move(found));
  }

  std::vector<Installation> all;

 private:
  Installation read(Installation found) const {
    try {
      read_program(found, package_.name);
    } catch (const MissingData& error) {
      found.problem = error.reason();
      found.lacks_data = true;
    } catch (const UnreadableProgram& error) {
      found.problem = error.reason();
    } catch (const std::runtime_error& error) {
      found.problem = error.what();
    }
    return found;
  }

  std::string way_to_choose(const std::string& program) const {
    const std::string name(base_name(program));
    if (package_.name != "automake" || find_gnu_program(name) != program) {
      return "to choose it, put " + folder_of(program) + " first on PATH";
    }
    const std::string suffix = name.substr(package_.program.size());
    return "ACLOCAL=" + name + " AUTOMAKE=automake" + suffix + " chooses it";
  }

  // One installation has several names.
  void add(Installation found) {
    const auto is_the_same = [&found](const Installation& other) {
      return is_same_file(found.program, other.program) ||
             (!found.folder.empty() && found.folder == other.folder);
    };
    if (std::ranges::none_of(all, is_the_same)) all.push_back(std::move(found));
  }

  const ToolchainPackage& package_;
};

}  // namespace

std::vector<Installation> find_installations(const ToolchainPackage& package,
                                             const std::string& macro_dir) {
  Inventory inventory(package);
  if (package.name == "autoconf") {
    inventory.add_used_library(macro_dir);
  } else if (active_pack() == nullptr) {
    inventory.add_used_program();
  }
  for (const Pack& pack : chosen_packs()) inventory.add_pack(pack);
  if (active_pack() == nullptr) inventory.add_others();
  return std::move(inventory.all);
}

}  // namespace acm4::autotools
