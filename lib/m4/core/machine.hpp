// The whole state of one engine, for the engine's own files and the builtins. Hosts use Engine.
//
// expander.cpp is the loop that reads tokens and calls macros; scanner.cpp reads the rare tokens;
// substitute.cpp fills in a macro's text; watch.cpp serves tracing, -s and the observer;
// machine.cpp has messages, files and diversions; and
// limits.cpp explains a run that has gone too far.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <functional>
#include <memory>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "base/text.hpp"
#include "diagnostics/gnu_form.hpp"
#include "m4/builtins/translations.hpp"
#include "m4/core/call_stack.hpp"
#include "m4/core/debug.hpp"
#include "m4/core/engine_options.hpp"
#include "m4/core/gnu_regex.hpp"
#include "m4/core/host.hpp"
#include "m4/core/input.hpp"
#include "m4/core/observer.hpp"
#include "m4/core/output.hpp"
#include "m4/core/symbols.hpp"
#include "m4/core/sync_lines.hpp"
#include "m4/core/syntax.hpp"
#include "m4/fast/interpreter.hpp"
#include "m4/fast/natives.hpp"

namespace acm4 {

class Machine final : private Input::Listener {
 public:
  Machine(Host& owner, Sink& sink, EngineOptions settings, std::span<const Builtin> table);
  ~Machine();

  Host& host;
  const EngineOptions options;
  TextBudget budget;
  Syntax syntax;
  SymbolTable symbols;
  Lists lists;
  Input input;
  CallStack calls;
  Interpreter interpreter;
  Natives natives;
  Debug debug;
  RegexCache regexes;
  Translations translations;
  std::string scratch;  // For the running builtin.
  std::string spare_text;
  bool sync_lines = options.sync_lines;
  int last_command_status = 0;
  bool warned_of_group_zero = false;

  // Running.
  // Does `work` unless the run has stopped, and turns what stops it into a message and a status.
  void guarded(const std::function<void()>& work);
  void expand_input();  // Until it is all read.
  void expand_wrapped();
  void wrap(std::string_view text, const Place& place);
  void set_observer(Observer* observer);
  bool recover();
  Place current_place();
  bool stopped() const { return stopped_; }
  int status() const { return status_; }

  // Messages.
  void warn(const Place& place, std::string text);
  void error(const Place& place, std::string text,
             Diagnostic::Kind kind = Diagnostic::Kind::kOther);
  [[noreturn]] void fatal(const Place& place, std::string text,
                          Diagnostic::Kind kind = Diagnostic::Kind::kOther, int status = 1);
  [[noreturn]] void exit(int status);
  void write_error(std::string_view text);
  void flush();  // The output and the debug stream.

  // Definitions. `push` keeps the one before.
  void define(Symbol& symbol, DefinitionPtr definition, bool push);
  // Drops the top definition, or `all` of them.
  void undefine(Symbol& symbol, bool all);
  void set_traced(Symbol& symbol, bool traced) {
    symbol.traced = traced;
    natives.note_tracing();
  }
  const Builtin* find_builtin(std::string_view name) const;
  std::span<const Builtin> builtins() const { return builtins_; }

  // Files.
  struct Found {
    std::unique_ptr<Reader> reader;  // Null if there is none, and then `error` says why.
    std::string path;
    int error = 0;
  };
  Found search(std::string_view name, Host::Use use, const Place& place);
  void push_file(std::string_view name, std::unique_ptr<Reader> reader, const Place& from,
                 int first_line = 1);
  const std::string* intern_file_name(std::string_view name);
  std::deque<Buffer> frozen_texts;  // Definitions have views of these.

  // Diversions. Each first writes what the scanner has put out.
  Diversions& output();
  int diversion() const { return output_.current(); }
  void divert(int number);
  void undivert(int number);
  void undivert_all();
  void write_verbatim(std::string_view text, const Place& place);

  // Expansions.
  // Runs a macro whose arguments hold no references, unless it takes them.
  void run_indirectly(Definition& definition, const Arguments& arguments, const Place& place);
  void start_expansion(const Place& place) { input.start_text(place); }
  void count_expansion(std::size_t size) { pushed_ += size; }
  // Counts other work towards the limit on rescanning, as so many bytes.
  void count_work(std::uint64_t size) {
    if (size > most_pushed_ - std::min(most_pushed_, pushed_))
      throw LimitReached{LimitReached::kRescans};
    most_pushed_ -= size;
  }
  // Prepends the arguments from `first` on, with commas between them.
  void prepend_arguments(const Arguments& arguments, std::size_t first, bool quoted);
  // Makes a builtin the next token, as `defn` does.
  void give_builtin(const Builtin& builtin) { given_builtin_ = &builtin; }
  // Fast path: an expansion that the scanner would only copy (a number, or one balanced string) can
  // skip the rescan. If takes_plain_text(), give its value, which must last until the call ends.
  bool takes_plain_text() const { return compiles_ && syntax.key() != 0 && !calls.top->traced; }
  void give_plain_text(std::string_view text) { given_text_ = text; }
  char number_text[2 * kSlack] = {};
  // Skips the rest of the line. False if the input ends first.
  bool skip_line();

  // References: fast/references.cpp.
  bool same_text(std::string_view left, std::string_view right) const;
  // `text`, or a copy without references that lasts until the call ends.
  std::string_view flat(std::string_view text);
  Arguments flat(const Arguments& arguments);

 private:
  friend class Natives;
  friend class Interpreter;

  struct Stop {};
  struct Wrapped {
    std::string text;
    Place place;
  };

  // expander.cpp
  template <bool kByToken>
  void scan();
  bool call_macro(Symbol& symbol);
  void start_argument();
  void finish_call();
  void run(Definition& definition, const Arguments& arguments, const Place& place);
  void make_room() { calls.make_room(input.window_size()); }

  // calling.hpp
  void count_call(const Symbol& symbol);
  void open_call(Symbol& symbol, const Place& place);
  bool are_balanced(const CallFrame& frame, const Arguments& arguments) const;
  bool may_skip_frame(const Symbol& symbol) const;
  bool is_counter(const Symbol& symbol) const;
  bool skip_line_at_once(const Symbol& symbol);
  void skip_leading_spaces();
  void take_given();
  void pass_on_output();

  // scanner.cpp
  enum class Token { kNone, kText, kEnd };
  Token read_nul();
  TokenKind read_doubtful();
  std::size_t read_rest_of_name(std::size_t size);
  void read_rest_of_string(std::size_t depth, const char* opening, std::size_t size);
  void read_string();
  void read_comment();
  bool at_delimiter(const std::string& delimiter);
  bool at_parenthesis(std::string_view name);
  void skip_spaces();
  void take(std::size_t count);
  void skip(std::size_t count);
  void cut_at_nul(std::size_t size);
  [[noreturn]] void fail_at_end(const Place& place, std::size_t size, Diagnostic::Kind kind);

  // watch.cpp
  void end_placed_token(std::size_t size, const Place& place);
  void run_watched(CallFrame& frame, const Arguments& arguments);

  // substitute.cpp
  void substitute(Definition& definition, const Arguments& arguments, const Place& place);
  void prepend_each(const Arguments& arguments, std::size_t first, std::size_t end, bool quoted);

  // fast/references.cpp
  bool splice_reference();
  bool copy_reference();
  bool prepend_by_reference(const Arguments& arguments, std::size_t first);
  void note_reference();

  // limits.cpp
  void check_work();
  void report_limit(LimitReached limit);
  std::vector<std::string> cycle() const;

  // machine.cpp
  void report(Severity severity, Diagnostic::Kind kind, const Place& place, std::string text,
              std::vector<std::string> macros = {});
  void write_output(char* end);
  void stop(int status);
  void check_macro_sequence(std::string_view name, const Definition& definition);
  void before_read() override;
  void file_ended(const Place& end, const Place* next) override;
  void file_resumed() override;

  // Work is counted for the limits, and `next_check_` is the call that must look at them.
  std::uint64_t call_count_ = 0;
  std::uint64_t next_check_ = 0;
  std::uint64_t calls_at_last_read_ = 0;
  std::uint64_t pushed_ = 0;  // Bytes of all expansions.
  std::uint64_t most_pushed_ = 0;
  std::size_t unfinished_ = 0;  // The bytes of a token that is still being read.
  const Builtin* given_builtin_ = nullptr;
  std::string_view given_text_;
  bool watched_ = false;    // The observer wants everything.
  bool shortcuts_ = false;  // Fast paths may be taken.
  bool compiles_ = false;   // Those too that put out text without a look at its tokens.
  bool file_changed_ = false;
  std::array<const Symbol*, 512> recent_{};  // The last macros called, by call count.

  Diversions output_;
  SyncLines sync_;
  Observer* observer_ = nullptr;
  std::vector<CallEvent::Argument> event_arguments_;
  std::span<const Builtin> builtins_;
  std::vector<Wrapped> wrapped_;
  std::set<std::string, std::less<>> file_names_;
  std::vector<Argument> flat_arguments_;
  std::vector<Buffer> flat_texts_;
  int status_ = 0;
  bool stopped_ = false;
  bool exited_ = false;
};

}  // namespace acm4
