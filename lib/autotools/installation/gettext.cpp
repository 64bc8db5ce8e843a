#include "autotools/installation/gettext.hpp"

#include "autotools/installation/relocation.hpp"
#include "autotools/installation/script_data.hpp"
#include "base/environment.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

// The folder is built from two other variables of the script.
std::string named_data_folder(const ScriptData& script) {
  const auto value_after = [&script](std::string_view marker) {
    std::string value = script.rest_of_line(marker);
    std::erase(value, '"');
    return value;
  };
  std::string folder(trim_end(value_after("gettext_datadir="), "}"));
  replace_all(folder, "${datarootdir}", value_after("\ndatarootdir="));
  replace_all(folder, "${prefix}", value_after("\nprefix="));
  return folder;
}

// The script has code for each form of the archive, and one word that says which was installed.
std::string archive_of(const ScriptData& script) {
  constexpr std::pair<std::string_view, const char*> kForms[] = {{"dirxz", "archive.dir.tar.xz"},
                                                                 {"dirbz2", "archive.dir.tar.bz2"},
                                                                 {"dirgz", "archive.dir.tar.gz"},
                                                                 {"git", "archive.git.tar.gz"},
                                                                 {"cvs", "archive.cvs.tar.gz"}};
  for (const auto& [word, archive] : kForms) {
    if (!script.rest_of_line("case \"" + std::string(word) + "\"").empty()) return archive;
  }
  return "";
}

}  // namespace

Gettext read_gettext(const std::string& autopoint) {
  const Pack* const pack = pack_holding(autopoint);
  Gettext gettext;
  gettext.script = pack != nullptr ? pack->path_of(in_pack::kScripts) + "/autopoint" : autopoint;
  const ScriptData script(autopoint, gettext.script);
  gettext.version = script.rest_of_line("\nversion=");
  const std::string named = named_data_folder(script);
  gettext.archive = archive_of(script);
  if (gettext.version.empty() || !named.starts_with('/') || gettext.archive.empty()) {
    throw UnreadableProgram(autopoint, "it does not name its version and its files");
  }
  gettext.folder = environment("gettext_datadir");
  if (gettext.folder.empty()) {
    gettext.folder =
        Relocation(autopoint, named, gettext.archive).place_of(named, in_pack::kGettext);
    gettext.has_moved = gettext.folder != named;
  }
  return gettext;
}

}  // namespace acm4::autotools
