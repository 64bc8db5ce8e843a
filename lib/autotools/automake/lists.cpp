#include "autotools/automake/lists.hpp"

#include <algorithm>
#include <iterator>
#include <optional>

#include "autotools/automake/unsupported.hpp"
#include "base/text.hpp"

namespace acm4::automake {
namespace {

// What stands between the brackets, if the whole word is one use of a variable.
std::optional<std::string_view> use_in(std::string_view word) {
  if (!word.starts_with("$(") && !word.starts_with("${")) return std::nullopt;
  if (word.find(word[1] == '(' ? ')' : '}') != word.size() - 1) return std::nullopt;
  return word.substr(2, word.size() - 3);
}

// Where definitions overlap, GNU's automake takes the words of them all. So `f = a.c`, with
// `f = b.c` under A, gives the objects of both sources under A.
Words words_under(const Variable& variable, const Condition& condition) {
  Words words;
  for (const auto& [other, definition] : variable.definitions) {
    if (other.includes(condition))
      std::ranges::move(words_of(definition.plain_value()), std::back_inserter(words));
  }
  return words;
}

bool has_values(const Variable& variable, const std::vector<std::pair<Condition, Words>>& values) {
  return std::ranges::all_of(values, [&variable](const auto& value) {
    return !value.second.empty() && words_under(variable, value.first) == value.second;
  });
}

}  // namespace

Lists::Values Lists::values_of(Variable& variable, const Condition& outer, Walk& walk) {
  constexpr std::size_t kDeepest = 200;
  // Where each variable uses the next twice, the number of words doubles with each of them.
  constexpr std::size_t kMostWords = 2'000'000;
  if (!walk.open.insert(variable.name).second)
    throw Unsupported(variable.place(), "variable '" + variable.name + "' recursively defined");
  if (walk.open.size() > kDeepest) throw Unsupported("the variables are nested too deeply");
  variables_.use(variable.name);
  Values values;
  for (const auto& [own, definition] : variable.definitions) {
    const Condition condition = own & outer;
    Words& result = values.emplace_back(own, Words()).second;
    for (std::string& word : words_under(variable, own)) {
      if (++words_ > kMostWords)
        throw Failure(definition.place.spot + ": the lists have more than " +
                      std::to_string(kMostWords) + " words");
      Words more;
      if (const auto use = use_in(word)) {
        more = follow(*use, condition, walk);
      } else {
        for (std::size_t i = walk.replacements.size(); i-- > 0;) {
          const auto& [from, to] = walk.replacements[i];
          if (word.ends_with(from)) word.replace(word.size() - from.size(), from.size(), to);
        }
        more = walk.change(
            {std::move(word), condition, &variable, &definition, !walk.replacements.empty()});
      }
      std::ranges::move(more, std::back_inserter(result));
    }
  }
  walk.open.erase(variable.name);
  return values;
}

Words Lists::follow(std::string_view use, const Condition& condition, Walk& walk) {
  const std::size_t colon = use.find(':');
  const std::size_t sign = colon == kNowhere ? kNowhere : use.find('=', colon);
  Variable* const inner = variables_.find(sign == kNowhere ? use : use.substr(0, colon));
  // GNU's automake does not follow a name such as lib@V@_la_SOURCES.
  if (inner == nullptr || contains(inner->name, "@")) return {};
  if (sign != kNowhere) {
    walk.replacements.push_back(
        {std::string(use.substr(colon + 1, sign - colon - 1)), std::string(use.substr(sign + 1))});
  }
  const Values values = values_of(*inner, condition, walk);
  if (sign != kNowhere) walk.replacements.pop_back();
  return walk.gather ? walk.gather(*inner, values) : Words();
}

std::vector<ListEntry> Lists::entries(std::string_view name) {
  std::vector<ListEntry> all;
  const Change keep = [&all](const ListEntry& entry) {
    all.push_back(entry);
    return Words();
  };
  Walk walk{keep};
  if (Variable* const variable = variables_.find(name)) values_of(*variable, {}, walk);
  return all;
}

Words Lists::words(std::string_view name) {
  Words all;
  for (ListEntry& entry : entries(name)) all.push_back(std::move(entry.word));
  return all;
}

bool Lists::is_conditional(std::string_view name) {
  return std::ranges::any_of(entries(name),
                             [](const ListEntry& entry) { return !entry.condition.is_always(); });
}

void Lists::define(const std::string& name, const Values& values) {
  const auto is_empty = [](const auto& value) { return value.second.empty(); };
  // Each value holds only where the variable has none yet.
  const auto fill = [&](const Condition& condition, const Words& words) {
    for (const Condition& gap : variables_.gaps_of(name, condition))
      variables_.provide(name, joined(words), gap);
  };
  if (std::ranges::all_of(values, is_empty)) return fill({}, {});
  for (const auto& [condition, words] : values) {
    if (!words.empty()) fill(condition, words);
  }
}

std::string Lists::twin_of(const Variable& variable, const Values& values,
                           const std::string& stem) {
  Values filled = values;
  std::erase_if(filled, [](const auto& value) { return value.second.empty(); });
  Twins& twins = twins_[stem];
  if (has_values(variable, values)) return twins.names[filled] = variable.name;
  const auto [twin, is_new] = twins.names.try_emplace(filled);
  if (is_new) {
    twin->second = stem + "_" + std::to_string(++twins.count);
    define(twin->second, filled);
  }
  return twin->second;
}

void Lists::derive(const std::string& result, const std::string& source, const std::string& stem,
                   const Change& change) {
  Variable* const variable = variables_.find(source);
  if (variable == nullptr) return;
  Walk walk{change, [this, &stem](const Variable& inner, const Values& values) {
              return Words{use_of(twin_of(inner, values, stem))};
            }};
  const Values values = values_of(*variable, {}, walk);
  const bool is_unchanged = has_values(*variable, values);
  if (is_unchanged) twins_[stem].names[values] = source;
  if (result == source) {
    if (is_unchanged) return;
    variable->definitions.clear();
  }
  define(result, values);
}

}  // namespace acm4::automake
