#include <set>

#include "base/text.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

// Whether m4 expands this place each time that the macro around it is called.
bool is_always_reached(const Fragment& fragment, bool quoted) {
  if (fragment.site == fragment.definition) return quoted;
  const Role role = fragment.node->role;
  const bool skippable = role == Role::kBranch || role == Role::kText || role == Role::kValue ||
                         role == Role::kName ||
                         listed_signature(fragment.site->call->name) == nullptr;
  return !(skippable && quoted) &&
         is_always_reached(*fragment.site->fragment, fragment.site->quoted);
}

class RecursionFinder {
 public:
  explicit RecursionFinder(Check& check) : check_(check) {
    for (const CallSite* site : check.sites()) {
      const CallSite* definition = site->fragment->definition;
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
    for (const CallSite* site : check_.sites()) {
      const CallSite* definition = site->fragment->definition;
      if (definition != nullptr && site->call->name == argument(*definition) &&
          is_always_reached(*site->fragment, site->quoted)) {
        report(*definition, name_span(*site->call));
      }
    }
    for (const Fragment& fragment : check_.fragments()) {
      for (const Fragment::ParameterUse& use : fragment.parameters) {
        const Span span = check_.document.span_of(use.spelling);
        const char next = at(check_.text, span.end);
        if (use.spelling == "$0" && use.scans > 0 && !use.in_comment && !continues_name(next) &&
            next != '$' && !continues_name(at(check_.text, span.begin - 1)) &&
            is_always_reached(fragment, true)) {
          report(*fragment.definition, span);
        }
      }
    }
  }

 private:
  std::string_view argument(const CallSite& site) const {
    return check_.document.argument(site, 0);
  }

  void report(const CallSite& definition, Span span) {
    if (!done_.insert(&definition).second) return;
    const std::string_view name = argument(definition);
    // `@name@` is replaced by config.status before m4 reads the file.
    if (!is_name(name) ||
        (at(check_.text, span.begin - 1) == '@' && at(check_.text, span.end) == '@'))
      return;
    // A body in other quotes than those of the calls is read anew, in ways that cannot be foreseen.
    const auto& quotes = definition.arguments[1]->quotes;
    if (!quotes.empty() && !check_.text.substr(quotes[0].node->begin)
                                .starts_with(check_.document.tree.last_quotes.open))
      return;
    // Where a call in front of the quotes supplies a part of the body, that part may hide the rest.
    const auto pieces = pieces_of(check_.text, *definition.arguments[1]->node);
    if (pieces.size() > 1 && !pieces[0]->is(Node::Kind::kQuote) &&
        contains(check_.document.source_of(*pieces[0]), "("))
      return;
    Finding& finding =
        check_.report(called_.contains(name) ? Severity::kError : Severity::kWarning, span,
                      shown(name) + " names itself, so a call of it never ends",
                      "add a level of quotes: " + check_.document.quoted(span.in(check_.text)));
    finding.kind = kBreaksExpansion;
  }

  Check& check_;
  std::set<std::string_view> called_;
  std::set<const CallSite*> done_;
};

void check_self_reference(Check& check) { RecursionFinder(check).run(); }

}  // namespace

const Rule rules::self_reference{
    .name = "self-reference", .group = "quoting", .check = check_self_reference};

}  // namespace acm4::lint
