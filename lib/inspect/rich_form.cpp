#include <algorithm>
#include <set>
#include <tuple>

#include "base/text.hpp"
#include "diagnostics/m4sugar_error.hpp"
#include "diagnostics/terminal_form.hpp"
#include "inspect/explanation.hpp"
#include "syntax/balance.hpp"

namespace acm4::inspect {
namespace {

constexpr std::size_t kMostNotes = 24;  // Of a longer chain, the two ends are shown.
constexpr std::size_t kMostLines = 12;  // The same goes for a longer message, in the short form.

// The well-known macros, and those that the engine found open.
class OpenCalls final : public syntax::Vocabulary {
 public:
  explicit OpenCalls(const std::vector<std::string>& names) : names_(names) {}
  bool is_macro(std::string_view name) const override {
    return std::ranges::count(names_, name) != 0 || Vocabulary::is_macro(name);
  }

 private:
  const std::vector<std::string>& names_;
};

class Page {
 public:
  Page(const Explanation& explanation, Sources& sources, const Style& style)
      : explanation_(explanation),
        diagnostic_(explanation.diagnostic),
        sources_(sources),
        style_(style) {}

  std::string write() {
    const ChainLink* const head = headline_frame();
    const std::optional<syntax::Imbalance> imbalance = find_imbalance();

    std::string_view rest = trim_end(diagnostic_.message);
    add(head != nullptr ? head->call : own_location(), diagnostic_.severity, take_line(rest));
    add_more_lines(rest);
    if (imbalance) {
      add(sources_.at_offset(diagnostic_.location.file, imbalance->offset, 1), Severity::kNote,
          "the likely culprit: " + syntax::describe(*imbalance, style_.quotes));
    } else if (const std::optional<Diagnostic>& finding = explanation_.finding) {
      add(finding->location, Severity::kNote,
          "the likely culprit: " + finding->message + " [" + finding->rule + "]");
      if (!finding->help.empty()) text_ += "        fix: " + printable(finding->help) + "\n";
    }
    explanation_.chain.empty() ? add_stack() : add_chain(head);
    if (folded_ != 0) {
      add({}, Severity::kNote,
          (folded_ == 1 ? "1 more call is" : std::to_string(folded_) + " more calls are") +
              " inside the macro library; --detail=full shows all");
    }
    if (!diagnostic_.help.empty()) add({}, Severity::kNote, diagnostic_.help);
    return text_;
  }

 private:
  // A call that is left open is often closed by a `)` of the shell, and then fails in some other
  // way.
  std::optional<syntax::Imbalance> find_imbalance() {
    const bool is_open = diagnostic_.kind == Diagnostic::Kind::kOpenQuote ||
                         diagnostic_.kind == Diagnostic::Kind::kOpenCall;
    if (!explanation_.is_first_error && !is_open) return std::nullopt;
    const auto found =
        syntax::likely_imbalance(source(), style_.quotes, OpenCalls(diagnostic_.macros));
    return is_open || (found && found->fatal) ? found : std::nullopt;
  }

  // A message may quote all the text that an open call has swallowed, so the short form cuts it.
  void add_more_lines(std::string_view rest) {
    const auto count = static_cast<std::size_t>(std::ranges::count(rest, '\n')) + 1;
    const bool is_cut = style_.is_short && count > kMostLines;
    for (std::size_t nth = 0; !rest.empty(); ++nth) {
      const std::string_view line = take_line(rest);
      if (!is_cut || nth == 0 || rest.empty()) {
        text_ += "        " + printable(with_shown_path(line)) + "\n";
      } else if (nth == 1) {
        text_ += "        (" + std::to_string(count - 2) + " more lines)\n";
      }
    }
  }

  // m4sugar starts some lines of a message with a place.
  std::string with_shown_path(std::string_view line) const {
    const std::string file(line.substr(0, line.find(':')));
    return is_library_file(file) ? style_.paths.of(file).append(line.substr(file.size()))
                                 : std::string(line);
  }

  bool is_folded(std::string_view file) const { return style_.is_short && is_library_file(file); }

  std::string_view source() { return sources_.text_of(diagnostic_.location.file); }

  // The innermost call that stands in the input itself. A word that was never expanded is fixed
  // where it is written, even in a definition.
  const ChainLink* headline_frame() const {
    const ChainLink* head = nullptr;
    for (const ChainLink& frame : explanation_.chain) {
      const bool is_word = explanation_.is_forbidden_word() && &frame == &explanation_.chain.back();
      if ((frame.is_in_input || is_word) && !is_library_file(frame.call.file)) head = &frame;
    }
    // What went wrong in an included file is not the fault of the line that included it.
    const bool is_further_in = head != nullptr && !explanation_.is_forbidden_word() &&
                               head->call.file != diagnostic_.location.file &&
                               !is_library_file(diagnostic_.location.file);
    return is_further_in ? nullptr : head;
  }

  Location own_location() {
    const std::string& file = diagnostic_.location.file;
    const int line = diagnostic_.location.line;
    if (line == 0) {
      Location program;
      program.file = style_.program;
      return program;
    }
    if (diagnostic_.kind == Diagnostic::Kind::kOpenQuote) return open_quote();
    if (diagnostic_.subject.empty() && diagnostic_.stack.size() > 1) {
      return sources_.at_line(file, line, parse_stack_entry(diagnostic_.stack.end()[-2]).macro);
    }
    if (diagnostic_.subject.empty() && diagnostic_.severity == Severity::kWarning)
      return unnamed_warning();
    return sources_.find(file, line, diagnostic_.subject)
        .value_or(sources_.at_line(file, line, diagnostic_.subject));
  }

  // Any call on the line may have led to `m4_warn`, so all of it is marked unless it says that
  // name.
  Location unnamed_warning() {
    const std::string& file = diagnostic_.location.file;
    const int line = diagnostic_.location.line;
    if (const auto call = sources_.find(file, line, "m4_warn")) return *call;
    const std::string text = sources_.at_line(file, line).source_line;
    return sources_.at_line(file, line, trim_end(trim_start(text)));
  }

  // The outermost quote that its line does not close.
  Location open_quote() {
    const std::string& file = diagnostic_.location.file;
    const int line = diagnostic_.location.line;
    const LineIndex lines(source());
    const std::string_view text = lines.text_of(line);
    const bool has_brackets = text.find(style_.quotes.open) == text.npos;
    const syntax::Quotes quotes = has_brackets ? syntax::Quotes() : style_.quotes;
    std::size_t depth = 0;
    std::size_t opener = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
      if (text[at] == quotes.open[0] && depth++ == 0) opener = at;
      if (text[at] == quotes.close[0] && depth > 0) --depth;
    }
    if (depth == 0 || line > lines.line_count()) return sources_.at_line(file, line);
    return sources_.at_offset(file, lines.start_of(line) + opener, 1);
  }

  void add_stack() {
    for (std::size_t left = diagnostic_.stack.size(); left > 1; --left) {
      const StackEntry entry = parse_stack_entry(diagnostic_.stack[left - 2]);
      const std::string_view file = entry.file_and_line.substr(0, entry.file_and_line.rfind(':'));
      if (is_folded(file)) {
        ++folded_;
        continue;
      }
      add({style_.paths.of(std::string(file)).append(entry.file_and_line.substr(file.size()))},
          Severity::kNote, "inside " + std::string(entry.macro) + ", which is defined here");
    }
  }

  // Indices into the chain. Files that include each other pass the same calls again and again.
  std::vector<std::size_t> distinct_calls() const {
    std::set<std::tuple<std::string_view, std::string_view, int>> includes;
    std::vector<std::size_t> calls;
    for (std::size_t at = 0; at < explanation_.chain.size(); ++at) {
      const ChainLink& frame = explanation_.chain[at];
      if (!frame.name.ends_with("include") || is_library_file(frame.call.file) ||
          includes.emplace(frame.name, frame.call.file, frame.call.line).second) {
        calls.push_back(at);
      }
    }
    return calls;
  }

  void add_chain(const ChainLink* head) {
    std::vector<std::size_t> calls = distinct_calls();
    folded_ = std::erase_if(
        calls, [&](std::size_t at) { return is_folded(explanation_.chain[at].call.file); });
    const std::size_t count = calls.size();
    for (std::size_t nth = 0; nth < count; ++nth) {
      const std::size_t at = calls[nth];
      const ChainLink& frame = explanation_.chain[at];
      if (count > kMostNotes && nth >= kMostNotes / 2 && nth < count - kMostNotes / 2) {
        if (nth > kMostNotes / 2) continue;
        add({}, Severity::kNote, "(" + std::to_string(count - kMostNotes) + " more calls)");
      } else if (&frame != head) {
        Location call = frame.call;
        if (is_library_file(call.file)) call.source_line.clear();
        add(call, Severity::kNote, describe_call(at));
      }
    }
  }

  std::string describe_call(std::size_t at) const {
    const ChainLink& frame = explanation_.chain[at];
    if (!frame.required_by.empty()) return frame.required_by + " requires " + frame.name;
    const bool is_word = explanation_.is_forbidden_word() && at + 1 == explanation_.chain.size();
    if (at == 0 || explanation_.chain[at - 1].name.ends_with("include") ||
        (!is_word && is_folded(explanation_.chain[at - 1].call.file))) {
      return "inside this call of " + frame.name;
    }
    return explanation_.chain[at - 1].name + (is_word ? " writes " : " calls ") + frame.name;
  }

  // The heading has no column, so that it starts with the `file:line: ` that every editor knows.
  void add(const Location& location, Severity severity, std::string_view message) {
    Diagnostic heading;
    heading.severity = severity;
    heading.location.file = location.line != 0 ? style_.paths.of(location.file) : location.file;
    heading.location.line = location.line;
    heading.message = message;
    text_ += terminal_form(heading, style_.colour) + excerpt(location, style_.colour);
  }

  const Explanation& explanation_;
  const Diagnostic& diagnostic_;
  Sources& sources_;
  const Style& style_;
  std::string text_;
  std::size_t folded_ = 0;  // How many calls inside the library have been left out.
};

}  // namespace

std::string rich_form(const Explanation& explanation, Sources& sources, const Style& style) {
  return Page(explanation, sources, style).write();
}

}  // namespace acm4::inspect
