#include "autotools/aclocal/explain.hpp"

#include <algorithm>
#include <map>

#include "autotools/autom4te/session.hpp"
#include "base/paths.hpp"
#include "diagnostics/held_reporter.hpp"
#include "diagnostics/terminal_form.hpp"

namespace acm4::autotools {
namespace {

struct DefinedCopy {
  const CatalogFile* file;
  std::string_view name;  // It lies in the file's text.
};

std::string serial_of(const CatalogFile& file) {
  const std::string_view serial = file.scan->serial();
  return serial.empty() ? "no serial" : "serial " + std::string(serial);
}

std::string described(const DefinedCopy& copy) {
  const CatalogFile& file = *copy.file;
  return printable(file.path) + ":" + std::to_string(file.scan->line_of(copy.name)) + " (" +
         serial_of(file) + ")";
}

// One line for each pair of a project's file and an installed one that are not the same.
std::string differences(const std::vector<const CatalogFile*>& files) {
  std::string text;
  for (const CatalogFile* const own : files) {
    for (const CatalogFile* const installed : files) {
      if (own->owner != MacroOwner::kProject || installed->owner == MacroOwner::kProject ||
          own->scan->text() == installed->scan->text()) {
        continue;
      }
      text += "  DIFFERS: the project's " + printable(own->path) + " (" + serial_of(*own) + ")";
      text += " is not the system's " + printable(installed->path);
      text += " (" + serial_of(*installed) + ")\n";
    }
  }
  return text;
}

}  // namespace

std::string explain_macros(const MacroCatalog& catalog, const std::vector<std::string_view>& macros,
                           const std::vector<std::string_view>& used,
                           const std::set<std::string_view>& of_autoconf) {
  std::map<std::string_view, std::vector<DefinedCopy>> copies;
  std::multimap<std::string_view, const CatalogFile*> installed_by_name;
  for (const CatalogFile& file : catalog.files()) {
    if (file.owner != MacroOwner::kProject) installed_by_name.emplace(base_name(file.path), &file);
    for (const ScannedFile::Sign& sign : file.scan->signs()) {
      if (!sign.is_definition()) continue;
      std::vector<DefinedCopy>& known = copies[sign.text];
      if (known.empty() || known.back().file != &file) known.push_back({&file, sign.text});
    }
  }
  std::string text;
  for (const std::string_view macro : macros) {
    const CatalogFile* const chosen = catalog.file_of(macro);
    const std::vector<DefinedCopy>& all = copies[macro];
    text +=
        printable(macro) + ": " + described(*std::ranges::find(all, chosen, &DefinedCopy::file));
    text += std::ranges::binary_search(used, macro) ? "\n" : ", not used\n";
    std::vector<const CatalogFile*> compared;
    for (const DefinedCopy& copy : all) {
      compared.push_back(copy.file);
      if (copy.file != chosen) text += "  hides " + described(copy) + "\n";
    }
    if (of_autoconf.contains(macro)) text += "  hides Autoconf's own definition\n";
    // A macro that was slipped into the copy of an installed file hides nothing by itself.
    const auto [first, last] = installed_by_name.equal_range(base_name(chosen->path));
    for (auto namesake = first; namesake != last; ++namesake) {
      if (std::ranges::count(compared, namesake->second) == 0) compared.push_back(namesake->second);
    }
    text += differences(compared);
  }
  return text;
}

std::set<std::string_view> defined_by_autoconf(const std::vector<std::string_view>& macros,
                                               JobSettings job, Reporter& reporter) {
  job.languages = {"Autoconf-without-aclocal-m4"};
  job.files.clear();
  job.witness = nullptr;
  HeldReporter unheard(reporter);
  const Plan plan = make_plan(job, unheard);
  const Hooks no_hooks;
  DiscardingSink nowhere;
  Session session(plan, unheard, no_hooks, nowhere);
  const Engine& engine = session.start();
  session.read_inputs();
  std::set<std::string_view> defined;
  for (const std::string_view macro : macros) {
    if (engine.definition(macro)) defined.insert(macro);
  }
  return defined;
}

std::string differences_from(std::string_view actual, std::string_view expected,
                             const std::string& path) {
  if (actual == expected) return "";
  const auto end = std::ranges::mismatch(actual, expected).in1;
  const std::string line = std::to_string(std::count(actual.begin(), end, '\n') + 1);
  return "DIFFERS: " + printable(path) +
         ", which is what Autoconf reads, is not what these files give, from its line " + line +
         " on; acm4-verify shows the lines\n";
}

}  // namespace acm4::autotools
