#include "autotools/automake/rules.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace acm4::automake {
namespace {

// These shared targets get a rule even if nothing has been added to them.
constexpr std::string_view kAlwaysWritten =
    "dvi-am html-am info-am install-data-am install-dvi-am install-exec-am install-html-am "
    "install-info-am install-man install-pdf-am install-ps-am installcheck-am pdf-am ps-am "
    "uninstall-am";
constexpr std::string_view kOtherShared =
    ".MAKE .PHONY .PRECIOUS clean clean-am distclean distclean-am dvi html info install-dvi "
    "install-html install-info install-pdf install-ps maintainer-clean maintainer-clean-am "
    "mostlyclean mostlyclean-am pdf ps uninstall-man";

constexpr std::string_view kExtensible =
    "clean distclean dvi html info install-data install-dvi install-exec install-html install-info "
    "install-pdf install-ps installcheck maintainer-clean mostlyclean pdf ps uninstall";

// A rule for `foo` and one for `foo$(EXEEXT)` are for the same target.
std::string key_of(std::string_view target) {
  if (target.ends_with(kExeext) && target[0] != '.') target.remove_suffix(kExeext.size());
  return std::string(target);
}

bool starts_target(char c) { return continues_name(c) || is_one_of(c, "$.@%"); }
bool continues_target(char c) { return starts_target(c) || is_one_of(c, "-(){}/+~"); }
bool continues_suffix(char c) { return continues_name(c) || is_one_of(c, "()$+@-"); }

}  // namespace

std::optional<RuleLine> as_rule(std::string_view line) {
  if (!starts_target(at(line, 0))) return std::nullopt;
  std::size_t colon = 0;
  for (; colon < line.size() && line[colon] != ':'; ++colon) {
    const char c = line[colon];
    if (!is_space(c) && !(is_space(at(line, colon - 1)) ? starts_target(c) : continues_target(c)))
      return std::nullopt;
  }
  const std::string_view targets = trim_end(line.substr(0, colon), " ");
  if (colon == line.size() || at(line, colon + 1) == '=' || targets.ends_with('\t'))
    return std::nullopt;
  return RuleLine{targets, line.substr(colon + 1)};
}

std::optional<AssignmentLine> as_assignment(std::string_view line) {
  line = trim_start(line, " ");
  const std::string_view name = line.substr(0, line.find_first_of(" \t=:+"));
  std::size_t next = skip(line, name.size(), is_space);
  const char sign = is_one_of(at(line, next), ":+") ? line[next++] : '\0';
  if (at(line, next) != '=') return std::nullopt;
  return AssignmentLine{name, sign, trim_start(line.substr(next + 1))};
}

Rules::Defined& Rules::entry_for(const std::string& target) {
  Defined& defined = defined_[key_of(target)];
  if (defined.rules.empty()) defined.first_name = target;
  return defined;
}

bool Rules::warn_of_users_overlap(const Defined& defined, const Condition& condition,
                                  const Place& place) {
  return std::ranges::any_of(defined.rules, [&](const auto& entry) {
    const auto& [other, rule] = entry;
    return rule.is_users &&
           warn_of_overlap(messages_, defined.first_name, condition, place, other, rule.place);
  });
}

void Rules::define_users(const std::string& target, const Condition& condition,
                         const Place& place) {
  if (condition.is_never()) return;
  if (contains(target, "%"))
    messages_.warn("portability", place, "'%'-style pattern rules are a GNU make extension");
  Defined& defined = entry_for(target);
  auto& rules = defined.rules;
  // A target may have any number of lines under one condition, but not under two that overlap.
  if (const auto same = rules.find(condition); same != rules.end()) {
    warn_of_missing_exeext(target, same->second, place);
    return;
  }
  if (warn_of_users_overlap(defined, condition, place)) return;
  rules.emplace(condition, Rule{true, place, target});
  if (note_suffix_rules(target) && contains(target, " "))
    messages_.warn("portability", place,
                   "inference rules can have only one target before the colon (POSIX)");
}

void Rules::warn_of_missing_exeext(const std::string& target, const Rule& users,
                                   const Place& place) {
  if (users.name == target || users.name != key_of(target) || !has_exeext) return;
  messages_
      .warn("obsolete", users.place,
            "deprecated feature: target " + quote(users.name) + " overrides " + quote(target) +
                "\nchange your target to read " + quote(target))
      .also(place, "target " + quote(target) + " was defined here");
}

void Rules::warn_of_override(const std::string& target, const Rule& users, const Place& place) {
  const std::string key = key_of(target);
  warn_of_missing_exeext(target, users, place);
  Message& warning =
      messages_.warn("override", users.place, "user target " + quote(target) + " defined here ...")
          .also(place, "... overrides Automake target " + quote(users.name) + " defined here");
  const std::string stem = key.substr(0, key.ends_with("-am") ? key.size() - 3 : key.size());
  if (is_among(stem, kExtensible) || is_among(stem, "all check") ||
      std::ranges::count(users_recursive, stem) > 0)
    warning.also(users.place, "consider using " + stem + "-local instead of " + key);
}

std::vector<Condition> Rules::define_own(const std::string& target, const Condition& condition,
                                         const Place& place) {
  Defined& defined = entry_for(target);
  auto& rules = defined.rules;
  if (const auto same = rules.find(condition); same != rules.end()) {
    const Rule& old = same->second;
    if (old.is_users) {
      warn_of_override(target, old, place);
    } else if (old.place.spot != place.spot) {
      // For example, a program `ctags` displaces the standard target.
      messages_.warn("syntax", place, "redefinition of " + quote(target) + " ...")
          .also(old.place, "... " + quote(old.name) + " previously defined here");
    }
    return {};
  }
  std::vector<Condition> taken;
  for (const auto& [other, rule] : rules) {
    if (!(other & condition).is_never()) taken.push_back(other);
  }
  std::vector<Condition> needed = gaps_in(taken, condition);
  for (const Condition& gap : needed) rules.emplace(gap, Rule{false, place, target});
  if (needed.empty())
    warn_of_users_overlap(defined, condition, place);
  else
    note_suffix_rules(target);
  return needed;
}

std::vector<Condition> Rules::gaps_of(const std::string& target) const {
  std::vector<Condition> taken;
  for (const auto& entry : defined_.at(target).rules) taken.push_back(entry.first);
  return gaps_in(taken, {});
}

const Place* Rules::users_place(std::string_view target) const {
  const auto found = defined_.find(target);
  if (found == defined_.end()) return nullptr;
  for (const auto& [condition, rule] : found->second.rules) {
    if (rule.is_users) return &rule.place;
  }
  return nullptr;
}

Words Rules::extensible() { return words_of(kExtensible); }

bool Rules::note_suffix_rules(std::string_view targets) {
  bool has_any = false;
  for (const std::string_view target : split(targets)) {
    if (target[0] != '.' && !has_suffix_without_dot_) continue;
    const auto known = std::ranges::find_if(known_suffixes_, [&](const std::string& from) {
      return target.starts_with(from) && known_suffixes_.contains(target.substr(from.size()));
    });
    const std::size_t split_at =
        known != known_suffixes_.end() ? known->size() : skip(target, 1, continues_suffix);
    const bool has_two_dots = target[0] == '.' && split_at > 1 && at(target, split_at) == '.' &&
                              split_at + 1 < target.size() &&
                              skip(target, split_at + 1, continues_suffix) == target.size();
    if (known == known_suffixes_.end() && !has_two_dots) continue;
    const std::string from(target.substr(0, split_at));
    const std::string to(target.substr(split_at));
    used_suffixes_.insert({from, to});
    know_step(from, to);
    has_any = true;
  }
  return has_any;
}

void Rules::know_step(const std::string& from, const std::string& to) {
  suffix_rules_[from].push_back(to == ".o" || to == ".obj" ? ".$(OBJEXT)" : to);
}

std::string Rules::next_suffix(const std::string& from, std::string_view goal) const {
  // Each entry has a suffix that has been reached, and the first step on the way there.
  std::vector<std::pair<std::string, std::string>> queue{{from, ""}};
  Names reached{from};
  for (std::size_t i = 0; i < queue.size(); ++i) {
    const auto [suffix, first] = queue[i];
    if (suffix == goal) return first;
    const auto rules = suffix_rules_.find(suffix);
    if (rules == suffix_rules_.end()) continue;
    for (const std::string& to : rules->second) {
      if (reached.insert(to).second) queue.emplace_back(to, i == 0 ? to : first);
    }
  }
  return "";
}

bool Rules::is_shared(std::string_view target) {
  return is_among(target, kAlwaysWritten) || is_among(target, kOtherShared);
}

void Rules::depend(const std::string& target, const Words& prerequisites) {
  Words& all = shared_[target].prerequisites;
  all.insert(all.end(), prerequisites.begin(), prerequisites.end());
}

void Rules::add_commands(const std::string& target, std::string_view commands) {
  shared_[target].commands += commands;
}

std::string Rules::shared_text() {
  for (const std::string& target : words_of(kAlwaysWritten)) depend(target, {});
  depend(".PHONY", words_of(kAlwaysWritten));
  const auto is_written = [](const auto& entry) {
    return is_among(entry.first, kAlwaysWritten) || !entry.second.prerequisites.empty() ||
           !entry.second.commands.empty();
  };
  std::string text;
  for (const bool is_special : {false, true}) {
    for (const auto& entry : shared_) {
      const auto& [target, rule] = entry;
      if ((target[0] == '.') != is_special || !is_written(entry)) continue;
      const Names sorted(rule.prerequisites.begin(), rule.prerequisites.end());
      const auto conditions = is_special ? std::vector<Condition>(1) : define_own(target, {});
      for (const Condition& condition : conditions) {
        const std::string prefix = condition.prefix();
        text += wrapped(prefix + target + ":", prefix + "\t", {sorted.begin(), sorted.end()});
        // The commands get no condition, even if the user has a rule `distclean` under one.
        text += rule.commands.empty() ? "\n" : rule.commands;
      }
    }
  }
  return text;
}

}  // namespace acm4::automake
