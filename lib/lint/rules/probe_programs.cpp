// C that compilers once accepted and now refuse, so that a test answers "no" for a feature that is
// there: probe-implicit-int, probe-implicit-function and probe-nested-main.
#include <algorithm>
#include <set>

#include "lint/inquiry.hpp"
#include "lint/model/standard_library.hpp"

namespace acm4::lint {
namespace {

bool is_compiled(const TestProgram& program) {
  return !program.is_prologue &&
         (program.probe == nullptr || program.probe->kind != Probe::Kind::kPreprocess);
}

bool lacks_type(const TestProgram& program, std::size_t index) {
  const CToken& token = program.tokens[index];
  if (token.kind != CToken::Kind::kName || token.parentheses > 0 ||
      program.mentions_macro(token.text))
    return false;
  // A header may have a macro that stands for a whole declaration.
  if (!program.headers.empty() && std::ranges::none_of(token.text, is_lower)) return false;
  std::size_t first = index;
  while (is_among(program.text_at(first - 1), "static extern register const volatile inline"))
    --first;
  if (first > 0 && !is_among(program.text_at(first - 1), "; } {")) return false;
  if (token.braces == 0 && program.defines_function_at(index) && !token.text.starts_with('_'))
    return true;
  // A name after `static` or the like is a type, unless the declaration ends there.
  return first < index &&
         !is_among(token.text, "int long short char unsigned signed float double void") &&
         (is_among(program.text_at(index + 1), "= ; ,") ||
          (program.text_at(index + 1) == "(" && program.text_at(index + 2) == ")"));
}

void ask_probe_implicit_int(Inquiry& inquiry) {
  for (const TestProgram& program : inquiry.programs()) {
    for (std::size_t i = 0; i < program.tokens.size() && is_compiled(program); ++i) {
      const CToken& token = program.tokens[i];
      const auto source = lacks_type(program, i)
                              ? inquiry.expansion.source_of(program.span_of(token.text))
                              : std::nullopt;
      if (!source || (program.is_cxx && token.text != "main")) continue;
      Finding& finding = inquiry.warn(
          source,
          shown(token.text) +
              " has no type, which GCC 14 and Clang 16 refuse, so the test answers 'no'",
          "put 'int' before it");
      offer_fix(finding, {{source->span.begin, source->span.begin, "int "}},
                {Change::kText, "int "});
      break;
    }
  }
}

// Whether the name at `index` is being declared, and not called.
bool is_declared_at(const TestProgram& program, std::size_t index) {
  std::size_t type = index - 1;
  while (program.text_at(type) == "*" ||
         (program.text_at(type) == "(" && program.text_at(type + 1) == "*"))
    --type;
  const std::string_view before = program.text_at(type);
  // Apple's blocks are declared as `(^name)`.
  if (before == "^" && program.text_at(type - 1) == "(") return true;
  if (program.tokens[index].braces == 0 && program.tokens[index].parentheses == 0) return true;
  if (type + 1 < index)
    return is_among(before, "void char int FILE long") || program.text_at(index + 1) != "(";
  if (before == ",") {
    // In `char *a (), *b ();` the second name follows a comma.
    while (type > 0 && !is_among(program.text_at(type - 1), "; { }")) --type;
    return is_among(program.text_at(type), "extern void char int long double");
  }
  return !before.empty() && !is_digit(before[0]) &&
         (continues_name(before[0]) || before[0] == shell::kUnknown) &&
         !is_among(before, "return else do sizeof case");
}

// Whether the name at `index` is called as a function of the system.
bool is_call_at(const TestProgram& program, std::size_t index) {
  const CToken& token = program.tokens[index];
  // Fortran has `write(*,*)`.
  return token.kind == CToken::Kind::kName && token.braces > 0 &&
         program.text_at(index + 1) == "(" && !is_among(program.text_at(index - 1), ". -> :") &&
         (program.text_at(index + 2) != "*" || program.text_at(index + 3) != ",");
}

// Names that a compiler knows by itself, before a parenthesis.
bool is_built_in(std::string_view name) {
  return name.starts_with('_') ||
         is_among(name,
                  "if for while switch return sizeof else do case asm typeof typeof_unqual alignof "
                  "alignas static_assert void char short int long float double signed unsigned "
                  "const volatile bool alloca main");
}

class UndeclaredCalls {
 public:
  UndeclaredCalls(Inquiry& inquiry, const TestProgram& program)
      : inquiry_(inquiry), program_(program) {}

  void report() {
    std::set<std::string_view> settled;
    std::vector<const CToken*> calls;
    for (std::size_t i = 0; i < program_.tokens.size(); ++i) {
      const CToken& token = program_.tokens[i];
      if (token.kind != CToken::Kind::kName) continue;
      // What stands in `__attribute__ ((...))` is no call.
      if (token.text.starts_with("__attr") && program_.text_at(i + 1) == "(")
        i = program_.after_parentheses(i + 1) - 1;
      if (is_declared_at(program_, std::min(i, program_.tokens.size() - 1)))
        settled.insert(token.text);
      if (!settled.contains(token.text) && &token == &program_.tokens[i] &&
          is_call_at(program_, i) && is_undeclared(token.text))
        calls.push_back(&token);
    }
    std::ranges::stable_partition(calls, [](const CToken* call) { return !call->is_conditional; });
    const auto source = calls.empty()
                            ? std::nullopt
                            : inquiry_.expansion.source_of(program_.span_of(calls[0]->text));
    if (!source) return;
    // Another library's header may well include the standard one.
    const bool is_sure = !calls[0]->is_conditional &&
                         std::ranges::all_of(program_.headers, [this](const Directive& one) {
                           return library_.headers.contains(one.name);
                         });
    Finding& finding = inquiry_.report(
        is_sure ? Severity::kWarning : Severity::kNote, source,
        shown(calls[0]->text) + (is_sure ? " is not declared" : " may not be declared") +
            " here, which GCC 14 and Clang 16 refuse, so the test answers 'no'",
        help_for(calls));
    finding.cure = cure_for(calls);
  }

 private:
  bool has_header_for(const StandardLibrary::Function& function) const {
    return std::ranges::any_of(function.headers,
                               [this](auto header) { return program_.includes(header); });
  }

  bool is_undeclared(std::string_view name) const {
    const auto is_defined = [name](const Define& define) { return define.symbol == name; };
    if (program_.mentions_macro(name) || std::ranges::any_of(inquiry_.model.defines, is_defined))
      return false;
    const auto found = library_.functions.find(name);
    if (found == library_.functions.end())
      return program_.headers.empty() && !program_.is_cxx && !is_built_in(name) &&
             std::ranges::any_of(name, is_lower);
    // Where the script has that macro at all, it has given thought to it.
    return !has_header_for(found->second) ||
           (found->second.needs_gnu_source && !program_.is_cxx && inquiry_.model.is_whole() &&
            !contains(inquiry_.expansion.text(), "_GNU_SOURCE"));
  }

  std::string help_for(const std::vector<const CToken*>& calls) const {
    std::set<std::string_view> headers;
    std::string help;
    for (const CToken* call : calls) {
      const auto found = library_.functions.find(call->text);
      if (found == library_.functions.end()) continue;
      if (has_header_for(found->second))
        return "call AC_USE_SYSTEM_EXTENSIONS, since it needs _GNU_SOURCE";
      if (headers.insert(found->second.headers[0]).second)
        help +=
            (help.empty() ? "include <" : " and <") + std::string(found->second.headers[0]) + ">";
    }
    return help.empty() ? "include its header, or declare it" : help;
  }

  // A call with no arguments may be there only to be linked, and would not fit its prototype. A
  // header that not every system has would change what the test asks.
  Cure cure_for(const std::vector<const CToken*>& calls) const {
    std::set<std::string_view> headers;
    for (const CToken* call : calls) {
      const auto found = library_.functions.find(call->text);
      if (found == library_.functions.end() || has_header_for(found->second)) continue;
      const std::string_view header = found->second.headers[0];
      const bool has_arguments =
          program_.text_at(static_cast<std::size_t>(call - program_.tokens.data()) + 2) != ")" ||
          call->text == "abort";
      if (!has_arguments || !is_among(header, "ctype.h stdio.h stdlib.h string.h unistd.h"))
        return {};
      headers.insert(header);
    }
    Cure cure{headers.empty() ? Cure::Kind::kNone : Cure::Kind::kLine};
    for (const std::string_view header : headers)
      cure.text.append("#include <").append(header).append(">\n");
    return cure;
  }

  Inquiry& inquiry_;
  const TestProgram& program_;
  const StandardLibrary& library_ = StandardLibrary::get();
};

void ask_probe_implicit_function(Inquiry& inquiry) {
  for (const TestProgram& program : inquiry.programs()) {
    if (is_compiled(program) && !program.has_unknown_declarations)
      UndeclaredCalls(inquiry, program).report();
  }
}

void ask_probe_nested_main(Inquiry& inquiry) {
  for (const TestProgram& program : inquiry.programs()) {
    const CToken* users = nullptr;
    bool is_supplied = false;
    for (std::size_t i = 0; i < program.tokens.size() && is_compiled(program); ++i) {
      const CToken& token = program.tokens[i];
      if (token.text != "main" || !program.defines_function_at(i) || program.mentions_macro("main"))
        continue;
      if (inquiry.expansion.is_users(program.span_of(token.text).begin)) {
        users = &token;
      } else {
        is_supplied = true;
      }
    }
    if (users == nullptr || !is_supplied) continue;
    inquiry.warn(
        inquiry.expansion.source_of(program.span_of(users->text)),
        users->braces > 0
            ? "Autoconf puts this inside its own 'main', so Clang refuses it, and GCC never runs it"
            : "Autoconf adds a 'main' of its own, so the test never compiles",
        "give only the statements, or the whole program to AC_LANG_SOURCE");
  }
}

}  // namespace

const Rule rules::probe_implicit_int{
    .name = "probe-implicit-int", .group = "probes", .ask = ask_probe_implicit_int};
const Rule rules::probe_implicit_function{
    .name = "probe-implicit-function", .group = "probes", .ask = ask_probe_implicit_function};
const Rule rules::probe_nested_main{
    .name = "probe-nested-main", .group = "probes", .ask = ask_probe_nested_main};

}  // namespace acm4::lint
