#include "lint/model/test_programs.hpp"

#include <algorithm>
#include <set>

#include "base/text.hpp"

namespace acm4::lint {
namespace {

using shell::kUnknown;
using shell::Redirection;

class Lexer {
 public:
  explicit Lexer(TestProgram& program) : program_(program), text_(program.text) {}

  void run() {
    while ((next_ = skip(text_, next_, is_space)) < text_.size()) {
      const std::string_view rest = text_.substr(next_);
      if (rest.starts_with("/*")) {
        next_ = std::min(text_.find("*/", next_ + 2), text_.size() - 2) + 2;
      } else if (rest.starts_with("//")) {
        next_ = line_end(text_, next_);
      } else if (rest[0] == '#') {
        read_directive();
      } else {
        read_token();
      }
    }
  }

 private:
  void read_directive() {
    std::size_t end = line_end(text_, next_);
    while (end < text_.size() && text_[end - 1] == '\\') end = line_end(text_, end + 1);
    const std::string_view line = Span{std::exchange(next_, end), end}.in(text_);
    std::string_view rest = trim_start(line.substr(1));
    const std::string_view directive = take_word(rest);
    rest = trim_start(rest);
    conditions_ += directive.starts_with("if") ? 1 : directive == "endif" ? -1 : 0;
    if (directive == "define" || directive == "undef") {
      const std::string_view name = take_word(rest);
      (directive == "undef" ? program_.undefines : program_.defines)
          .push_back({line, name, trim(rest.substr(0, rest.find("/*"))), conditions_ > 0});
      if (rest.starts_with(kUnknown)) program_.has_unknown_declarations = true;
    } else if (directive == "include") {
      const bool is_plain = is_one_of(at(rest, 0), "<\"");
      rest = trim_start(rest, "<\"");
      program_.headers.push_back(
          {line, rest.substr(0, rest.find_first_of(">\"")), {}, conditions_ > 0});
      if (!is_plain || !shell::is_known(program_.headers.back().name))
        program_.has_unknown_declarations = true;
    }
  }

  std::size_t end_of_literal() const {
    std::size_t end = next_ + 1;
    while (end < text_.size() && text_[end] != text_[next_] && text_[end] != '\n')
      end += text_[end] == '\\' ? 2 : 1;
    return std::min(end + 1, text_.size());
  }

  void read_token() {
    const std::size_t begin = next_;
    const char first = text_[begin];
    const auto is_in_word = [](char c) { return continues_name(c) || c == kUnknown; };
    CToken token;
    if (is_in_word(first)) {
      next_ = skip(text_, next_, is_in_word);
      token.kind = !shell::is_known(Span{begin, next_}.in(text_)) ? CToken::Kind::kUnknown
                   : starts_name(first)                           ? CToken::Kind::kName
                                                                  : CToken::Kind::kOther;
    } else {
      next_ = is_one_of(first, "\"'") ? end_of_literal()
                                      : begin + (text_.substr(begin, 2) == "->" ? 2 : 1);
    }
    token.text = Span{begin, next_}.in(text_);
    braces_ -= first == '}' ? 1 : 0;
    parentheses_ -= first == ')' ? 1 : 0;
    token.is_conditional = conditions_ > 0;
    token.braces = braces_;
    token.parentheses = parentheses_;
    braces_ += first == '{' ? 1 : 0;
    parentheses_ += first == '(' ? 1 : 0;
    if (token.kind == CToken::Kind::kUnknown && token.braces == 0 && token.parentheses == 0)
      program_.has_unknown_declarations = true;
    program_.tokens.push_back(token);
  }

  TestProgram& program_;
  std::string_view text_;
  std::size_t next_ = 0;
  int braces_ = 0;
  int parentheses_ = 0;
  int conditions_ = 0;
};

// A variable that the script never sets is meant to come from elsewhere, so it counts as unknown.
void expand_into(TestProgram& program, const Model& model) {
  for (const shell::Part& part : program.word->parts) {
    const std::string_view text =
        model.run.texts_of(part, program.step->state).sole_literal().value_or(shell::kUnknownText);
    const bool is_written = part.kind == shell::Part::Kind::kText;
    program.text += text;
    for (std::size_t i = 0; i < text.size(); ++i)
      program.offsets.push_back(static_cast<std::uint32_t>(part.span.begin + (is_written ? i : 0)));
  }
}

std::string_view ending_of_language(const Model& model, const Step& step) {
  const Value* const ending = model.run.value_of("ac_ext", step.state);
  return ending != nullptr ? ending->texts.sole_literal().value_or("") : "";
}

// The ending of the file `conftest.*` that a step writes anew. It is empty if there is none.
std::string_view ending_written_by(const Model& model, const Step& step) {
  constexpr std::string_view kStem = "conftest.";
  const auto& redirections = step.command->redirections;
  const auto target =
      std::ranges::find(redirections, Redirection::Kind::kWrite, &Redirection::kind);
  if (target == redirections.end()) return {};
  const std::string_view name =
      model.run.texts_of(*target->word, step.state).sole_literal().value_or("");
  return name.starts_with(kStem) ? name.substr(kStem.size()) : "";
}

}  // namespace

Span TestProgram::span_of(std::string_view part) const {
  const std::size_t begin = offsets[static_cast<std::size_t>(part.data() - text.data())];
  return {begin, begin + part.size()};
}

bool TestProgram::includes(std::string_view header) const {
  return std::ranges::count(headers, header, &Directive::name) > 0;
}

bool TestProgram::mentions_macro(std::string_view name) const {
  return std::ranges::count(defines, name, &Directive::name) +
             std::ranges::count(undefines, name, &Directive::name) >
         0;
}

std::size_t TestProgram::after_parentheses(std::size_t open) const {
  constexpr std::size_t kMostTokens = 200;
  const std::size_t end = std::min(tokens.size(), open + kMostTokens);
  std::size_t close = open + 1;
  while (close < end && tokens[close].parentheses > tokens[open].parentheses) ++close;
  return close + 1;
}

bool TestProgram::defines_function_at(std::size_t index) const {
  if (tokens[index].kind != CToken::Kind::kName || text_at(index + 1) != "(") return false;
  const std::size_t after = after_parentheses(index + 1);
  return text_at(after) == "{" || (after > index + 3 && is_among(text_at(after), "int char long"));
}

std::deque<TestProgram> find_test_programs(const Model& model) {
  std::deque<TestProgram> programs;
  std::set<std::pair<const shell::Word*, std::string>> seen;
  const auto add = [&](const Step& step, const shell::Word& word, const Probe* probe,
                       std::string_view ending) {
    if (!is_among(ending, "c cc cpp cxx C") || step.is_evaluated ||
        !model.expansion.has_users_text(word))
      return;
    TestProgram& program = programs.emplace_back();
    program.step = &step;
    program.word = &word;
    program.probe = probe;
    program.is_cxx = ending != "c";
    program.is_prologue = probe != nullptr && probe->step == &step;
    expand_into(program, model);
    if (program.text.empty() || !seen.emplace(&word, program.text).second)
      return programs.pop_back();
    Lexer(program).run();
  };
  auto probe = model.probes.begin();
  for (const Step& step : model.run.steps) {
    while (probe != model.probes.end() && probe->step->index < step.index) ++probe;
    const Probe* const next = probe != model.probes.end() ? &*probe : nullptr;
    if (next != nullptr && next->step == &step && next->includes != nullptr)
      add(step, *next->includes, next, ending_of_language(model, step));
    const auto& redirections = step.command->redirections;
    const auto document =
        std::ranges::find(redirections, Redirection::Kind::kDocument, &Redirection::kind);
    if (document == redirections.end()) continue;
    // Autoconf's macros compile the program in the very next command, or give it to grep.
    const bool is_probed = next != nullptr && next->step->index == step.index + 1;
    if (is_probed || model.is_users(step) ||
        model.expansion.enclosing(model.origin_of(step), "AC_EGREP_CPP") == kNoOrigin)
      add(step, *document->word, is_probed ? next : nullptr, ending_written_by(model, step));
  }
  return programs;
}

FlagsInForce::FlagsInForce(const Model& model, const Step& step, bool is_cxx) {
  for (const std::string_view name :
       split(is_cxx ? "CXX CXXFLAGS CPPFLAGS" : "CC CFLAGS CPPFLAGS")) {
    const Value* const value = model.run.value_of(name, step.state);
    if (value == nullptr) continue;
    values_.push_back(value);
    const shell::TextList options = value->texts.options;
    for (const std::string_view word :
         split(options.empty() || value->texts.may_be_unset ? "" : options[0])) {
      const auto has_word = [word](std::string_view text) {
        return std::ranges::count(split(text), word) > 0;
      };
      if (std::ranges::all_of(options, has_word)) sure_words_.push_back(word);
    }
  }
}

bool FlagsInForce::surely_have(std::string_view word) const {
  return std::ranges::count(sure_words_, word) > 0;
}

}  // namespace acm4::lint
