#include "verify/package.hpp"

#include <algorithm>

#include "autotools/autoheader/header_template.hpp"
#include "autotools/installation/automake.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "verify/texts.hpp"

namespace acm4::verify {
namespace {

// An aclocal.m4 that a person wrote has none of what aclocal puts first.
bool comes_from_aclocal(std::string_view text) {
  return autotools::is_written_by_aclocal(text) || contains(text, "[_AM_CONFIG_MACRO_DIRS]") ||
         contains(text, "[AM_SET_CURRENT_AUTOMAKE_VERSION]");
}

void check_header(Package& package, const Expansion& expansion) {
  const std::string& name = expansion.facts.header_template;
  if (name.empty()) return;
  Result result{.reason = "autoheader cannot make it from the sources"};
  if (expansion.header) result = compare_generated(package, name, *expansion.header, expansion);
  if (result.differs() && !is_one_line(result.changes) &&
      autotools::is_handwritten_template(package.shipped(name).value_or(""))) {
    result = {.reason = "it does not say that autoheader made it, and is not what that makes"};
  }
  package.set_result(name, std::move(result));
}

// configure runs its auxiliary scripts, and makes Makefiles and scripts from templates of any name.
void note_inputs_of_script(Package& package, const Expansion& expansion) {
  const FileTree& release = package.setting.release;
  std::vector<std::string> templates = expansion.facts.file_templates;
  for (const autotools::MacroCall& call : expansion.calls) {
    if (call.name != "AC_CONFIG_HEADERS") continue;
    std::ranges::move(autotools::template_names(call.argument(0)), std::back_inserter(templates));
  }
  for (const std::string& name : templates) {
    if (release.has(package.path_of(name))) package.report.sources.insert(package.path_of(name));
  }
  for (const std::string& name : expansion.facts.aux_files) {
    const std::string path = package.path_of(join_path(expansion.aux_folder, name));
    if (release.has(path)) {
      package.report.sources.insert(path);
    } else {
      package.report.results[path] = {.reason = kLacking};
    }
  }
}

// `no_automake` is the reason to give if the package has none.
void check_files(Package& package, bool has_aclocal_m4, const std::string& no_automake) {
  Expansion expansion = expand(package, std::nullopt);
  // One that has Automake's macros is aclocal's work, whatever it says of itself.
  if (has_aclocal_m4 ||
      (expansion.facts.calls("AM_INIT_AUTOMAKE") && package.shipped("aclocal.m4"))) {
    if (package.automake == nullptr) package.set_result("aclocal.m4", {.reason = no_automake});
    const auto remade =
        package.automake != nullptr ? check_aclocal_m4(package, expansion.commands) : std::nullopt;
    if (remade) {
      expansion = expand(package, remade);
    } else if (package.report.results[package.path_of("aclocal.m4")].kind != Result::Kind::kSame) {
      package.assume("aclocal.m4", "the other files were made from it as it is");
    }
  }
  for (std::string& sentence : expansion.commands.assumptions())
    package.assume(package.input, std::move(sentence));
  if (!expansion.failure.empty()) {
    package.obstacle = expansion.failure;
    return package.set_result("configure", {.reason = package.obstacle});
  }
  package.set_result("configure",
                     compare_generated(package, "configure", expansion.script, expansion));
  check_header(package, expansion);
  note_inputs_of_script(package, expansion);
  if (!expansion.facts.calls("AM_INIT_AUTOMAKE")) return;
  package.obstacle = no_automake;
  if (package.automake != nullptr) check_makefiles(package, expansion);
}

std::size_t same_files_in(const Report& report) {
  return static_cast<std::size_t>(std::ranges::count_if(
      report.results, [](const auto& entry) { return entry.second.kind == Result::Kind::kSame; }));
}

// Two installations of one version may differ by a distribution's patches, so each is tried.
Package best_of(const Package& blank, const Choice<InstalledAutoconf>& autoconf,
                Choice<InstalledAutomake> automake, bool has_aclocal_m4) {
  const std::string no_automake =
      automake.candidates.empty()
          ? missing_tool(autotools::kAutomakePackage, automake.version).reason
          : "";
  if (automake.candidates.empty()) automake.candidates = {nullptr};
  std::optional<Package> best;
  for (const InstalledAutoconf* const one : autoconf.candidates) {
    for (const InstalledAutomake* const other : automake.candidates) {
      Package package = blank;
      package.autoconf = one;
      package.automake = other;
      check_files(package, has_aclocal_m4, no_automake);
      const std::size_t same = same_files_in(package.report);
      if (same == package.report.results.size()) return package;
      if (!best || same > same_files_in(best->report)) best.emplace(std::move(package));
    }
  }
  return best.value_or(blank);
}

}  // namespace

std::string Package::path_of(const std::string& name) const {
  const std::string path = join_path(folder, name);
  const FileTree& release = setting.release;
  const auto parent = release.name_of(join_path(release.root(), folder_of(path)));
  return parent ? join_path(*parent, base_name(path)) : tidy_path(path);
}

void Package::set_result(const std::string& name, Result result) {
  result.is_generated = true;
  report.add(path_of(name), std::move(result));
}

Package check_package(const Setting& setting, const std::string& folder, const std::string& input) {
  Package package{setting, folder, input};
  const std::string script = package.shipped("configure").value_or("");
  package.keeps_returns = contains(script, "\r");
  const std::string macros = package.shipped("aclocal.m4").value_or("");
  const auto autoconf =
      choose(setting.toolchains.autoconfs, {version_after(script, "\n# Generated by GNU Autoconf "),
                                            version_after(script, "\ngenerated by GNU Autoconf "),
                                            version_after(script, " using autoconf version ")});
  std::vector<std::string> named = {version_after(macros, " automatically by aclocal "),
                                    version_after(macros, "[AM_AUTOMAKE_VERSION([")};
  if (joined(named, "").empty()) {
    named = {
        version_after(setting.release.start_of(package.path_of("Makefile.in")), " by automake ")};
  }
  const auto automake = choose(setting.toolchains.automakes, named);
  const MissingTool no_autoconf = missing_tool(autotools::kAutoconfPackage, autoconf.version);
  const MissingTool no_automake = missing_tool(autotools::kAutomakePackage, automake.version);
  if (autoconf.candidates.empty() && !no_autoconf.advice.empty())
    package.report.missing_tools.insert(no_autoconf.advice);
  if (automake.candidates.empty() && !automake.version.empty() && !no_automake.advice.empty())
    package.report.missing_tools.insert(no_automake.advice);

  if (autoconf.candidates.empty()) {
    package.obstacle = no_autoconf.reason;
  } else if (!setting.release.has(package.path_of("configure"))) {
    package.obstacle = "the package has no configure, as a release would";
  } else if (autoconf.version.empty()) {
    package.obstacle =
        script.empty() ? kUnreadable : "its configure does not say which Autoconf made it";
  } else {
    return best_of(package, autoconf, automake, comes_from_aclocal(macros));
  }
  package.set_result("configure", {.reason = package.obstacle});
  if (comes_from_aclocal(macros)) package.set_result("aclocal.m4", {.reason = package.obstacle});
  return package;
}

}  // namespace acm4::verify
