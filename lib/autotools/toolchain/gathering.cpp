#include <algorithm>

#include "autotools/installation/aclocal_path.hpp"
#include "autotools/installation/automake.hpp"
#include "autotools/installation/automake_traits.hpp"
#include "autotools/installation/inventory.hpp"
#include "autotools/installation/libtool.hpp"
#include "autotools/installation/own_links.hpp"
#include "autotools/toolchain/pack_files.hpp"
#include "base/file_system.hpp"
#include "base/files.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "base/version.hpp"

namespace acm4::toolchain {
namespace {

using namespace autotools;

// This script finds the pack by its own path, which PATH or our autoreconf gives in full.
constexpr std::string_view kLauncher = R"(#!/bin/sh
# Runs the autopoint of this pack on the files of this pack.
# Without that device, it would put them into the wrong folders, and still succeed.
test -w /dev/null || { echo "autopoint: this system has no /dev/null" >&2; exit 1; }
share=$(CDPATH= cd -- "${0%/*}/../../share" && pwd) || exit
gettext_datadir=$share/gettext
export gettext_datadir
exec /bin/sh "$share/scripts/autopoint" "$@"
)";

class Gatherer {
 public:
  explicit Gatherer(std::string macro_dir) : macro_dir_(std::move(macro_dir)) {}

  void add_acm4(const std::vector<std::string>& names) {
    pack.manifest.versions["acm4"] = version();
    add_bytes("bin/acm4", read_file(own_program()), true);
    for (const std::string& name : names) {
      if (name != "acm4") pack.manifest.link_targets["bin/" + name] = "acm4";
    }
    add_links(links_folder(), "libexec/acm4", "../../bin/");
  }

  void add_autoconf() {
    const std::optional<Installation> found = used(kAutoconfPackage);
    if (!found)
      throw Failure("cannot make a pack without Autoconf; acm4-toolchain says what is missing");
    add_tree(found->folder, in_pack::kAutoconf);
  }

  void add_automake() {
    const std::optional<Installation> found = used(kAutomakePackage);
    if (!found) return;
    const Automake automake = read_through_wrapper(found->program, Automake::at);
    if (automake_traits_of(automake.version()) == nullptr) {
      throw Failure("cannot pack Automake " + automake.version() +
                    ": acm4 leaves that release to GNU's automake, which a pack cannot run");
    }
    std::string partner = automake.aclocal();
    partner.replace(partner.rfind("aclocal"), std::string_view("aclocal").size(), "automake");
    add_script(automake.aclocal(), "aclocal");
    add_script(partner, "automake");
    add_tree(automake.library(), in_pack::kAutomake);
    add_file(automake.library() + "/" + kAutomakeSettings,
             join_path(in_pack::kAutomake, kAutomakeSettings));

    const std::vector<MacroFolder> folders = installed_macro_folders(automake);
    add_tree(folders.front().path, in_pack::kAutomakeMacros);
    // They stay apart, since their order decides that of the text in aclocal.m4.
    std::vector<std::string> taken;
    for (auto folder = folders.begin() + 1; folder != folders.end(); ++folder) {
      if (std::ranges::count(taken, folder->path) != 0) continue;
      taken.push_back(folder->path);
      const std::string part = std::string(in_pack::kMacros) +
                               (taken.size() > 1 ? "." + std::to_string(taken.size()) : "");
      pack.manifest.macro_folders.push_back(part);
      add_some(folder->path, macro_files_among(disk().list(folder->path)), part);
    }
  }

  void add_libtool() {
    const std::optional<Installation> found = used(kLibtoolPackage);
    if (!found) return;
    const Libtool libtool = read_through_wrapper(found->program, read_libtool);
    add_script(libtool.libtoolize, "libtoolize");
    add_tree(libtool.aux_folder, in_pack::kLibtoolScripts);
    const std::vector<std::string_view> names = split(kLibtoolMacroFiles);
    add_some(libtool.macro_folder, {names.begin(), names.end()}, in_pack::kLibtoolMacros);
  }

  void add_gettext() {
    const std::optional<Installation> found = used(kGettextPackage);
    if (!found) return;
    const Gettext gettext = read_gettext(found->program);
    add_script(gettext.script, "autopoint");
    add_bytes(std::string(in_pack::kAutopointLauncher), std::string(kLauncher), true);
    add_some(gettext.folder, {gettext.archive, "config.rpath"}, in_pack::kGettext);
    add_tree(gettext.folder + "/m4", join_path(in_pack::kGettext, "m4"));
    pack.manifest.autopoint_needs = commands_of_autopoint(gettext);
  }

  PackContents pack;

 private:
  // The installation that is in use, if one is. Its version and its licences go into the pack.
  std::optional<Installation> used(const ToolchainPackage& package) {
    const std::vector<Installation> all = find_installations(package, macro_dir_);
    const std::string title(package.title);
    if (all.empty() || !all.front().is_used) {
      pack.remarks.push_back("there is no " + std::string(package.program) +
                             ", so the pack has no " + title);
      return std::nullopt;
    }
    const Installation& found = all.front();
    if (!found.problem.empty()) throw Failure("cannot pack " + title + ": " + found.problem);
    pack.manifest.versions[std::string(package.name)] = found.version;
    add_licences(package, found.folder);
    return found;
  }

  // A licence lies in share/doc or share/licenses, under the name of the package or its program.
  void add_licences(const ToolchainPackage& package, const std::string& data_folder) {
    const std::string part = join_path(in_pack::kLicences, package.name);
    const std::string share = data_folder.substr(0, data_folder.rfind("/share/")) + "/share";
    const std::string own_name(base_name(data_folder));
    std::vector<std::string> folders = {data_folder};
    for (const std::string_view name :
         {package.name, package.program, std::string_view(own_name)}) {
      folders.push_back(join_path(share + "/doc", name));
      folders.push_back(join_path(share + "/licenses", name));
    }
    bool has_one = false;
    for (const std::string& folder : folders) {
      for (const std::string& name : disk().list(folder)) {
        const std::string path = join_path(folder, name);
        if (!is_regular_file(path) ||
            !(name.starts_with("COPYING") || name.starts_with("LICEN") || name == "copyright")) {
          continue;
        }
        add_file(path, join_path(part, name));
        add_licences_named_in(read_file(path));
        has_one = true;
      }
    }
    if (has_one) return;
    pack.remarks.push_back("no licence file of " + std::string(package.title) +
                           " is installed; add its COPYING if you pass the pack on");
  }

  // Debian's files refer to the full texts by their paths.
  void add_licences_named_in(std::string_view text) {
    constexpr std::string_view kFolder = "/usr/share/common-licenses/";
    const std::string part = join_path(in_pack::kLicences, "common");
    const std::string source =
        active_pack() != nullptr ? active_pack()->path_of(part) : std::string(kFolder);
    for (const std::string_view word : split(text, " \n\t\"'`(),")) {
      if (word.starts_with(kFolder))
        add_some(source, {std::string(base_name(trim_end(word, ".")))}, part);
    }
  }

  void add_bytes(const std::string& name, std::string bytes, bool is_executable) {
    if (name.find_first_of("\r\n") != kNowhere)
      throw Failure("cannot pack a file whose name has a line end");
    pack.manifest.checksums[name] = sha256_of(bytes);
    pack.files[name] = {std::move(bytes), is_executable};
  }

  void add_file(const std::string& source, const std::string& name) {
    constexpr unsigned kRunByOwner = 0100;
    std::string bytes = read_file(source);
    add_bytes(name, std::move(bytes), (file_state(source).value().permissions & kRunByOwner) != 0);
  }

  void add_script(const std::string& source, std::string_view name) {
    add_bytes(join_path(in_pack::kScripts, name), read_file(source), false);
  }

  // A name that leads to no file is passed over.
  void add_some(const std::string& folder, const std::vector<std::string>& names,
                std::string_view part) {
    for (const std::string& name : names) {
      if (const std::string path = join_path(folder, name); is_regular_file(path))
        add_file(path, join_path(part, name));
    }
  }

  // Links are followed. Perl's modules are of no use to us.
  void add_tree(const std::string& folder, std::string_view part, int levels_left = 8) {
    std::vector<std::string> names = disk().list(folder);
    std::erase_if(names, [](const std::string& name) { return name.ends_with(".pm"); });
    add_some(folder, names, part);
    for (const std::string& name : names) {
      if (const std::string path = join_path(folder, name); is_folder(path) && levels_left > 0)
        add_tree(path, join_path(part, name), levels_left - 1);
    }
  }

  void add_links(const std::string& folder, const std::string& part,
                 const std::string& way_to_bin) {
    for (const std::string& name : disk().list(folder)) {
      const std::string path = join_path(folder, name);
      if (const std::optional<std::string> target = disk().link_target(path)) {
        pack.manifest.link_targets[join_path(part, name)] =
            way_to_bin + std::string(base_name(*target));
      } else {
        add_links(path, join_path(part, name), "../" + way_to_bin);
      }
    }
  }

  std::string macro_dir_;
};

}  // namespace

PackContents gather_pack(const std::vector<std::string>& program_names,
                         const std::string& macro_dir) {
  Gatherer gatherer(macro_dir);
  gatherer.add_acm4(program_names);
  gatherer.add_autoconf();
  gatherer.add_automake();
  gatherer.add_libtool();
  gatherer.add_gettext();
  return std::move(gatherer.pack);
}

std::vector<std::string> commands_of_autopoint(const Gettext& gettext) {
  std::string list = "basename cat chmod cmp cp diff find grep mkdir mktemp mv rm sed sort tar wc";
  list += gettext.archive.ends_with(".xz")    ? " xz"
          : gettext.archive.ends_with(".bz2") ? " bzip2"
                                              : " gzip";
  if (contains(gettext.archive, ".git.")) list += " git";
  if (contains(gettext.archive, ".cvs.")) list += " cvs xargs";
  const std::vector<std::string_view> names = split(list);
  return {names.begin(), names.end()};
}

}  // namespace acm4::toolchain
