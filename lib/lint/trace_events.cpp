#include "lint/trace_events.hpp"

#include <algorithm>

#include "autotools/autoheader/header_template.hpp"
#include "base/quadrigraphs.hpp"
#include "base/text.hpp"

namespace acm4::lint {
namespace {

using enum TraceEvent::Kind;

struct TracedMacro {
  std::string_view name;
  TraceEvent::Kind kind;
};

constexpr TracedMacro kTraced[] = {
    {"m4_provide", kProvides},         {"AC_REQUIRE", kRequires},
    {"m4_require", kRequires},         {"AC_REQUIRE_SHELL_FN", kRequires},
    {"AM_CONDITIONAL", kConditional},  {"AC_ARG_ENABLE", kOption},
    {"AC_ARG_WITH", kOption},          {"AC_DEFINE_TRACE_LITERAL", kDefine},
    {"AH_OUTPUT", kTemplate},          {"AC_CONFIG_HEADERS", kHeader},
    {"AC_REQUIRE_AUX_FILE", kAuxFile}, {"_m4_warn", kWarning},
    {"_AC_ENABLE_IF", kOption},
};

constexpr std::size_t kMostEvents = 2'000'000;
constexpr std::size_t kLongestText = 300;

// Each line of m4sugar's stack has the form "FILE:LINE: NAME is expanded from...".
std::vector<std::string> macros_in(std::string_view stack) {
  constexpr std::size_t kMostMacros = 100;
  std::vector<std::string> macros;
  for (const std::string_view line : split(stack, "\n")) {
    const std::size_t end = line.rfind(" is expanded from");
    if (end != kNowhere && macros.size() < kMostMacros) macros.emplace_back(name_before(line, end));
  }
  return macros;
}

}  // namespace

std::string option_variable(std::string_view kind, std::string_view option) {
  std::string variable = std::string(kind) + "_" + std::string(option);
  std::ranges::replace_if(
      variable, [](char c) { return !continues_name(c); }, '_');
  return variable;
}

std::vector<std::string> plain_words_of(const Document& document) {
  std::vector<std::string> words;
  for (const MacroFile* file : document.macros.own_files()) {
    for (const MacroDefinition& definition : file->definitions) {
      if (!definition.is_variable() && !syntax::looks_like_macro(definition.name))
        words.emplace_back(definition.name);
    }
  }
  return words;
}

TraceRecorder::TraceRecorder(std::string path, const std::vector<std::string>& plain_words,
                             Engine& engine, std::vector<TraceEvent>& events)
    : path_(std::move(path)), engine_(engine), events_(events) {
  for (const TracedMacro& macro : kTraced) engine.trace(macro.name);
  for (const std::string& word : plain_words) {
    if (!engine.is_defined(word)) engine.trace(word);
  }
}

bool TraceRecorder::traced(const CallEvent& call) {
  if (events_.size() >= kMostEvents) return true;
  const int line = call.position.file == path_ ? call.position.line : 0;
  const auto* const macro = std::ranges::find(kTraced, call.name, &TracedMacro::name);
  if (macro == std::end(kTraced)) {
    if (plain_words_.emplace(call.name, line).second)
      events_.push_back({kPlainWord, std::string(call.name), line});
    return true;
  }
  const auto argument = [&call](std::size_t index) {
    return index < call.arguments.size() ? call.arguments[index].text : std::string_view();
  };
  if (macro->kind == kTemplate) {
    std::string text(argument(1));
    replace_quadrigraphs(text);
    for (const std::string_view symbol : autotools::symbols_in_template(text))
      events_.push_back({kTemplate, std::string(symbol), line});
    return true;
  }
  TraceEvent& event = events_.emplace_back(
      TraceEvent{macro->kind, std::string(argument(0).substr(0, kLongestText)), line});
  if (call.name == "AC_REQUIRE_SHELL_FN") {
    // A test in a shell function needs the compiler each time, but says so only the first.
    event.name = "AC_LANG_COMPILER(" + engine_.definition("_AC_LANG").value_or("") + ")";
  } else if (call.name == "_AC_ENABLE_IF") {
    // Libtool 2.5 keeps its old --with-pic by this macro alone.
    event.name = option_variable(event.name, trim(argument(1).substr(0, kLongestText)));
  } else if (event.kind == kOption) {
    event.name = option_variable(call.name == "AC_ARG_WITH" ? "with" : "enable", trim(event.name));
  } else if (event.kind == kWarning) {
    event.message = argument(1).substr(0, kLongestText);
    event.stack = macros_in(argument(2));
  }
  return true;
}

}  // namespace acm4::lint
