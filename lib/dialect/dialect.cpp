#include "dialect/dialect.hpp"

#include <cstring>

#include "autotools/installation/library.hpp"
#include "base/files.hpp"
#include "base/log.hpp"
#include "base/text.hpp"
#include "diagnostics/failure.hpp"
#include "dialect/built_in.hpp"
#include "dialect/console.hpp"
#include "dialect/repl.hpp"
#include "m4/builtins/standard.hpp"

namespace acm4::dialect {
namespace {

std::string_view take_quoted(std::string_view& text) {
  const std::size_t open = text.find('[');
  const std::size_t close = text.find(']', open);
  if (close == std::string_view::npos) return text = {};
  const std::string_view quoted = text.substr(open + 1, close - open - 1);
  text.remove_prefix(close);
  return quoted;
}

// The built-in library was frozen without Autoconf's version file, which belongs to this machine.
// Its definitions are made directly, so that no trace or profile shows them.
void define_version(Engine& engine, const autotools::JobSettings& settings) {
  std::optional<autotools::Library> library;
  try {
    library = autotools::look_for_library(settings.macro_dir);
  } catch (const autotools::LibraryNotFound&) {
    // The dialect runs no macro of the library, and works where there is none.
  }
  if (!library) return;
  Log log;
  if (settings.verbose) log.start("acm4");
  log.info("the built-in m4sugar, with the version of " + library->description());
  const std::string text = read_file(library->version_file);
  for (std::string_view line : split(text, "\n")) {
    if (!line.starts_with("m4_define(")) continue;
    const std::string_view name = take_quoted(line);
    engine.define(name, take_quoted(line));
  }
}

void start(const DialectSettings& dialect, Engine& engine) {
  if (dialect.reload_from) return engine.load_frozen(*dialect.reload_from);
  if (dialect.has_sugar) {
    const bool is_dialect = dialect.macros == MacroSet::kDialect;
    engine.load_frozen_text("m4sugar", is_dialect ? dialect_state() : sugar_state());
    define_version(engine, dialect.task.settings);
  } else {
    engine.install_builtins();
    engine.set_quotes("[", "]");
  }
  if (!dialect.only_prefixed) return;
  for (const Builtin& builtin : standard_builtins()) {
    if (builtin.name == "dnl") {
      engine.define(builtin.name, builtin);
    } else if (!builtin.name.starts_with("__")) {
      engine.undefine(builtin.name);
    }
  }
}

void take(const std::vector<SetupStep>& steps, Engine& engine) {
  for (const SetupStep& step : steps) {
    if (const int error = take_step(engine, step)) {
      throw Failure("cannot open '" + step.value.value_or("") + "': " + std::strerror(error));
    }
  }
}

// The user's files are the last of the inputs, after those of the language.
void read(const DialectSettings& dialect, Engine& engine, autotools::InputFile& input) {
  if (input.reader && dialect.task.settings.engine.interactive) {
    run_repl(engine, input);
  } else {
    input.expand(engine);
  }
  const std::size_t files = dialect.steps.size() - 1;
  if (input.inputs_after < files) take(dialect.steps[files - input.inputs_after], engine);
}

}  // namespace

void DialectSettings::set_language(const std::string& name) {
  autotools::JobSettings& settings = task.settings;
  const std::string language = lower_case(name);
  if (language == "acm4") {
    settings.engine = EngineOptions();
    settings.lenient_until = "_m4_strict";
    settings.stream = true;
  } else if (language == "m4sugar") {
    macros = MacroSet::kSugar;
  } else {
    macros = MacroSet::kInstalled;
    settings.languages = {name};
    if (language == "autoconf") task.job = autotools::run_autoconf;
  }
  task.melts = macros == MacroSet::kInstalled;
}

int run(const DialectSettings& dialect) {
  inspect::Task task = dialect.task;
  autotools::Hooks& hooks = task.hooks;
  if (dialect.macros != MacroSet::kInstalled) {
    hooks.start = [&dialect](Engine& engine) { start(dialect, engine); };
  }
  hooks.prepare = [&dialect](Engine& engine) { take(dialect.steps.front(), engine); };
  hooks.read = [&dialect](Engine& engine, autotools::InputFile& input) {
    read(dialect, engine, input);
  };
  Console console;
  if (task.settings.engine.interactive && Console::is_available()) console.attach(hooks);
  return inspect::run(task);
}

}  // namespace acm4::dialect
