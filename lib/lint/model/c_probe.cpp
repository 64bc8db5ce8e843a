#include "lint/model/c_probe.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "lint/model/shell_text.hpp"

namespace acm4::lint {
namespace {

using namespace syntax;

constexpr std::string_view kDefaultIncludes =
    "stddef.h stdio.h stdlib.h string.h inttypes.h stdint.h strings.h sys/types.h sys/stat.h "
    "unistd.h";

bool is_supplied(char c) { return c == kCallMark || c == kParameterMark || c == '$' || c == '`'; }

// Adds the tokens of a stretch of a fragment to a probe.
class Lexer {
 public:
  Lexer(Probe& probe, const Fragment& fragment, Span span, int braces)
      : probe_(probe),
        fragment_(fragment),
        text_(std::string_view(fragment.text).substr(0, span.end)),
        next_(span.begin),
        braces_(braces) {}

  void run() {
    while ((next_ = skip(text_, next_, is_space)) < text_.size()) {
      const std::string_view rest = text_.substr(next_);
      if (rest.starts_with("/*")) {
        next_ = std::min(text_.find("*/", next_ + 2), text_.size() - 2) + 2;
      } else if (rest.starts_with("//")) {
        next_ = line_end(text_, next_);
      } else if (rest[0] == '#') {
        read_directive();
      } else if (!read_default_includes()) {
        read_token();
      }
    }
  }

 private:
  void read_directive() {
    std::size_t end = line_end(text_, next_);
    while (end < text_.size() && text_[end - 1] == '\\') end = line_end(text_, end + 1);
    std::string_view line = trim_start(Span{next_ + 1, end}.in(text_));
    next_ = end;
    const std::string_view directive = take_word(line);
    line = trim_start(line);
    conditions_ += directive.starts_with("if") ? 1 : directive == "endif" ? -1 : 0;
    if (directive == "define") probe_.defined.insert(name_at(line, 0));
    if (directive != "include") return;
    line = trim_start(line, "<\\\"");
    const std::string_view header = line.substr(0, line.find_first_of(">\\\""));
    probe_.headers.emplace(header);
    if (!is_literal(header)) probe_.has_unknown_declarations = true;
  }

  bool read_default_includes() {
    constexpr std::string_view kVariable = "$ac_includes_default";
    const CallSite* site = fragment_.site_at(next_);
    const bool is_call = site != nullptr && site->call->name == "AC_INCLUDES_DEFAULT" &&
                         (site->arguments.empty() || trim(site->arguments[0]->text).empty());
    if (!is_call && !text_.substr(next_).starts_with(kVariable)) return false;
    next_ += is_call ? 1 : kVariable.size();
    for (const std::string_view header : split(kDefaultIncludes)) probe_.headers.emplace(header);
    return true;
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
    CToken token;
    if (continues_name(first) || is_supplied(first)) {
      while (continues_name(at(text_, next_)) || is_supplied(at(text_, next_))) {
        const bool has_brace = text_.substr(next_).starts_with("${");
        next_ = has_brace ? std::min(text_.find('}', next_), text_.size() - 1) + 1 : next_ + 1;
      }
      const std::string_view word = Span{begin, next_}.in(text_);
      token.kind = !is_literal(word)    ? CToken::Kind::kUnknown
                   : starts_name(first) ? CToken::Kind::kName
                                        : CToken::Kind::kOther;
    } else {
      next_ = is_one_of(first, "\"'") ? end_of_literal()
                                      : begin + (text_.substr(begin, 2) == "->" ? 2 : 1);
    }
    token.text = Span{begin, next_}.in(text_);
    token.source = fragment_.source_of({begin, next_});
    braces_ -= first == '}' ? 1 : 0;
    parentheses_ -= first == ')' ? 1 : 0;
    token.is_conditional = conditions_ > 0;
    token.braces = braces_;
    token.parentheses = parentheses_;
    braces_ += first == '{' ? 1 : 0;
    parentheses_ += first == '(' ? 1 : 0;
    if (token.kind == CToken::Kind::kUnknown && token.braces == 0 && token.parentheses == 0)
      probe_.has_unknown_declarations = true;
    probe_.tokens.push_back(token);
  }

  Probe& probe_;
  const Fragment& fragment_;
  std::string_view text_;
  std::size_t next_;
  int braces_;
  int parentheses_ = 0;
  int conditions_ = 0;
};

// Whether only the preprocessor reads the program that this call makes.
bool is_only_preprocessed(const CallSite& site) {
  const CallSite* outer = site.fragment->site;
  return outer != nullptr &&
         is_among(outer->call->name, "AC_PREPROC_IFELSE AC_TRY_CPP AC_EGREP_CPP");
}

void add_arguments(const CallSite& site, std::vector<Probe>& probes) {
  const auto has = [&site](Purpose purpose) {
    return std::ranges::count(site.arguments, purpose, &Fragment::purpose) > 0;
  };
  const bool supplies_main =
      has(Purpose::kStatements) || is_among(site.call->name, "AC_LANG_PROGRAM AC_LANG_CALL");
  if ((!supplies_main && !has(Purpose::kProgram)) || is_only_preprocessed(site) ||
      site.call->name == "AC_PREPROC_IFELSE")
    return;
  Probe& probe = probes.emplace_back();
  probe.has_main_supplied = supplies_main;
  // Another macro may put declarations of its own around its arguments.
  probe.has_unknown_declarations =
      listed_signature(site.call->name) == nullptr && !has(Purpose::kIncludes) && supplies_main;
  for (const Fragment* argument : site.arguments) {
    const Purpose purpose = argument->purpose();
    if (purpose == Purpose::kIncludes || purpose == Purpose::kProgram ||
        purpose == Purpose::kStatements)
      Lexer(probe, *argument, {0, argument->text.size()}, purpose == Purpose::kStatements ? 1 : 0)
          .run();
  }
}

void add_here_documents(const Fragment& fragment, std::vector<Probe>& probes) {
  constexpr auto kHere = ShellScript::Zone::kHereDocument;
  const auto& zones = fragment.script->zones;
  const std::string_view text = fragment.text;
  for (auto i = text.find("<<"); i != kNowhere; i = text.find("<<", i + 2)) {
    const std::size_t begin = line_end(text, i) + 1;
    if (zones[i] == kHere || begin >= text.size() || zones[begin] != kHere) continue;
    std::size_t end = begin;
    while (end < text.size() && zones[end] == kHere) ++end;
    const std::string_view line = line_before(text, begin - 1);
    i = end - 2;
    if (contains(line, ">>") ||
        !(contains(line, "conftest.c") || contains(line, "conftest.$ac_ext")))
      continue;
    // The last line is the word that ends the document.
    const std::size_t last_line = std::max(begin, text.rfind('\n', end - 2) + 1);
    Lexer(probes.emplace_back(), fragment, {begin, last_line}, 0).run();
  }
}

}  // namespace

std::vector<Probe> find_probes(const Document& document) {
  std::vector<Probe> probes;
  for (const CallSite* site : document.outline->sites) add_arguments(*site, probes);
  for (const Fragment& fragment : document.outline->fragments) {
    if (fragment.is_surely_shell()) add_here_documents(fragment, probes);
  }
  return probes;
}

}  // namespace acm4::lint
