#include "base/text.hpp"
#include "lint/check.hpp"
#include "lint/model/model.hpp"

namespace acm4::lint {
namespace {

constexpr std::size_t kHelp = 1;

// "enable" or "with" for a macro that declares an option. It is empty for any other.
std::string kind_of(std::string_view macro) {
  return macro == "AC_ARG_ENABLE" ? "enable" : macro == "AC_ARG_WITH" ? "with" : "";
}

// The variable of the option that a call declares. It is empty if that is not known.
std::string variable_of(const CallSite& site) {
  const std::string kind = kind_of(site.call->name);
  if (kind.empty() || site.arguments.empty() || !is_literal(site.arguments[0]->text)) return {};
  return option_variable(kind, trim(site.arguments[0]->text));
}

// An option as a help text spells it.
struct ShownOption {
  Span span;
  std::string variable;  // It is empty if the text stands for several options.
};

std::vector<ShownOption> options_in(std::string_view text) {
  std::vector<ShownOption> options;
  for (auto i = text.find("--"); i != kNowhere; i = text.find("--", i + 2)) {
    const std::string_view word = text.substr(i + 2, skip(text, i + 2, is_lower) - i - 2);
    const std::size_t begin = i + 2 + word.size() + 1;
    if (!is_among(word, "enable disable with without") || !is_one_of(at(text, begin - 1), "-_"))
      continue;
    const std::size_t end =
        skip(text, begin, [](char c) { return continues_name(c) || is_one_of(c, "-+."); });
    const std::string_view name = trim_end(Span{begin, end}.in(text), ".");
    const bool is_plain = !name.empty() && !name.ends_with('-') &&
                          !is_one_of(at(text, end), "\x01\x02{($|/*<") &&
                          !(at(text, end) == '[' && at(text, end + 1) != '=');
    options.push_back(
        {{i, begin + name.size()},
         is_plain ? option_variable(word.ends_with("able") ? "enable" : "with", name) : ""});
  }
  return options;
}

void check_help_names_other_option(Check& check) {
  for (const CallSite* site : check.sites()) {
    const std::string variable = variable_of(*site);
    // An option that is named a dummy is there only to add a line to the help.
    if (variable.empty() || site->arguments.size() <= kHelp || contains(variable, "dummy"))
      continue;
    const Fragment& help = *site->arguments[kHelp];
    std::vector<const Fragment*> texts{&help};
    for (const CallSite* inner : help.calls) {
      if (inner->call->name.ends_with("_HELP_STRING") && !inner->arguments.empty())
        texts.push_back(inner->arguments[0]);
    }
    std::optional<Span> first;
    bool is_named = false;
    for (const Fragment* text : texts) {
      for (const ShownOption& option : options_in(text->text)) {
        is_named = is_named || option.variable.empty() || option.variable == variable;
        if (!first && trim(line_before(text->text, option.span.begin)).empty())
          first = text->source_of(option.span);
      }
    }
    if (!first || is_named) continue;
    const std::string option =
        "--" + kind_of(site->call->name) + "-" + std::string(trim(site->arguments[0]->text));
    check.warn(*first,
               "--help shows " + shown(first->in(check.text)) +
                   ", but the option that this declares is " + shown(option),
               "give both the same name");
  }
}

}  // namespace

const Rule rules::help_names_other_option{.name = "help-names-other-option",
                                          .group = "arguments",
                                          .check = check_help_names_other_option,
                                          .stage = Rule::Stage::kMeaning};

}  // namespace acm4::lint
