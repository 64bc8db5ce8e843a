
#include <set>

#include "lint/check.hpp"

namespace acm4::lint {
namespace {

// Whether m4 expands this place each time that the macro around it is called.
bool is_always_reached(const Passage& passage, bool quoted) {
  if (passage.site == passage.definition) return quoted;
  const Role role = passage.node->role;
  const bool skippable = role == Role::kBranch || role == Role::kText || role == Role::kValue ||
                         role == Role::kName ||
                         listed_signature(passage.site->call->name) == nullptr;
  return !(skippable && quoted) && is_always_reached(*passage.site->passage, passage.site->quoted);
}

class Checker {
 public:
  explicit Checker(Check& check) : check_(check) {
    for (const Finding& finding : check.findings) reported_.insert(finding.span.begin);
    for (const Site* site : check.sites()) {
      const Site* definition = site->passage->definition;
      if (definition == nullptr) called_.insert(site->call->name);
      // A macro that gives itself another meaning may then use it.
      if (definition != nullptr && !site->arguments.empty() &&
          is_among(without_m4_prefix(site->call->name),
                   "define pushdef popdef undefine AC_DEFUN") &&
          (argument(*site) == argument(*definition) || argument(*site) == "$0")) {
        done_.insert(definition);
      }
    }
  }

  void run() {
    for (const Site* site : check_.sites()) {
      const Site* definition = site->passage->definition;
      if (definition != nullptr && site->call->name == argument(*definition) &&
          is_always_reached(*site->passage, site->quoted)) {
        report(*definition, name_span(*site->call));
      }
    }
    for (const Passage& passage : check_.passages()) {
      for (const Passage::Use& use : passage.parameters) {
        const Span span = check_.document.span_of(use.spelling);
        const char next = at(check_.text, span.end);
        if (use.spelling == "$0" && use.scans > 0 && !use.in_comment && !in_name(next) &&
            next != '$' && !in_name(at(check_.text, span.begin - 1)) &&
            is_always_reached(passage, true)) {
          report(*passage.definition, span);
        }
      }
    }
  }

 private:
  std::string_view argument(const Site& site) const { return check_.document.argument(site, 0); }

  void report(const Site& definition, Span span) {
    if (reported_.contains(span.begin) || !done_.insert(&definition).second) return;
    const std::string_view name = argument(definition);
    // `@name@` is replaced by config.status before m4 reads the file.
    if (!is_name(name) ||
        (at(check_.text, span.begin - 1) == '@' && at(check_.text, span.end) == '@'))
      return;
    Finding& finding =
        check_.report(called_.contains(name) ? Severity::kError : Severity::kWarning, span,
                      shown(name) + " names itself, so a call of it never ends",
                      "add a level of quotes: " + check_.document.quoted(span.in(check_.text)));
    finding.breaks_expansion = true;
  }

  Check& check_;
  std::set<std::string_view> called_;
  std::set<const Site*> done_;
  std::set<std::size_t> reported_;  // By other rules.
};

}  // namespace

void check_self_reference(Check& check) { Checker(check).run(); }

}  // namespace acm4::lint
