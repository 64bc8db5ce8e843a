// A survey as text for people, and as JSON for scripts.
#include <nlohmann/json.hpp>

#include "autotools/toolchain/survey.hpp"
#include "diagnostics/terminal_form.hpp"

namespace acm4::toolchain {

std::string survey_as_text(const Survey& survey) {
  std::string text;
  const auto add_line = [&text](std::string_view indent, const std::string& line) {
    text.append(indent).append(printable(line)) += '\n';
  };
  for (const Survey::Package& package : survey.packages) {
    add_line("", std::string(package.kind.title));
    if (package.installations.empty()) add_line("    ", "none");
    for (const autotools::Installation& one : package.installations) {
      add_line(one.is_used ? "  * " : "    ",
               (one.version.empty() ? "an unknown version" : one.version) + " in " +
                   (one.folder.empty() ? one.program : one.folder));
      if (!one.folder.empty() && !one.program.empty() && one.pack.empty())
        add_line("      ", "found through " + one.program);
      add_line("      ", (one.is_used ? "used, since " : "not used; ") + one.reason);
      if (!one.problem.empty()) add_line("      ", "acm4 cannot work from it: " + one.problem);
    }
  }
  add_line("", "Macro folders, in the order of the search");
  if (survey.macro_folders.empty()) add_line("    ", "none");
  for (const Survey::MacroFolder& folder : survey.macro_folders) {
    add_line(folder.is_searched ? "  * " : "    ",
             folder.path + ": " + std::to_string(folder.files) +
                 (folder.files == 1 ? " file" : " files") +
                 (folder.is_searched ? "" : ", not searched unless ACLOCAL_PATH names it"));
  }
  add_line("", "Missing");
  if (survey.missing.empty()) add_line("    ", "nothing");
  for (const Survey::Lack& lack : survey.missing) {
    add_line("    ", lack.name + ": " + lack.reason);
    if (!lack.command.empty()) add_line("      ", "run: " + lack.command);
  }
  return text;
}

std::string survey_as_json(const Survey& survey) {
  using Json = nlohmann::ordered_json;
  const auto or_null = [](const std::string& text) { return text.empty() ? Json() : Json(text); };
  Json all;
  for (const Survey::Package& package : survey.packages) {
    Json& list = all[std::string(package.kind.name)] = Json::array();
    for (const autotools::Installation& one : package.installations) {
      list.push_back({{"version", or_null(one.version)},
                      {"program", or_null(one.program)},
                      {"folder", or_null(one.folder)},
                      {"pack", or_null(one.pack)},
                      {"used", one.is_used},
                      {"reason", one.reason},
                      {"problem", or_null(one.problem)}});
    }
  }
  Json& folders = all["macro_folders"] = Json::array();
  for (const Survey::MacroFolder& folder : survey.macro_folders)
    folders.push_back(
        {{"path", folder.path}, {"files", folder.files}, {"searched", folder.is_searched}});
  Json& missing = all["missing"] = Json::array();
  for (const Survey::Lack& lack : survey.missing)
    missing.push_back(
        {{"name", lack.name}, {"reason", lack.reason}, {"command", or_null(lack.command)}});
  return all.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace acm4::toolchain
