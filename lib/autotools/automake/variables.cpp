#include "autotools/automake/variables.hpp"

#include <algorithm>

#include "autotools/automake/unsupported.hpp"
#include "base/text.hpp"

namespace acm4::automake {
namespace {

using Layout = Definition::Layout;

// The user may set these in place of Automake without a warning.
constexpr std::string_view kMeantToBeSet =
    "AM_DISTCHECK_DVI_TARGET AR ARFLAGS DEJATOOL JAVAC JAVAROOT";

// The variables that hold the words of a conditional `+=` have this name and a number.
constexpr std::string_view kTailStem = "am__append_";

bool is_posix_name_part(char c) { return continues_name(c) || c == '.' || c == '@'; }

// Whether it is a name that is put together from plain parts and other variables.
bool is_nested_name(std::string_view name) {
  for (std::size_t i = 0; (i = skip(name, i, is_posix_name_part)) < name.size();) {
    if (name[i] != '$' || !is_one_of(at(name, i + 1), "({") || !is_posix_name_part(at(name, i + 2)))
      return false;
    i = skip(name, i + 2, is_posix_name_part);
    if (is_one_of(at(name, i), ")}")) ++i;
  }
  return !name.empty();
}

// NAME for `NAME:FROM=TO`.
std::string_view without_replacement(std::string_view use) {
  const std::size_t sign = use.rfind('=');
  const std::size_t colon =
      sign == kNowhere || sign == 0 ? kNowhere : use.find_last_of(":=", sign - 1);
  return colon != kNowhere && use[colon] == ':' ? use.substr(0, colon) : use;
}

std::string without_line_joins(std::string text, std::string_view replacement) {
  replace_all(text, "\\\n", std::string(replacement) + "\n");
  if (text.ends_with('\\')) text.replace(text.size() - 1, 1, replacement);
  return text;
}

// Whether the last of several lines has only words that configure may replace by nothing.
bool may_end_in_blank_line(std::string_view lines) {
  lines.remove_suffix(1);
  const std::size_t newline = lines.rfind('\n');
  if (newline == kNowhere) return false;
  for (std::string_view rest = lines.substr(newline); !(rest = trim_start(rest)).empty();) {
    const std::size_t size = name_at(rest, 1).size();
    if (rest[0] != '@' || size == 0 || at(rest, size + 1) != '@') return false;
    rest.remove_prefix(size + 2);
  }
  return true;
}

void add_lines(std::string& text, const std::string& name, const Condition& condition,
               const Definition& definition) {
  const std::string_view sign = definition.sign == ':' ? " :=" : " =";
  constexpr std::size_t kLongestLine = 999;  // A longer value is wrapped if it is all on one line.
  text += definition.comment;
  if (definition.layout == Layout::kAsWritten &&
      (definition.value.size() <= kLongestLine || contains(definition.value, "\n"))) {
    if (condition.is_always())
      text.append(name).append(sign).append(" ").append(definition.value);
    else
      condition.add_prefixed(text, name + std::string(sign) + " " + definition.value);
    text += '\n';
    return;
  }
  const std::string head = name + std::string(sign);
  Words words = words_of(without_line_joins(definition.value, ""));
  if (definition.layout == Layout::kSorted) std::ranges::sort(words);
  const std::string prefix = condition.prefix();
  std::string lines = wrapped(prefix + head, prefix + "\t", words);
  if (definition.layout == Layout::kWrapped && may_end_in_blank_line(lines)) {
    words.emplace_back("$(am__empty)");
    lines = wrapped(prefix + head, prefix + "\t", words);
  }
  text += lines;
}

}  // namespace

std::string Definition::plain_value() const {
  std::string text = value;
  if (const std::size_t hash = text.find('#'); hash != kNowhere)
    text.erase(hash, line_end(text, hash) - hash);
  return without_line_joins(std::move(text), " ");
}

Variable* Variables::find(std::string_view name) const {
  const auto found = by_name_.find(name);
  return found != by_name_.end() && !found->second->definitions.empty() ? found->second : nullptr;
}

Definition* Variables::find(std::string_view name, const Condition& condition) const {
  Variable* const variable = find(name);
  if (variable == nullptr) return nullptr;
  const auto found = variable->definitions.find(condition);
  return found != variable->definitions.end() ? &found->second : nullptr;
}

// NOLINTNEXTLINE(readability-make-member-function-const): it changes a variable.
bool Variables::use(std::string_view name) {
  Variable* const variable = find(name);
  if (variable == nullptr) return false;
  for (auto& entry : variable->definitions) entry.second.is_used = true;
  return true;
}

std::string Variables::value_of(std::string_view name) const {
  const Variable* const variable = find(name);
  if (variable == nullptr) return "";
  if (!variable->is_unconditional())
    throw Unsupported(variable->place(), variable->name + " is set under a condition");
  return variable->definitions.begin()->second.plain_value();
}

std::vector<Condition> Variables::gaps_of(std::string_view name, const Condition& within) const {
  std::vector<Condition> covered;
  if (const Variable* const variable = find(name)) {
    covered.reserve(variable->definitions.size());
    for (const auto& entry : variable->definitions) covered.push_back(entry.first);
  }
  return gaps_in(covered, within);
}

std::vector<Variable*> Variables::ending_in(std::string_view suffix) const {
  std::vector<Variable*> all;
  for (const auto& [name, variable] : by_name_) {
    if (name.ends_with(suffix) && at(name, name.size() - suffix.size() - 1) == '_')
      all.push_back(variable);
  }
  std::ranges::sort(all, {}, &Variable::name);
  return all;
}

Variable& Variables::entry(const std::string& name) {
  if (const auto found = by_name_.find(name); found != by_name_.end()) return *found->second;
  Variable& variable = in_order_.emplace_back(Variable{name});
  const std::string_view kept = variable.name;
  by_name_.emplace(kept, &variable);
  return variable;
}

void Variables::assign(const std::string& name, const Condition& condition, Definition definition) {
  if (definition.sign == ':')
    messages_.warn("portability", definition.place, "':='-style assignments are not portable");
  if (!std::ranges::all_of(name, is_posix_name_part))
    messages_.error(definition.place, "bad characters in variable name " + quote(name));
  if (traits_.knows_escaped_hash && contains(definition.value, "\\#"))
    messages_.warn("portability", definition.place, "escaping \\# comment markers is not portable");
  if (definition.owner == Owner::kUser) check_uses(definition.value, definition.place);
  Variable& variable = entry(name);
  if (name.starts_with(kTailStem) && !variable.definitions.empty())
    throw Unsupported(definition.place, name + " is set");
  const auto same = variable.definitions.find(condition);
  Definition* const old = same != variable.definitions.end() ? &same->second : nullptr;
  if (old != nullptr && definition.owner == Owner::kAutomake && old->owner != Owner::kAutomake) {
    if (!is_among(name, kMeantToBeSet)) {
      const std::string when =
          condition.is_always() ? "" : " in condition " + quote(condition.description());
      messages_
          .warn("override", old->place,
                "user variable " + quote(name) + " defined here" + when + " ...")
          .also(definition.place,
                "... overrides Automake variable " + quote(name) + " defined here");
    }
    return;
  }
  if (definition.sign == '+') {
    if (old != nullptr) return extend(variable, *old, definition);
    if (!variable.definitions.empty())
      return append_everywhere(variable, condition, std::move(definition));
    if (definition.owner != Owner::kAutomake)
      messages_.error(definition.place, name + " must be set with '=' before using '+='");
  }
  const bool replaces = old != nullptr && old->owner != Owner::kUser &&
                        (old->owner == Owner::kConfigure || definition.owner != Owner::kAutomake);
  for (const auto& [other, earlier] : variable.definitions) {
    if (replaces || (old != nullptr && old != &earlier)) continue;
    if (warn_of_overlap(messages_, name, condition, definition.place, other, earlier.place)) break;
  }
  variable.definitions.insert_or_assign(condition, std::move(definition));
}

void Variables::extend(Variable& variable, Definition& definition, const Definition& more) const {
  std::string& value = definition.value;
  std::size_t hash = value.find('#');
  while (traits_.knows_escaped_hash && hash != kNowhere && at(value, hash - 1) == '\\')
    hash = value.find('#', hash + 1);
  if (hash != kNowhere) {
    if (traits_.knows_escaped_hash && at(value, hash + 1) == '#')
      throw Unsupported(more.place, "this adds to a value that ends in a comment with ##");
    const std::size_t begin = hash - (at(value, hash - 1) == ' ' ? 1 : 0);
    value.erase(begin, line_end(value, hash) - begin);
  }
  // GNU's automake takes a value of `0` for an empty one: `X = 0`, `X += 1` gives `01`.
  if (!value.empty() && value != "0") value += ' ';
  value += more.value;
  definition.comment += more.comment;
  if (definition.layout == Layout::kAsWritten) definition.layout = Layout::kWrapped;
  if (more.owner > definition.owner) {
    definition.owner = more.owner;
    definition.place = more.place;
  }
  variable.open_tail = nullptr;
}

// The words go into a variable that has them only under `condition`, and each value ends with that.
void Variables::append_everywhere(Variable& variable, const Condition& condition, Definition more) {
  Variable* tail = variable.open_tail;
  if (tail != nullptr && tail->definitions.contains(condition)) {
    more.owner = Owner::kAutomake;
    return extend(*tail, tail->definitions[condition], more);
  }
  if (const auto gaps = gaps_of(variable.name, condition); !gaps.empty()) {
    const std::string name = quote(variable.name);
    messages_.error(
        more.place,
        "cannot apply '+=' because " + name + " is not defined in\nthe following conditions:\n" +
            listed(gaps) + "either define " + name +
            " in these conditions, or use\n'+=' in the same conditions as the definitions.");
    return;
  }
  tail = nullptr;
  if (!condition.is_always()) {
    tail = &entry(std::string(kTailStem) + std::to_string(++tails_));
    if (!tail->definitions.empty()) throw Unsupported(tail->place(), tail->name + " is set");
    tail->definitions[condition] = more;
    tail->definitions[condition].owner = Owner::kAutomake;
    more.value = use_of(tail->name);
    more.comment.clear();
  }
  for (auto& [other, definition] : variable.definitions) {
    if (more.owner != Owner::kAutomake || definition.owner == Owner::kAutomake)
      extend(variable, definition, more);
  }
  variable.open_tail = tail;
}

void Variables::provide(const std::string& name, std::string value, const Condition& condition,
                        Layout layout) {
  if (find(name, condition) != nullptr) return;
  // GNU's automake warns of some of these, and passes over others.
  if (const Variable* const old = find(name); old != nullptr && condition.is_always())
    throw Unsupported(old->place(), name + " is set only under a condition");
  assign(name, condition, {.value = std::move(value), .layout = layout, .is_used = true});
}

void Variables::check_uses(std::string_view text, const Place& place) {
  // Only a comment on the last line counts as one.
  const std::size_t last_line = trim_end(text, "\n").rfind('\n') + 1;
  text = text.substr(0, text.find('#', last_line));
  for (std::size_t i = text.find('$'); i != kNowhere; i = text.find('$', i + 1)) {
    const char open = at(text, i + 1);
    if (at(text, i - 1) == '$' || !is_one_of(open, "({")) continue;
    const std::size_t close = text.find(open == '(' ? ')' : '}', i);
    if (close == kNowhere) continue;
    const std::string_view use = text.substr(i + 2, close - i - 2);
    const std::string_view name = without_replacement(use);
    i = close;
    if (traits_.allows_empty_use && use.empty()) continue;
    // Depending on its release, GNU's automake warns of these two, or dies.
    if (!traits_.allows_empty_use && open == '{' && (use.empty() || use == "0"))
      throw Unsupported(place, "this uses ${" + std::string(use) + "}");
    if (!name.empty() && std::ranges::all_of(name, is_posix_name_part)) continue;
    if (traits_.knows_parts_of_automatic_variables && name.size() == 2 &&
        is_one_of(name[0], "<*%?") && is_one_of(name[1], "DF"))
      continue;
    if (is_nested_name(name)) {
      messages_.warn("portability-recursive", place,
                     std::string(name) + ": non-POSIX recursive variable expansion");
    } else {
      messages_.warn("portability", place,
                     std::string(name) + ": non-POSIX variable name" +
                         (contains(name, " ") ? "\n(probably a GNU make extension)" : ""));
    }
  }
}

std::string Variables::text() const {
  std::string lines;
  for (const bool is_automakes : {true, false}) {
    for (const Variable& variable : in_order_) {
      for (const auto& [condition, definition] : variable.definitions) {
        if ((definition.owner == Owner::kAutomake) == is_automakes)
          add_lines(lines, variable.name, condition, definition);
      }
    }
  }
  return lines;
}

bool warn_of_overlap(Messages& messages, const std::string& name, const Condition& condition,
                     const Place& place, const Condition& other, const Place& other_place) {
  if (!other.includes(condition) && !condition.includes(other)) return false;
  const std::string text =
      other == condition ? " multiply defined in condition "
                         : " was already defined in condition " + other.description() +
                               (other.includes(condition) ? ", which includes condition "
                                                          : ", which is included in condition ");
  messages.warn("syntax", place, name + text + condition.description() + " ...")
      .also(other_place, "... " + quote(name) + " previously defined here");
  return true;
}

}  // namespace acm4::automake
