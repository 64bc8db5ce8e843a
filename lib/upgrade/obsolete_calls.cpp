#include <algorithm>

#include "base/text.hpp"
#include "lint/obsolescence.hpp"
#include "lint/scripts.hpp"
#include "upgrade/finders.hpp"

namespace acm4::upgrade {
namespace {

// The macro that `text` only asks for, as in AC_REQUIRE([AC_PROG_CC]), or "".
std::string_view sole_requirement(std::string_view text) {
  constexpr std::string_view kStart = "AC_REQUIRE([";
  const std::string_view name = text.starts_with(kStart) ? name_at(text, kStart.size()) : "";
  return text.size() == kStart.size() + name.size() + 2 ? name : "";
}

// From 2.70 on, AC_PROG_CC does the work of several macros, which earlier releases still need.
void mark_as_part_of_the_compiler_check(std::vector<Way>& ways, std::string_view name) {
  if (!is_among(name, "AC_PROG_CC_C89 AC_PROG_CC_C99 AC_PROG_CC_STDC")) return;
  for (Way& way : ways) way.autoconf = "2.70";
}

std::vector<Way> ways_for_call(const CallText& call, const LibraryForm& form, bool is_in_macro) {
  const std::string_view name = call.name();
  if (!form.alias.empty() && is_fit_to_write(form.alias) && name != "AC_LANG_RESTORE")
    return {way_to({call.renaming(form.alias)}, name, form.alias)};
  if (call.call.spaced) return {};
  std::vector<Way> ways = own_ways(call, form);
  const auto add = [&](const std::string& text) {
    const std::string first(name_at(text, 0));
    const bool is_shell = !call.document.macros.is_defined(first) && contains(text, "\n");
    ways.push_back(way_to({call.replacing(text)}, name, is_shell ? kWrittenOut : first));
  };
  const std::string_view required = sole_requirement(form.text);
  // The project may well have called the new macro already.
  if (form.text.empty() || !required.empty() || is_name(form.text))
    ways.push_back(way_to({call.removing()}, name, ""));
  if (!required.empty()) {
    add(is_in_macro ? form.text : std::string(required));
    // What the new macro requires comes before all of it, and no longer in its midst.
    ways.push_back(ways.back());
    ways.back().allowance.reorders = true;
  } else if (!form.text.empty() && is_fit_to_write(form.text) &&
             (is_in_macro || !contains(form.text, "AC_REQUIRE"))) {
    add(filled_in(form.text, call));
  }
  return ways;
}

// AC_REQUIRE takes only a name.
std::vector<Way> ways_for_requirement(const CallText& call, const LibraryForm& form) {
  const std::string_view name = call.content(0);
  std::string_view successor = form.alias.empty() ? sole_requirement(form.text) : form.alias;
  if (successor.empty() && is_name(form.text)) successor = form.text;
  const Span span = call.document.span_of(name);
  std::vector<Way> ways;
  const auto add = [&](std::string_view macro) -> Way& {
    return ways.emplace_back(way_to({{span.begin, span.end, std::string(macro)}}, name, macro));
  };
  if (!successor.empty() && is_fit_to_write(successor)) {
    // Autoconf's macros that only give text, such as AS_HELP_STRING, cannot be required.
    const std::string definition = call.document.macros.library()->definition(successor);
    if (definition.empty() || contains(definition, "_m4_defun_pro")) {
      add(successor);
    } else {
      ways.push_back(way_to({call.removing()}, name, ""));
    }
  }
  if (name == "AC_HEADER_TIME") {
    ways.push_back(way_to({call.removing()}, name, ""));
    ways.back().allowance = allowance_for_time_header();
  }
  if (is_among(name, "AC_HEADER_STDC AC_STDC_HEADERS")) {
    ways.push_back(way_to({call.removing()}, name, ""));
    add("AC_CHECK_INCLUDES_DEFAULT");
    for (Way& way : ways) way.allowance = allowance_for_standard_headers();
  }
  return ways;
}

std::optional<Candidate> candidate_at(const CallText& call, const LibraryForms& forms,
                                      bool is_in_macro) {
  const bool is_requirement = call.name() == "AC_REQUIRE" && call.arguments() == 1;
  const std::string_view name = is_requirement ? call.content(0) : call.name();
  const auto form = forms.find(name);
  if (form == forms.end()) return std::nullopt;
  const auto known = lint::obsolescence_of(call.document.macros, name);
  Candidate found{
      .path = call.document.file.path,
      .offset = call.call.begin,
      .macro = std::string(name),
      .problem = std::string(name) + " is obsolete",
      .by_hand = known && !known->advice.empty() ? known->advice : "write out what it does",
      .ways = is_requirement ? ways_for_requirement(call, form->second)
                             : ways_for_call(call, form->second, is_in_macro),
      .is_evident = !form->second.alias.empty() && name != "AC_LANG_RESTORE"};
  mark_as_part_of_the_compiler_check(found.ways, name);
  return found;
}

// A way needs a release only if that is later than the one which its old text needed.
void note_release(Way& way, const lint::Document& document) {
  for (const Edit& edit : way.edits) {
    const std::string needed = autoconf_needed_by(edit.text, document.macros);
    const std::string had =
        autoconf_needed_by(Span{edit.begin, edit.end}.in(document.text), document.macros);
    if (is_earlier(had, needed) && is_earlier(way.autoconf, needed)) way.autoconf = needed;
  }
}

}  // namespace

std::vector<Candidate> find_obsolete_calls(const lint::Document& document,
                                           const LibraryForms& forms, const Surroundings& project) {
  std::vector<Candidate> all;
  for (const lint::CallSite* site : document.outline->sites) {
    const CallText call(document, *site);
    const lint::CallSite* const definition = site->fragment->definition;
    std::optional<Candidate> found = candidate_at(call, forms, definition != nullptr);
    if (!found) found = old_form_of(call, project);
    if (!found) continue;
    found->is_fallback = lint::is_fallback(*site->fragment);
    for (Way& way : found->ways) note_release(way, document);
    if (const std::string_view macro =
            definition != nullptr ? document.argument(*definition, 0) : "";
        is_name(macro))
      found->trial = lint::trial_call(document, macro);
    all.push_back(std::move(*found));
  }
  return all;
}

}  // namespace acm4::upgrade
