#include "autotools/automake/condition.hpp"

#include <algorithm>
#include <iterator>

#include "autotools/automake/advice.hpp"
#include "autotools/automake/unsupported.hpp"
#include "base/text.hpp"

namespace acm4::automake {
namespace {

constexpr std::string_view kTrueEnd = "_TRUE";
constexpr std::string_view kFalseEnd = "_FALSE";

std::string conditional_of(std::string_view term) {
  return std::string(term.substr(0, term.rfind('_')));
}

// Leaves only the conditions that no other includes.
void keep_widest(std::vector<Condition>& conditions) {
  std::ranges::sort(conditions, {}, [](const Condition& one) { return one.terms().size(); });
  std::vector<Condition> widest;
  for (const Condition& one : conditions) {
    if (std::ranges::none_of(widest, [&](const Condition& other) { return other.includes(one); }))
      widest.push_back(one);
  }
  conditions = std::move(widest);
}

}  // namespace

Condition::Condition(std::string_view conditional, bool value) {
  if (conditional == kAlways || conditional == kNever) {
    if ((conditional == kAlways) != value) key_ = kNever;
  } else {
    key_ = terms_.emplace_back(std::string(conditional).append(value ? kTrueEnd : kFalseEnd));
  }
}

Condition::Condition(Words terms) : terms_(std::move(terms)) {
  const auto is_denied = [this](const std::string& term) {
    return term.ends_with(kTrueEnd) &&
           std::ranges::binary_search(terms_, conditional_of(term).append(kFalseEnd));
  };
  if (std::ranges::any_of(terms_, is_denied)) {
    terms_.clear();
    key_ = kNever;
  } else if (!terms_.empty()) {
    key_ = joined(terms_);
  }
}

Condition Condition::operator&(const Condition& other) const {
  if (is_never() || other.is_always()) return *this;
  if (other.is_never() || is_always()) return other;
  Words both;
  std::ranges::set_union(terms_, other.terms_, std::back_inserter(both));
  return Condition(std::move(both));
}

bool Condition::includes(const Condition& other) const {
  return other.is_never() || (!is_never() && std::ranges::includes(other.terms_, terms_));
}

std::string Condition::prefix() const {
  std::string text = is_never() ? "#" : "";
  for (const std::string& term : terms_) text.append("@").append(term).append("@");
  return text;
}

void Condition::add_prefixed(std::string& lines, std::string_view text) const {
  if (is_always()) return void(lines += text);
  const std::string start = prefix();
  do {
    const std::size_t size = std::min(line_end(text, 0) + 1, text.size());
    lines.append(start).append(text.substr(0, size));
    text.remove_prefix(size);
  } while (!text.empty());
}

std::string Condition::prefixed(std::string_view text) const {
  std::string lines;
  add_prefixed(lines, text);
  return lines;
}

std::string Condition::description() const {
  if (terms_.empty()) return key_;
  Words parts;
  for (const std::string& term : terms_)
    parts.push_back((term.ends_with(kTrueEnd) ? "" : "!") + conditional_of(term));
  return joined(parts, " and ");
}

std::vector<Condition> gaps_in(const std::vector<Condition>& covered, const Condition& within) {
  constexpr std::size_t kMostGaps = 500;
  if (std::ranges::any_of(covered, [&](const Condition& one) { return one.includes(within); }))
    return {};
  std::vector<Condition> gaps{within};
  for (const Condition& one : covered) {
    std::vector<Condition> narrower;
    for (const Condition& gap : gaps) {
      if ((gap & one).is_never()) {
        narrower.push_back(gap);
        continue;
      }
      for (const std::string& term : one.terms()) {
        Condition part = gap & Condition(conditional_of(term), !term.ends_with(kTrueEnd));
        if (!part.is_never()) narrower.push_back(std::move(part));
      }
    }
    if (narrower.size() > kMostGaps)
      throw TooManyConditions("the conditions have more than " + std::to_string(kMostGaps) +
                              " combinations, from " + one.description() + " on");
    keep_widest(narrower);
    gaps = std::move(narrower);
  }
  std::ranges::sort(gaps);
  return gaps;
}

std::string listed(const std::vector<Condition>& conditions) {
  std::string lines;
  for (const Condition& condition : conditions) lines += "  " + condition.description() + "\n";
  return lines;
}

std::string Nesting::description() const {
  Words terms;
  for (const Branch& branch : open_) terms.push_back(Condition(branch.name, branch.value).key());
  return joined(terms);
}

bool Nesting::take(std::string_view line, const Place& place) {
  if (!is_one_of(at(line, 0), "ie")) return false;
  const std::string_view keyword = name_at(line, 0);
  if (keyword != "if" && keyword != "else" && keyword != "endif") return false;
  std::string_view rest = line.substr(keyword.size());
  const bool has_space = is_space(at(rest, 0));
  rest = trim(rest.substr(0, rest.find('#')));
  const bool value = !rest.starts_with('!');
  const std::string_view name = trim(rest.substr(value ? 0 : 1));
  const bool has_name = has_space && is_name(name) && is_letter(name[0]);
  if (!has_name && (keyword == "if" || !rest.empty())) return false;

  if (keyword == "if") {
    if (name != "TRUE" && name != "FALSE" && !conditionals_.names.contains(name)) {
      conditionals_.messages
          .error(place, std::string(name) + " does not appear in AM_CONDITIONAL\n" +
                            advice_on_conditional(name, conditionals_.input))
          .once_per_place()
          .suggest(name, {conditionals_.names.begin(), conditionals_.names.end()});
    }
    open_.push_back({std::string(name), value});
  } else {
    if (open_.empty()) throw Unsupported(place, "this '" + std::string(keyword) + "' has no 'if'");
    Branch& branch = open_.back();
    if (keyword == "else") branch.value = !branch.value;
    if (has_name && Condition(name, value) != Condition(branch.name, branch.value))
      throw Unsupported(
          place, "this '" + std::string(keyword) + "' names another condition than its 'if'");
    if (keyword == "endif") open_.pop_back();
  }
  condition_ = {};
  for (const Branch& branch : open_) condition_ = condition_ & Condition(branch.name, branch.value);
  return true;
}

}  // namespace acm4::automake
