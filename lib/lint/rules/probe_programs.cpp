// C that compilers once accepted and now refuse, so that a test answers "no" for a feature that is
// there: probe-implicit-int, probe-implicit-function and probe-nested-main.
#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "lint/check.hpp"
#include "lint/model/c_probe.hpp"

namespace acm4::lint {
namespace {

constexpr std::string_view kFunctionTable =
#include "standard_functions.inc"
    ;

using Headers = std::vector<std::string_view>;

struct StandardLibrary {
  StandardLibrary() {
    for (const auto& row : table_rows(kFunctionTable)) {
      const auto equals = std::ranges::find(row, "=");
      headers.insert(row.begin(), equals);
      for (auto name = equals + 1; name != row.end(); ++name)
        functions.emplace(*name, Headers(row.begin(), equals));
    }
  }

  std::map<std::string_view, Headers> functions;
  std::set<std::string_view> headers;
};

// The index of the token after the parenthesis that closes the one at `open`.
std::size_t after_parentheses(const Probe& probe, std::size_t open) {
  constexpr std::size_t kMostTokens = 200;
  const std::size_t end = std::min(probe.tokens.size(), open + kMostTokens);
  std::size_t close = open + 1;
  while (close < end && probe.tokens[close].parentheses > probe.tokens[open].parentheses) ++close;
  return close + 1;
}

// Whether a body follows the name at `index`, perhaps after parameters in the old style.
bool is_defined_at(const Probe& probe, std::size_t index) {
  if (probe.tokens[index].kind != CToken::Kind::kName || probe.text_at(index + 1) != "(")
    return false;
  const std::size_t after = after_parentheses(probe, index + 1);
  return probe.text_at(after) == "{" ||
         (after > index + 3 && is_among(probe.text_at(after), "int char long"));
}

bool starts_declaration(const Probe& probe, std::size_t index) {
  return index == 0 || is_among(probe.text_at(index - 1), "; } {");
}

bool lacks_type(const Probe& probe, std::size_t index) {
  const CToken& token = probe.tokens[index];
  if (token.kind != CToken::Kind::kName || token.parentheses > 0 ||
      probe.defined.contains(token.text) || looks_like_macro(token.text))
    return false;
  std::size_t first = index;
  while (is_among(probe.text_at(first - 1), "static extern register const volatile inline"))
    --first;
  if (!starts_declaration(probe, first)) return false;
  if (token.braces == 0 && is_defined_at(probe, index) && !token.text.starts_with("__"))
    return true;
  // A name after `static` or the like is a type, unless the declaration ends there.
  return first < index &&
         !is_among(token.text, "int long short char unsigned signed float double void") &&
         (is_among(probe.text_at(index + 1), "= ; ,") ||
          (probe.text_at(index + 1) == "(" && probe.text_at(index + 2) == ")"));
}

void check_probe_implicit_int(Check& check) {
  for (const Probe& probe : check.model().probes()) {
    for (std::size_t i = 0; i < probe.tokens.size(); ++i) {
      if (!lacks_type(probe, i)) continue;
      const CToken& token = probe.tokens[i];
      Diagnostic& finding =
          check.warn(token.source,
                     shown(token.text) +
                         " has no type, which GCC 14 and Clang 16 refuse, so the test answers 'no'",
                     "put 'int' before it");
      offer_fix(finding, {{token.source.begin, token.source.begin, "int "}},
                {Change::kText, "int "});
      break;
    }
  }
}

// Whether the name at `index` is being declared, and not called.
bool is_declared_at(const Probe& probe, std::size_t index) {
  std::size_t type = index - 1;
  while (probe.text_at(type) == "*" ||
         (probe.text_at(type) == "(" && probe.text_at(type + 1) == "*"))
    --type;
  const std::string_view before = probe.text_at(type);
  if (probe.tokens[index].braces == 0 && probe.tokens[index].parentheses == 0) return true;
  if (type + 1 < index)
    return is_among(before, "void char int FILE long") || probe.text_at(index + 1) != "(";
  // In `char *a (), *b ();` the second name follows a comma.
  return is_name(before) && !is_among(before, "return else do sizeof case");
}

// The calls of standard functions that the probe does not declare. Those that the
// preprocessor may leave out come last.
std::vector<const CToken*> undeclared_calls(const Probe& probe, const StandardLibrary& library) {
  std::set<std::string_view> settled = probe.defined;
  std::vector<const CToken*> calls;
  for (std::size_t i = 0; i < probe.tokens.size(); ++i) {
    const CToken& token = probe.tokens[i];
    const auto found = library.functions.find(token.text);
    if (found == library.functions.end() || is_among(probe.text_at(i - 1), ". -> :")) continue;
    const bool is_declared = is_declared_at(probe, i);
    if (is_declared) settled.insert(token.text);
    if (probe.text_at(i + 1) == "(" && !settled.contains(token.text) &&
        std::ranges::none_of(found->second,
                             [&](auto header) { return probe.headers.contains(header); }))
      calls.push_back(&token);
  }
  std::ranges::stable_partition(calls, [](const CToken* call) { return !call->is_conditional; });
  return calls;
}

void check_probe_implicit_function(Check& check) {
  static const StandardLibrary library;
  for (const Probe& probe : check.model().probes()) {
    // The program may be Fortran, which has no semicolons and no headers.
    const bool is_c = std::ranges::count(probe.tokens, ";", &CToken::text) > 0 ||
                      !probe.headers.empty() ||
                      (probe.has_main_supplied && probe.text_at(probe.tokens.size() - 1) == ")" &&
                       probe.text_at(2) != "*");
    const std::vector<const CToken*> calls = undeclared_calls(probe, library);
    if (calls.empty() || probe.has_unknown_declarations || !is_c) continue;
    // Another library's header may well include the standard one.
    const bool is_sure = !calls[0]->is_conditional &&
                         std::ranges::all_of(probe.headers, [](const std::string& header) {
                           return library.headers.contains(header);
                         });
    std::set<std::string_view> headers;
    std::string help;
    for (const CToken* call : calls) {
      const std::string_view header = library.functions.at(call->text)[0];
      if (headers.insert(header).second)
        help += (help.empty() ? "include <" : " and <") + std::string(header) + ">";
    }
    check.report(is_sure ? Severity::kWarning : Severity::kNote, calls[0]->source,
                 shown(calls[0]->text) + (is_sure ? " is not declared" : " may not be declared") +
                     " here, which GCC 14 and Clang 16 refuse, so the test answers 'no'",
                 help);
  }
}

void check_probe_nested_main(Check& check) {
  for (const Probe& probe : check.model().probes()) {
    for (std::size_t i = 0; i < probe.tokens.size() && probe.has_main_supplied; ++i) {
      const CToken& token = probe.tokens[i];
      if (token.text != "main" || !is_defined_at(probe, i) || probe.defined.contains("main"))
        continue;
      check.warn(token.source,
                 token.braces > 0 ? "Autoconf puts this inside its own 'main', so Clang refuses "
                                    "it, and GCC never runs it"
                                  : "Autoconf adds a 'main' of its own, so the test never compiles",
                 "give only the statements, or the whole program to AC_LANG_SOURCE");
      break;
    }
  }
}

}  // namespace

const Rule rules::probe_implicit_int{.name = "probe-implicit-int",
                                     .group = "probes",
                                     .check = check_probe_implicit_int,
                                     .stage = Rule::Stage::kMeaning};
const Rule rules::probe_implicit_function{.name = "probe-implicit-function",
                                          .group = "probes",
                                          .check = check_probe_implicit_function,
                                          .stage = Rule::Stage::kMeaning};
const Rule rules::probe_nested_main{.name = "probe-nested-main",
                                    .group = "probes",
                                    .check = check_probe_nested_main,
                                    .stage = Rule::Stage::kMeaning};

}  // namespace acm4::lint
