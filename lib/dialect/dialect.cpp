#include "dialect/dialect.hpp"

#include <cstring>

#include "autotools/installation/library.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "diagnostics/failure.hpp"
#include "dialect/built_in.hpp"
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
void define_version(Engine& engine, const std::string& macro_dir) {
  std::optional<autotools::Library> library;
  try {
    library = autotools::look_for_library(macro_dir);
  } catch (const autotools::LibraryNotFound&) {
    // The dialect runs no macro of the library, and works where there is none.
  }
  if (!library) return;
  const std::string text = read_file(library->version_file);
  for (std::string_view line : split(text, "\n")) {
    if (!line.starts_with("m4_define(")) continue;
    const std::string_view name = take_quoted(line);
    engine.define(name, take_quoted(line));
  }
}

void start(const Command& command, Engine& engine) {
  if (command.reload_from) return engine.load_frozen(*command.reload_from);
  if (command.has_sugar) {
    const bool is_dialect = command.language == Language::kDialect;
    engine.load_frozen_text("m4sugar", is_dialect ? dialect_state() : sugar_state());
    define_version(engine, command.task.settings.macro_dir);
  } else {
    engine.install_builtins();
    engine.set_quotes("[", "]");
  }
  if (!command.only_prefixed) return;
  for (const Builtin& builtin : standard_builtins()) {
    if (builtin.name == "dnl") {
      engine.define(builtin.name, builtin);
    } else if (!builtin.name.starts_with("__")) {
      engine.undefine(builtin.name);
    }
  }
}

void take(const std::vector<cli::Item>& steps, Engine& engine) {
  for (const cli::Item& step : steps) {
    const std::string_view value = step.value;
    if (step.name == "define") {
      const std::size_t equals = value.find('=');
      engine.define(value.substr(0, equals), equals == value.npos ? "" : value.substr(equals + 1));
    } else if (step.name == "undefine") {
      engine.undefine(value);
    } else if (step.name == "trace") {
      engine.trace(value);
    } else if (step.name == "debug") {
      engine.set_debug_flags(value);
    } else if (const int error = engine.set_debug_file(step.has_value ? std::optional(step.value)
                                                                      : std::nullopt)) {
      throw Failure("cannot open '" + step.value + "': " + std::strerror(error));
    }
  }
}

// The user's files are the last of the inputs, after those of the language.
void read(const Command& command, Engine& engine, autotools::InputFile& input) {
  if (input.reader && command.task.settings.engine.interactive) {
    run_repl(engine, input);
  } else {
    input.expand(engine);
  }
  const std::size_t files = command.steps.size() - 1;
  if (input.inputs_after < files) take(command.steps[files - input.inputs_after], engine);
}

}  // namespace

int run(Command command) {
  autotools::Hooks& hooks = command.task.hooks;
  if (command.language != Language::kInstalled) {
    hooks.start = [&command](Engine& engine) { start(command, engine); };
  }
  hooks.prepare = [&command](Engine& engine) { take(command.steps.front(), engine); };
  hooks.read = [&command](Engine& engine, autotools::InputFile& input) {
    read(command, engine, input);
  };
  return inspect::run(command.task);
}

}  // namespace acm4::dialect
