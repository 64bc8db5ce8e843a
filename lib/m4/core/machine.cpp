#include "m4/core/machine.hpp"

#include <algorithm>
#include <cstring>
#include <new>
#include <system_error>
#include <utility>
#include "diagnostics/gnu_form.hpp"

namespace acm4 {
namespace {

// Tells a file that cannot be read from a sink that cannot be written.
struct ReadError {};

class CheckedReader final : public Reader {
 public:
  explicit CheckedReader(std::unique_ptr<Reader> reader) : reader_(std::move(reader)) {}

  std::size_t read(char* buffer, std::size_t size) override {
    try {
      return reader_->read(buffer, size);
    } catch (const std::system_error&) {
      throw ReadError();
    }
  }
  bool give_back(std::size_t count) override { return reader_->give_back(count); }

 private:
  std::unique_ptr<Reader> reader_;
};

}  // namespace

Machine::Machine(Host& owner, Sink& sink, EngineOptions settings, std::span<const Builtin> table)
    : host(owner),
      options(std::move(settings)),
      budget(options.limits.text_bytes),
      symbols(budget),
      lists(budget),
      input(*this, budget, lists, interpreter, options.limits),
      calls(budget, options.limits.nested_calls),
      interpreter(*this),
      natives(*this),
      debug(*this),
      output_(sink, budget),
      builtins_(table) {
  set_observer(nullptr);
  file_resumed();
  if (options.warn_macro_sequence.empty()) return;
  guarded([this] {
    if (const char* const fault = regexes.get(options.warn_macro_sequence).error()) {
      fatal({}, "--warn-macro-sequence: bad regular expression " +
                    cited(options.warn_macro_sequence) + ": " + fault);
    }
  });
}

Machine::~Machine() = default;

void Machine::guarded(const std::function<void()>& work) {
  if (stopped_) return;
  const auto fail = [this](Diagnostic::Kind kind, std::string text) {
    report(Severity::kFatal, kind, current_place(), std::move(text));
    stop(1);
  };
  try {
    work();
    flush();
  } catch (const Stop&) {
    flush();
  } catch (const LimitReached& limit) {
    // Text that a diversion has no room for must not get in the way of the message.
    if (output_.current() != 0) calls.take_output(calls.output_end());
    report_limit(limit);
    stop(1);
  } catch (const Refusal& refusal) {
    fail(Diagnostic::Kind::kRefusal, refusal.what());
  } catch (const ReadError&) {
    fail(Diagnostic::Kind::kOther, "read error");
  } catch (const std::bad_alloc&) {
    if (output_.current() != 0) calls.take_output(calls.output_end());
    fail(Diagnostic::Kind::kOther, "memory exhausted");
  }
}

void Machine::stop(int status) {
  status_ = status;
  stopped_ = true;
  input.give_back();
  flush();
}

bool Machine::recover() {
  if (exited_) return false;
  input.clear();
  calls.clear();
  interpreter.clear();
  natives.stop_learning();
  given_text_ = {};
  unfinished_ = 0;
  given_builtin_ = nullptr;
  stopped_ = false;
  return true;
}

Place Machine::current_place() { return calls.empty() ? input.place() : calls.top->place; }

void Machine::wrap(std::string_view text, const Place& place) {
  budget.charge(text.size() + sizeof(Wrapped));
  wrapped_.push_back({std::string(text), place});
}

// The last text wrapped is read first; what it wraps waits for the next round.
void Machine::expand_wrapped() {
  while (!wrapped_.empty()) {
    for (const Wrapped& wrapped : std::exchange(wrapped_, {})) {
      budget.release(wrapped.text.size() + sizeof(Wrapped));
      input.start_text(wrapped.place);
      input.prepend_exactly(wrapped.text);
      count_expansion(wrapped.text.size());
    }
    expand_input();
  }
}

void Machine::report(Severity severity, Diagnostic::Kind kind, const Place& place, std::string text,
                     std::vector<std::string> macros) {
  flush();
  host.report({.speaker = Diagnostic::Speaker::kEngine,
               .severity = severity,
               .kind = kind,
               .location = place.position().location(),
               .message = std::move(text),
               .macros = std::move(macros),
               .origin = place.origin});
}

void Machine::warn(const Place& place, std::string text) {
  if (options.fatal_warnings > 1) fatal(place, std::move(text));
  report(Severity::kWarning, Diagnostic::Kind::kOther, place, std::move(text));
  if (options.fatal_warnings != 0) status_ = 1;
}

void Machine::error(const Place& place, std::string text, Diagnostic::Kind kind) {
  // A file that the command line names has no place, and -E -E lets the others be read.
  if (options.fatal_warnings > 1 && place.line != 0) fatal(place, std::move(text), kind);
  report(Severity::kError, kind, place, std::move(text));
  status_ = 1;
}

void Machine::fatal(const Place& place, std::string text, Diagnostic::Kind kind, int status) {
  std::vector<std::string> open_calls;
  if (kind == Diagnostic::Kind::kOpenQuote || kind == Diagnostic::Kind::kOpenComment ||
      kind == Diagnostic::Kind::kOpenCall) {
    for (const CallFrame& frame : calls.frames()) open_calls.emplace_back(frame.symbol->name);
  }
  report(Severity::kFatal, kind, place, std::move(text), std::move(open_calls));
  stop(status);
  throw Stop();
}

void Machine::exit(int status) {
  exited_ = true;
  stop(status != 0 ? status : status_);
  throw Stop();
}

void Machine::write_error(std::string_view text) {
  flush();
  host.write_error(text);
}

void Machine::flush() {
  output().flush();
  debug.flush();
}

void Machine::define(Symbol& symbol, DefinitionPtr definition, bool push) {
  if (push) {
    definition->hidden = std::move(symbol.definition);
  } else if (symbol.definition) {
    definition->hidden = std::move(symbol.definition->hidden);
  }
  symbol.definition = std::move(definition);
  if (!std::exchange(symbol.was_defined, true) && symbol.taken_as_plain)
    interpreter.note_new_macro();
  if (symbol.guarded || symbol.studied) natives.note_change(symbol);
  if (!options.warn_macro_sequence.empty()) check_macro_sequence(symbol.name, *symbol.definition);
}

void Machine::undefine(Symbol& symbol, bool all) {
  if (!symbol.definition) return;
  DefinitionPtr hidden = std::move(symbol.definition->hidden);
  symbol.definition = all ? nullptr : std::move(hidden);
  if (symbol.guarded) natives.note_change(symbol);
}

void Machine::check_macro_sequence(std::string_view name, const Definition& definition) {
  Regex& regex = regexes.get(options.warn_macro_sequence);
  const std::string_view text = definition.text();
  if (definition.builtin() != nullptr) return;
  for (std::size_t at = 0; at < text.size() && regex.search(text, at);) {
    at = std::max(regex.end(), regex.start() + 1);
    if (regex.end() == regex.start()) continue;
    warn(definition.place(), "Warning: definition of " + cited(name) + " contains sequence " +
                                 cited(regex.group(text, 0)));
  }
}

const Builtin* Machine::find_builtin(std::string_view name) const {
  const auto found = std::find_if(builtins_.begin(), builtins_.end(),
                                  [name](const Builtin& builtin) { return builtin.name == name; });
  return found != builtins_.end() ? &*found : nullptr;
}

Machine::Found Machine::search(std::string_view name, Host::Use use, const Place& place) {
  Found found;
  found.path = name;
  found.error = ENOENT;
  if (name.empty()) return found;
  found.reader = host.open(found.path, use, found.error);
  for (const std::string& folder : options.search_path) {
    if (found.reader || name.front() == '/' || !options.gnu) break;
    // As in GNU m4, a folder's trailing slashes go, and an empty one is the current folder.
    const std::size_t last = folder.find_last_not_of('/');
    const std::string base = folder.empty() ? "." : folder.substr(0, last + 1);
    found.path = (base + '/').append(name);
    int ignored = 0;
    found.reader = host.open(found.path, use, ignored);
    if (found.reader && debug.has(Debug::kPath)) {
      debug.note(place, "path search for " + cited(name) + " found " + cited(found.path));
    }
  }
  if (!found.reader) return found;
  found.reader = std::make_unique<CheckedReader>(std::move(found.reader));
  if (observer_ != nullptr) observer_->opened(found.path);
  return found;
}

const std::string* Machine::intern_file_name(std::string_view name) {
  return &*file_names_.emplace(name).first;
}

void Machine::push_file(std::string_view name, std::unique_ptr<Reader> reader, const Place& from,
                        int first_line) {
  if (debug.has(Debug::kInput)) debug.note(from, std::string("input read from ").append(name));
  input.push_file(std::make_unique<CheckedReader>(std::move(reader)),
                  {intern_file_name(name), first_line, from.origin});
  file_changed_ = true;
}

void Machine::before_read() {
  if (options.interactive || options.at_terminal) flush();
}

void Machine::file_ended(const Place& end, const Place* next) {
  file_changed_ = true;
  if (!debug.has(Debug::kInput)) return;
  debug.note(end, next == nullptr ? "input exhausted"
                                  : "input reverted to " + *next->file + ", line " +
                                        std::to_string(next->line));
}

void Machine::write_output(char* end) {
  const std::string_view text = calls.take_output(end);
  if (text.empty() || output_.current() < 0) return;
  if (sync_lines) sync_.count(text);
  output_.write(text);
}

Diversions& Machine::output() {
  write_output(calls.output_end() - (calls.empty() ? unfinished_ : 0));
  return output_;
}

void Machine::divert(int number) {
  if (number == output_.current()) return;
  output().divert(number);
  sync_.forget();
}

void Machine::undivert(int number) {
  if (!output().undivert(number)) return;
  sync_.forget();
  if (watched_) observer_->undiverted(number, output_.current());
}

void Machine::undivert_all() {
  for (const int number : output().numbers()) undivert(number);
}

void Machine::write_verbatim(std::string_view text, const Place& place) {
  output().write(text);
  if (watched_ && output_.current() >= 0 && !text.empty()) {
    observer_->wrote(output_.current(), text, place.position());
  }
}

}  // namespace acm4
