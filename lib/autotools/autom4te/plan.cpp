#include "autotools/autom4te/plan.hpp"

#include <algorithm>

#include "autotools/autom4te/autom4te_rows.hpp"
#include "autotools/autom4te/languages.hpp"
#include "autotools/autom4te/witness.hpp"
#include "autotools/installation/pack.hpp"
#include "base/encoding.hpp"
#include "base/environment.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "diagnostics/failure.hpp"
#include "m4/core/host.hpp"

namespace acm4::autotools {
namespace {

using Strings = std::vector<std::string>;

constexpr const char* kProjectConfig = ".autom4te.cfg";

void append(Strings& to, const Strings& more) { to.insert(to.end(), more.begin(), more.end()); }

// Reads the library's autom4te.cfg, the user's, and the project's.
Languages read_languages(Plan& plan) {
  const Workplace& here = plan.settings.here;
  const std::string named = environment("AUTOM4TE_CFG");
  const std::string& macro_dir = plan.settings.macro_dir;
  plan.library = named.empty() ? find_library(macro_dir) : look_for_library(macro_dir);
  Strings& files = plan.config_files;
  files.push_back(named.empty() ? plan.library->folder + "/autom4te.cfg" : named);
  const std::string home = environment("HOME");
  const std::string users = home + "/" + kProjectConfig;
  if (!home.empty() && active_pack() == nullptr && here.exists(users) &&
      here.real_path(home) != here.real_path("."))
    files.push_back(users);
  if (here.exists(kProjectConfig)) {
    if (plan.policy) plan.policy->check_read(kProjectConfig);
    files.emplace_back(kProjectConfig);
  }
  Languages languages;
  for (const std::string& file : files) {
    std::string text = here.read_file(file);
    decode(text);
    languages.read(file, text, file == kProjectConfig);
  }
  return languages;
}

// What the user names, on the command line or in a file of their own, may be read under --safe.
void admit(const JobSettings& named, AccessPolicy& policy) {
  for (const std::string& folder : named.prepend_include) policy.admit_folder(folder);
  for (const std::string& folder : named.include) policy.admit_folder(folder);
  for (const std::string& folder : named.admitted_folders) policy.admit_folder(folder);
  for (const std::string& file : named.files) policy.admit_file(file);
}

// The options that a project's settings may bring in under --safe. A folder that they add to the
// search path is searched, but what lies in it may be read only if the user has admitted it.
constexpr std::string_view kHarmlessOptions[] = {
    "cache", "force", "include", "melt", "no-cache", "prepend-include", "preselect", "warnings"};

void check_project_argument(const GivenOption& option, const AccessPolicy& policy) {
  if (option.is_operand()) {
    const std::string file(trim_end(option.value, "?"));
    if (file == "-")
      throw Refusal("--safe refuses to read standard input for a project's settings");
    policy.check_read(file);
  } else if (option.name == "output") {
    throw Refusal("--safe refuses to write '" + option.value + "'");
  } else if (std::ranges::count(kHarmlessOptions, option.name) == 0) {
    throw Refusal("--safe refuses the option --" + std::string(option.name) +
                  " from a project's settings");
  }
}

bool is_from_library(const Languages::LanguageArgument& argument, const Plan& plan) {
  return plan.library && argument.place.file == plan.library->folder + "/autom4te.cfg";
}

// A library that has been copied or moved still names its first folder, which is now gone or holds
// another library. Any other folder that it names is the site's own.
void follow_moved_library(const Plan& plan, std::vector<Languages::LanguageArgument>& arguments) {
  const Workplace& here = plan.settings.here;
  std::vector<std::string*> folders;
  for (Languages::LanguageArgument& argument : arguments) {
    if (argument.option.name != "prepend-include" || !is_from_library(argument, plan)) continue;
    if (here.real_path(argument.option.value) == plan.library->folder) return;
    folders.push_back(&argument.option.value);
  }
  for (std::string* const folder : folders) {
    const bool is_gone = here.files().list(here.resolve(*folder)).empty();
    if (is_gone || here.exists(*folder + "/m4sugar")) *folder = plan.library->folder;
  }
}

// The arguments of the languages count as if they came first on the command line.
void apply_languages(const JobSettings& given, Plan& plan) {
  JobSettings& merged = plan.settings;
  merged.files = merged.include = merged.prepend_include = merged.traces = merged.warnings = {};
  JobSettings trusted;
  const OptionTable to_merged = join({driver_rows(merged), autom4te_rows(merged)});
  const OptionTable to_trusted = join({driver_rows(trusted), autom4te_rows(trusted)});
  std::vector<Languages::LanguageArgument> untrusted;
  std::vector<Languages::LanguageArgument> arguments = read_languages(plan).expand(given.languages);
  follow_moved_library(plan, arguments);
  for (const Languages::LanguageArgument& argument : arguments) {
    const GivenOption& option = argument.option;
    try {
      handle(to_merged, option);
    } catch (const UsageError& error) {
      throw Failure(error.what(), argument.place);
    }
    if (argument.chosen_by_project && !is_from_library(argument, plan)) {
      untrusted.push_back(argument);
    } else {
      handle(to_trusted, option);
    }
  }
  if (plan.policy) {
    admit(trusted, *plan.policy);
    for (const Languages::LanguageArgument& argument : untrusted) {
      try {
        check_project_argument(argument.option, *plan.policy);
      } catch (const Refusal& refusal) {
        throw Failure(refusal.what(), *argument.chosen_by_project);
      }
    }
  }
  for (const auto list : {&JobSettings::files, &JobSettings::include, &JobSettings::prepend_include,
                          &JobSettings::traces, &JobSettings::warnings}) {
    append(merged.*list, given.*list);
  }
  if (given.output) merged.output = given.output;
  if (given.mode) merged.mode = given.mode;
}

std::optional<std::string> locate(const Workplace& here, const std::string& name,
                                  const Strings& search_path) {
  if (here.exists(name)) return tidy_path(name);
  if (name.starts_with('/')) return std::nullopt;
  for (const std::string& folder : search_path) {
    const std::string path = tidy_path(folder).append("/").append(name);
    if (here.exists(path)) return tidy_path(path);
  }
  return std::nullopt;
}

// Frozen state stands for all the files before it. Where it is missing, its source is read.
void find_inputs(const Strings& search_path, Plan& plan) {
  const JobSettings& settings = plan.settings;
  const Workplace& here = settings.here;
  for (std::string name : settings.files) {
    const bool optional = name.ends_with('?');
    if (optional) name.pop_back();
    if (name.ends_with(".m4f")) {
      const auto frozen = locate(here, name, search_path);
      if (frozen && !settings.melt && !settings.freeze) {
        plan.frozen = *frozen;
        plan.inputs.clear();
        continue;
      }
      name.pop_back();
    }
    if (name == "-") {
      plan.inputs.push_back(name);
    } else if (const auto path = name.empty() ? std::nullopt : locate(here, name, search_path)) {
      plan.inputs.push_back(*path == "-" ? "./-" : *path);
    } else if (!optional) {
      throw Failure(name + ": no such file or directory");
    }
  }
  if (settings.trailer && plan.library && !plan.inputs.empty()) {
    const std::string trailer = plan.library->folder + "/autoconf/trailer.m4";
    if (here.exists(trailer)) plan.inputs.insert(plan.inputs.end() - 1, trailer);
  }
}

}  // namespace

Plan make_plan(const JobSettings& settings, Reporter& reporter) {
  const Safety& safety = settings.safety;
  if (!safety.safe && !safety.roots.empty()) throw Failure("--safe-root needs --safe");
  if (!safety.safe && !safety.skip_commands && !safety.allowed_commands.empty()) {
    throw Failure("--allow-command needs --safe or --skip-commands");
  }
  if (settings.witness != nullptr) settings.witness->planned(settings);
  Plan plan;
  plan.settings = settings;
  if (safety.safe) admit(settings, plan.policy.emplace(safety.roots, settings.here));
  if (!settings.languages.empty()) apply_languages(settings, plan);
  if (plan.library && !plan.library->warning.empty()) reporter.warn(plan.library->warning);
  plan.warnings = chosen_warnings(settings.here, plan.traits(), plan.settings.warnings, reporter);

  EngineOptions& engine = plan.settings.engine;
  engine.program = reporter.program();
  Strings folders(plan.settings.prepend_include.rbegin(), plan.settings.prepend_include.rend());
  append(folders, plan.settings.include);
  engine.search_path.clear();
  for (const std::string& folder : folders) {
    if (std::ranges::count(engine.search_path, folder) == 0) engine.search_path.push_back(folder);
  }
  find_inputs(engine.search_path, plan);
  const std::string m4_path = environment("M4PATH");
  for (const std::string_view folder : split(m4_path, ":")) {
    engine.search_path.emplace_back(folder);
    if (plan.policy) plan.policy->admit_folder(engine.search_path.back());
  }
  return plan;
}

}  // namespace acm4::autotools
