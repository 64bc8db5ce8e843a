#include "autoconf/warnings.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "autoconf/text.hpp"
#include "autoconf/trace_format.hpp"

namespace acm4::autoconf {
namespace {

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

WarningChoice::WarningChoice(bool recent)
    : shown_(bit("gnu") | bit("syntax") | bit("unsupported") | (recent ? bit("obsolete") : 0)) {}

std::vector<std::string> WarningChoice::apply(std::string_view list) {
  std::vector<std::string> unknown;
  for (const std::string_view word : split(list, ",")) {
    const bool on = !word.starts_with("no-");
    const std::string_view name = word.substr(on ? 0 : 3);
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

bool WarningChoice::is_category(std::string_view name) { return bit(name) != 0; }

bool WarningChoice::shows(std::string_view category) const { return (shown_ & bit(category)) != 0; }

void WarningLog::add(const CallEvent& call) {
  const std::string category = traced_argument(call, 1);
  const bool is_warning = WarningChoice::is_category(category);
  if (is_warning ? !choice_.shows(category) : category == "note" || category == "verb") return;

  Notice notice{
      .kind = Notice::Kind::kWarning,
      .severity =
          is_warning || category.empty() ? Notice::Severity::kWarning : Notice::Severity::kError,
      .place = place_of(call.position),
      .text = traced_argument(call, 2),
      .subject = category,
      .origin = call.position.origin,
  };
  if (!is_warning && !category.empty() && category != "error" && category != "fatal") {
    notice.text = "unknown warning category '" + notice.subject + "' for: " + notice.text;
  }
  const std::string stack = traced_argument(call, 3);
  const std::string key = notice.subject + '\0' + notice.place.file + '\0' +
                          std::to_string(notice.place.line) + '\0' + notice.text + '\0' + stack;
  if (!seen_.insert(key).second) return;
  allowance_.spend_on_entry(2 * key.size());
  for (const std::string_view frame : split(stack, "\n")) notice.stack.emplace_back(frame);
  notices_.push_back(std::move(notice));
}

bool WarningLog::report(Reporter& reporter) {
  for (const Notice& notice : std::exchange(notices_, {})) {
    reporter.report(notice);
    if (choice_.are_errors() || notice.severity == Notice::Severity::kError) passes_ = false;
  }
  return passes_;
}

}  // namespace acm4::autoconf
