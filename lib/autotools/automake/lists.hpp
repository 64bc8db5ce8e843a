// Variables as lists of words, with each use of another variable followed to its own words.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "autotools/automake/variables.hpp"

namespace acm4::automake {

struct ListEntry {
  std::string word;
  // It joins the conditions of all the definitions on the way to the word.
  Condition condition;
  // The variable in which the word stands, and its definition.
  const Variable* variable = nullptr;
  const Definition* definition = nullptr;
  bool is_under_replacement = false;  // It has been reached through a use such as $(a:.c=.cc).
};

class Lists {
 public:
  // What stands for an entry in a list that is made from another.
  using Change = std::function<Words(const ListEntry&)>;

  explicit Lists(Variables& variables) : variables_(variables) {}

  // A variable that uses itself is Unsupported, here and below.
  std::vector<ListEntry> entries(std::string_view name);
  // The words under any condition.
  Words words(std::string_view name);
  // Whether any word is there only under a condition.
  bool is_conditional(std::string_view name);

  // Defines `result` as `source` with each entry changed, under the same conditions. Each inner
  // variable that changes gets a twin, whose name is `stem`, an underscore and a number. Where
  // `result` already has a value, that stays.
  void derive(const std::string& result, const std::string& source, const std::string& stem,
              const Change& change);

 private:
  using Values = std::vector<std::pair<Condition, Words>>;
  struct Replacement {
    std::string from;
    std::string to;
  };
  // Any variable that is known to have the right values serves as a twin.
  struct Twins {
    std::map<Values, std::string> names;
    int count = 0;
  };
  struct Walk {
    const Change& change;
    // This gives the words that stand for an inner variable.
    std::function<Words(Variable&, const Values&)> gather{};
    std::vector<Replacement> replacements{};
    Names open{};
  };

  Values values_of(Variable& variable, const Condition& outer, Walk& walk);
  Words follow(std::string_view use, const Condition& condition, Walk& walk);
  std::string twin_of(const Variable& variable, const Values& values, const std::string& stem);
  void define(const std::string& name, const Values& values);

  Variables& variables_;
  std::size_t words_ = 0;               // How many words have been read.
  std::map<std::string, Twins> twins_;  // For each stem.
};

}  // namespace acm4::automake
