#include <algorithm>
#include <map>
#include <set>

#include "autotools/advice/left_macros.hpp"
#include "autotools/advice/packages.hpp"
#include "base/text.hpp"
#include "diagnostics/nearest.hpp"
#include "lint/bootstrap_scripts.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

using NameOffsets = std::map<std::string_view, std::size_t>;  // Each with its first offset.

std::string usual_package(std::string_view macro) {
  const advice::KnownPackage* const package = advice::package_of_macro(macro);
  return std::string(package != nullptr ? package->name : "");
}

// The names that the file uses as macros, and that it does not first ask about.
NameOffsets find_uses(const Check& check) {
  NameOffsets uses;
  std::set<std::string_view> guarded;
  const auto add = [&](std::string_view name, std::size_t offset) {
    const auto entry = uses.emplace(name, offset).first;
    entry->second = std::min(entry->second, offset);
  };
  for (const CallSite* site : check.sites()) {
    const std::string_view name = site->call->name;
    const std::string_view first = check.document.argument(*site, 0);
    if (!site->call->guessed || site->fragment->role != Role::kCode) add(name, site->call->begin);
    if (name == "AC_REQUIRE" && is_name(first) && site->arguments.size() == 1)
      add(first, check.document.span_of(first).begin);
    if (is_among(without_m4_prefix(name), "ifdef ifndef AC_PROVIDE_IFELSE")) guarded.insert(first);
  }
  for (const Fragment& fragment : check.fragments()) {
    if (!fragment.is_surely_shell()) continue;
    for (const auto& [name, place] : advice::macros_left_in(fragment.text, *fragment.script)) {
      if (fragment.is_verbatim({place, place + name.size()}))
        add(check.text.substr(fragment.offsets[place], name.size()), fragment.offsets[place]);
    }
  }
  if (check.expansion() == nullptr || check.expansion()->script() == nullptr) {
    std::erase_if(uses, [&](const auto& use) { return guarded.contains(use.first); });
  }
  return uses;
}

class NameReporter {
 public:
  explicit NameReporter(Check& check) : check_(check) {}

  std::string nearest(std::string_view name) {
    if (names_.empty()) names_ = check_.document.macros.names(check_.document.is_configure);
    return ++searches_ > kMostSearches ? "" : nearest_name(name, names_);
  }

  // `span` is in the text of the check, or, if `original` is given, in that file as it stands.
  void report(Severity severity, std::string_view name, Span span,
              const MacroFile* original = nullptr) {
    const bool is_in_original = original != nullptr;
    const std::string package = usual_package(name);
    std::string near = nearest(name);
    // The prefix AM_ alone says little, but any other that is known says more than a likeness.
    if (!package.empty() && package != "automake" && usual_package(near) != package) near.clear();
    const bool defined = check_.document.macros.is_defined(name);
    std::string help =
        "define it, or put the file that does in a folder that AC_CONFIG_MACRO_DIRS names";
    if (!package.empty())
      help =
          "it usually comes with " + package + ": install that, or copy the macro into the project";
    if (!near.empty()) help = "did you mean " + near + "?";
    bool is_misspelt = !near.empty() && !defined;
    if (defined)
      help = "define it before this call, and see that the call is not quoted once too often";
    if (!defined && is_imported_later(name)) {
      is_misspelt = false;
      severity = Severity::kNote;
      help = "the bootstrap script seems to bring it in; run that first";
    }
    if (const std::string file = defined || searches_ > kMostSearches
                                     ? ""
                                     : file_out_of_reach(check_.document.macros, name);
        !file.empty()) {
      is_misspelt = false;
      severity = Severity::kNote;
      help = file +
             " defines it; name its folder in AC_CONFIG_MACRO_DIRS, so that autoreconf finds it";
    }
    const std::string state = defined ? " is not expanded here" : " is not defined";
    const std::string message =
        shown(name) + state + ", so it reaches the " +
        (check_.document.language == Language::kSugar ? "output" : "shell") + " as it stands";
    const std::string cause =
        defined || !near.empty() || is_in_original ? "" : common_cause(name, package);
    Diagnostic** const of_package = cause.empty() ? nullptr : &by_cause_[cause];
    if (of_package != nullptr && *of_package != nullptr) {
      (*of_package)->notes.push_back({check_.location_of(span), shown(name) + " is missing too"});
      return;
    }
    Finding& finding = is_in_original ? check_.report_in(*original, severity, span, message, help)
                                      : check_.report(severity, span, message, help);
    finding.kind = kBreaksExpansion;
    if (is_misspelt) finding.cure = {Cure::Kind::kName, near};
    // The name is a guess, so this is one of the fixes that cannot be checked.
    if (is_misspelt && !is_in_original && span.in(check_.text) == name) {
      finding.fix = {{span.begin, span.end, near}};
    }
    if (of_package != nullptr) *of_package = &finding;
  }

 private:
  static constexpr int kMostSearches = 200;

  // A file or a package that is missing is one cause, however many of its macros are called. This
  // gives a name for it, or nothing for a macro that comes in a file of its own.
  static std::string common_cause(std::string_view name, const std::string& package) {
    if (!package.empty())
      return is_among(package, "automake autoconf-archive gnulib") ? "" : package;
    const auto words = split(name, "_");
    constexpr std::size_t kFamilyAndName = 3;
    if (words.size() < kFamilyAndName ||
        (has_macro_prefix(name) && is_among(words[1], "CHECK PROG PATH FUNC")))
      return {};
    return std::string(words[0]) + (has_macro_prefix(name) ? std::string(words[1]) : "");
  }

  bool is_imported_later(std::string_view name) const {
    return (name.starts_with("gl_") && bootstrap_mentions(check_.document.macros, "gnulib")) ||
           (name.starts_with("AX_") &&
            bootstrap_mentions(check_.document.macros, lower_case(name) + ".m4"));
  }

  Check& check_;
  std::vector<std::string> names_;
  std::map<std::string, Diagnostic*> by_cause_;
  int searches_ = 0;
};

// What is left of macros in the script is the proof.
void check_script(Check& check, const NameOffsets& uses, NameReporter& reporter) {
  const Expansion& expansion = *check.expansion();
  const std::string_view script = expansion.text();
  NameOffsets left = advice::macros_left_in(script, *expansion.script());
  for (auto open = script.find('('); open != kNowhere; open = script.find('(', open + 1)) {
    const std::string_view name = name_before(script, open);
    if (!has_macro_prefix(name) || !uses.contains(name)) continue;
    // This passes over what follows a `#` on the line.
    for_each_name(line_before(script, open), [&](std::string_view one) {
      if (one.data() == name.data()) left.emplace(name, open - name.size());
    });
  }
  const auto is_defined = [&](std::string_view name) {
    return check.document.macros.is_defined(name) || expansion.definition(name);
  };
  const bool explained = check.is_explained();
  const bool any_undefined =
      std::ranges::any_of(left, [&](const auto& one) { return !is_defined(one.first); });
  std::vector<std::pair<std::string_view, std::size_t>> in_order(left.begin(), left.end());
  std::ranges::sort(in_order, {}, [](const auto& one) { return one.second; });
  for (const auto& [name, offset] : in_order) {
    const auto use = uses.find(name);
    // A macro that is defined is left over only because of another fault.
    if (is_defined(name) ? explained || any_undefined : explained && use == uses.end()) continue;
    const bool fatal = has_macro_prefix(name) || at(script, offset + name.size()) == '(';
    const Severity severity = fatal ? Severity::kError : Severity::kWarning;
    if (use != uses.end()) {
      reporter.report(severity, name, {use->second, use->second + name.size()});
    } else if (const auto source = expansion.nearest_source({offset, offset + name.size()})) {
      reporter.report(severity, name, source->span, source->file);
    }
  }
}

void check_undefined_macro(Check& check) {
  const Document& document = check.document;
  if (document.macros.library() == nullptr) return;
  const NameOffsets uses = find_uses(check);
  NameReporter reporter(check);
  if (check.expansion() != nullptr && check.expansion()->script() != nullptr)
    return check_script(check, uses, reporter);
  // The file that is missing may define any macro.
  const Expansion* expansion = check.expansion();
  if (expansion != nullptr && expansion->stop() &&
      expansion->stop()->kind == Diagnostic::Kind::kMissingFile)
    return;
  for (const auto& [name, offset] : uses) {
    if (!looks_like_macro(name) || document.macros.is_defined(name)) continue;
    if (expansion != nullptr && expansion->definition(name)) continue;
    // A file that is only a part may count on others, so only a misspelling of a standard macro
    // shows.
    const std::string_view prefixes =
        document.language == Language::kSugar ? "m4" : "AC AH AM AS AT m4";
    const bool standard =
        has_macro_prefix(name) && is_among(name.substr(0, name.find('_')), prefixes);
    if (document.is_configure ||
        (standard && listed_signature(name) == nullptr && !reporter.nearest(name).empty())) {
      reporter.report(Severity::kWarning, name, {offset, offset + name.size()});
    }
  }
}

}  // namespace

const Rule rules::undefined_macro{.name = "undefined-macro",
                                  .group = "expansion",
                                  .check = check_undefined_macro,
                                  .stage = Rule::Stage::kScript};

}  // namespace acm4::lint
