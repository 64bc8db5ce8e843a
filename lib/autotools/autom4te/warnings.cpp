#include "autotools/autom4te/warnings.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "autotools/autom4te/trace_format.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

constexpr std::string_view kOff = "no-";

constexpr std::string_view kCategories[] = {
    "cross",    "gnu",         "obsolete",
    "override", "portability", "portability-recursive",
    "syntax",   "unsupported", "extra-portability",
};

// 0 for a name that is not a category.
unsigned bit(std::string_view category) {
  const auto* const found = std::ranges::find(kCategories, category);
  return found == std::end(kCategories) ? 0 : 1U << (found - kCategories);
}

}  // namespace

WarningChoice::WarningChoice(const VersionTraits& traits)
    : shown_(bit("gnu") | bit("syntax") | bit("unsupported") |
             (traits.warns_of_obsolete_by_default ? bit("obsolete") : 0)) {}

std::vector<std::string> WarningChoice::apply(std::string_view list) {
  std::vector<std::string> unknown;
  for (const std::string_view word : split(list, ",")) {
    const bool on = !word.starts_with(kOff);
    const std::string_view name = word.substr(on ? 0 : kOff.size());
    unsigned bits = bit(name);
    if (name == "error") {
      errors_ = on;
    } else if (name == "all" || name == "none") {
      shown_ = on == (name == "all") ? ~0U : 0;
    } else if (bits == 0) {
      unknown.emplace_back(word);
    }
    if (on && name == "extra-portability") bits |= bit("portability");
    if ((bits & bit("portability")) != 0) bits |= bit("portability-recursive");
    if (!on && name == "portability") bits |= bit("extra-portability");
    shown_ = on ? shown_ | bits : shown_ & ~bits;
  }
  return unknown;
}

void WarningChoice::set(std::string_view category, bool on) {
  shown_ = on ? shown_ | bit(category) : shown_ & ~bit(category);
}

bool WarningChoice::is_category(std::string_view name) { return bit(name) != 0; }

bool WarningChoice::shows(std::string_view category) const { return (shown_ & bit(category)) != 0; }

WarningChoice chosen_warnings(const Workplace& here, const VersionTraits& traits,
                              const std::vector<std::string>& lists, Reporter& reporter) {
  WarningChoice choice(traits);
  choice.apply(here.variable("WARNINGS"));
  for (const std::string& list : lists) {
    for (const std::string& word : choice.apply(list)) {
      reporter.warn("unknown warning category '" + word + "'");
    }
  }
  return choice;
}

void WarningLog::add(const CallEvent& call) {
  using enum Severity;
  const std::string category = traced_argument(call, 1);
  if (category == "note" || category == "verb") return;
  if (WarningChoice::is_category(category)) {
    if (choice_.shows(category)) add(category, kWarning, traced_argument(call, 2), call);
  } else if (category == "error" || category == "error-gnu" || category == "fatal") {
    add(category, kError, traced_argument(call, 2), call);
  } else if (traits_.recovers_from_bad_category) {
    complain_of_category(category, call);
    if (choice_.shows("syntax")) add("syntax", kWarning, traced_argument(call, 2), call);
  } else if (category.empty()) {
    add(category, kWarning, traced_argument(call, 2), call);
  } else {
    add(category, kError,
        "unknown warning category '" + category + "' for: " + traced_argument(call, 2), call);
  }
}

void WarningLog::complain_of_category(const std::string& category, const CallEvent& call) {
  const std::string quoted = '"' + category + '"';
  if (category.empty() || category == "all") {
    if (!choice_.shows("obsolete")) return;
    add("obsolete", Severity::kWarning,
        "use of " + quoted + " as a diagnostic category is obsolete\n(see " +
            std::string(traits_.program_listing_categories) +
            " --help for a list of valid categories)",
        call);
    return;
  }
  const bool is_option_word =
      category == "none" || category == "no-error" ||
      (category.starts_with(kOff) && WarningChoice::is_category(category.substr(kOff.size())));
  add("error", Severity::kError,
      is_option_word ? "-W accepts " + quoted + ", but it is not a diagnostic category"
                     : "unknown diagnostic category " + quoted,
      call);
}

void WarningLog::add(const std::string& category, Severity severity, std::string text,
                     const CallEvent& call) {
  Diagnostic diagnostic{
      .severity = severity,
      .kind = Diagnostic::Kind::kMacroWarning,
      .location = call.position.location(),
      .message = std::move(text),
      .subject = category,
      .origin = call.position.origin,
  };
  const std::string stack = traced_argument(call, 3);
  const std::string key = diagnostic.subject + '\0' + diagnostic.location.file + '\0' +
                          std::to_string(diagnostic.location.line) + '\0' + diagnostic.message +
                          '\0' + stack;
  if (!seen_.insert(key).second) return;
  budget_.spend_on_entry(2 * key.size());
  for (const std::string_view frame : split(stack, "\n")) diagnostic.stack.emplace_back(frame);
  diagnostics_.push_back(std::move(diagnostic));
}

bool WarningLog::report(Reporter& reporter) {
  for (const Diagnostic& diagnostic : std::exchange(diagnostics_, {})) {
    reporter.report(diagnostic);
    if (choice_.are_errors() || diagnostic.severity == Severity::kError) passes_ = false;
  }
  return passes_;
}

}  // namespace acm4::autotools
