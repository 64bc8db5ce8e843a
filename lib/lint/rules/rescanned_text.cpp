// Text that m4 reads again while it collects arguments, so that a comma in it ends one:
// unquoted-parameter and command-output-rescanned.
#include <algorithm>
#include <map>

#include "base/paths.hpp"
#include "base/text.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

// Whether the text has a comma that neither quotes nor parentheses hold.
bool has_bare_comma(std::string_view text, const Quotes& quotes) {
  int quoted = 0;
  int parentheses = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::string_view rest = text.substr(i);
    if (quoted > 0 && rest.starts_with(quotes.close)) {
      --quoted;
    } else if (rest.starts_with(quotes.open)) {
      ++quoted;
    } else if (quoted == 0) {
      parentheses += text[i] == '(' ? 1 : text[i] == ')' ? -1 : 0;
      if (text[i] == ',' && parentheses <= 0) return true;
    }
  }
  return false;
}

// Whether the macro takes a list as several arguments, so that splitting one may be the aim.
bool takes_lists(const CallSite& site) {
  const std::string_view name = without_m4_prefix(site.call->name);
  if (is_among(name,
               "ifelse if ifval ifvaln patsubst bpatsubst translit regexp bregexp len index substr "
               "define"))
    return false;
  const Signature& signature = *site.call->signature;
  const bool is_listed = listed_signature(site.call->name) != nullptr;
  return site.call->name.starts_with("m4_") || signature.builtin ||
         (!is_listed && (signature.open_ended || signature.takes(site.arguments.size() + 1)));
}

// Whether a parameter stands in an argument with no quotes around it.
bool is_bare(const Fragment& fragment, std::size_t place) {
  return fragment.site != fragment.definition &&
         std::ranges::none_of(fragment.quotes, [place](const Fragment::Piece& quote) {
           return quote.span.holds(place);
         });
}

void check_unquoted_parameter(Check& check) {
  // For a macro and a parameter, a call that passes it a comma.
  std::map<std::pair<std::string_view, std::size_t>, const Fragment*> commas;
  for (const Fragment& argument : check.fragments()) {
    if (argument.site != nullptr && contains(argument.text, ",") &&
        listed_signature(argument.site->call->name) == nullptr && argument.comments.empty() &&
        has_bare_comma(check.document.argument(*argument.site, argument.index),
                       check.document.dialect.quotes))
      commas.emplace(std::pair(argument.site->call->name, argument.index + 1), &argument);
  }
  if (commas.empty() || !check.document.imbalances.empty()) return;
  for (const Fragment& fragment : check.fragments()) {
    for (const Fragment::ParameterUse& use : fragment.parameters) {
      if (use.spelling.size() != 2 || !is_digit(use.spelling[1]) || use.in_comment) continue;
      const auto found =
          commas.find({check.document.argument(*fragment.definition, 0), use.spelling[1] - '0'});
      if (found == commas.end() || !is_bare(fragment, use.place) || takes_lists(*fragment.site))
        continue;
      const Span span = check.document.span_of(use.spelling);
      Finding& finding =
          check.warn(span,
                     std::string(use.spelling) +
                         " is not quoted, so a comma in its value ends this argument of " +
                         std::string(fragment.site->call->name),
                     "write " + check.document.quoted(use.spelling));
      finding.kind = kBreaksExpansion;
      finding.notes.push_back({check.location_of(check.document.span_of(check.document.argument(
                                   *found->second->site, found->second->index))),
                               "this value has one"});
      offer_fix(finding, {{span.begin, span.end, check.document.quoted(use.spelling)}});
      commas.erase(found);
    }
  }
}

// Whether the command is known to print a comma that m4 will take for the end of an argument.
bool prints_comma(const Check& check, std::string_view command, const Quotes& quotes) {
  const std::size_t pipe = command.rfind('|');
  const std::string_view last = trim(command.substr(pipe + 1));
  const auto words = split(last);
  if (words.size() < 2) return false;
  if (words[0] == "cat" && words.size() == 2) {
    const MacroFile* file = check.document.macros.workspace().file(
        join_path(check.document.macros.project(), words[1]));
    return file != nullptr && has_bare_comma(file->text, quotes);
  }
  if (is_among(words[0], "date ls") && is_among(words[1], "-R --rfc-email --rfc-2822 -m"))
    return words[0] == "date" || words[1] == "-m";
  if (words[0] == "tr") return words.size() == 3 && without_quotes(words[2]) == ",";
  return is_among(words[0], "echo printf date paste seq") && has_bare_comma(last, quotes);
}

void check_command_output_rescanned(Check& check) {
  for (const CallSite* site : check.sites()) {
    const Node& call = *site->call;
    const Fragment& fragment = *site->fragment;
    if (!is_among(without_m4_prefix(call.name), "esyscmd esyscmd_s") || site->quoted ||
        fragment.site == nullptr || site->arguments.empty() || takes_lists(*fragment.site))
      continue;
    const auto& own = site->arguments[0]->quotes;
    const bool has_brackets = !own.empty() && check.text[own[0].node->begin] == '[';
    if (!prints_comma(check, check.document.argument(*site, 0),
                      has_brackets ? Quotes() : check.document.dialect.quotes))
      continue;
    check
        .warn(name_span(call),
              "m4 reads the command's output as input, so its comma ends this argument of " +
                  std::string(fragment.site->call->name),
              "have the command print m4's quotes around its output")
        .kind = kBreaksExpansion;
  }
}

}  // namespace

const Rule rules::unquoted_parameter{
    .name = "unquoted-parameter", .group = "quoting", .check = check_unquoted_parameter};
const Rule rules::command_output_rescanned{.name = "command-output-rescanned",
                                           .group = "quoting",
                                           .check = check_command_output_rescanned};

}  // namespace acm4::lint
