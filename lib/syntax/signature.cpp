#include "syntax/signature.hpp"

#include <algorithm>
#include <array>
#include <stdexcept>
#include <string>
#include <unordered_map>

#include "base/text.hpp"

namespace acm4::syntax {
namespace {

constexpr std::string_view kTable =
#include "signatures.inc"
    ;

// These are in the order of the values of Role.
constexpr std::array<std::string_view, 15> kRoleNames = {
    "text", "shell",  "action", "pattern", "regex",  "code", "message",   "help",
    "word", "number", "name",   "value",   "branch", "body", "shell-body"};

// These are in the order of the values of Purpose.
constexpr std::array<std::string_view, 9> kPurposeNames = {"other",    "variable",   "cache",
                                                           "quoted",   "spaces",     "commas",
                                                           "includes", "statements", "program"};

template <typename Enum, std::size_t kSize>
Enum value_named(const std::array<std::string_view, kSize>& names, std::string_view name) {
  const auto* found = std::ranges::find(names, name);
  if (found == names.end()) throw std::logic_error("signatures.txt has " + std::string(name));
  return static_cast<Enum>(found - names.begin());
}

Parameter parse_parameter(std::string_view word) {
  Parameter parameter;
  if (is_digit(word.back())) {
    parameter.levels = word.back() - '0';
    word.remove_suffix(2);
  }
  const std::size_t colon = word.find(':');
  parameter.role = value_named<Role>(kRoleNames, word.substr(0, colon));
  if (colon != kNowhere)
    parameter.purpose = value_named<Purpose>(kPurposeNames, word.substr(colon + 1));
  return parameter;
}

using Table = std::unordered_map<std::string_view, Signature>;

Table parse_table() {
  Table table;
  for (const auto& row : table_rows(kTable)) {
    const auto equals = std::ranges::find(row, "=");
    Signature signature;
    bool repeating = false;
    for (auto word = equals + 1; word < row.end(); ++word) {
      if (*word == "...") {
        signature.open_ended = true;
      } else if (*word == "*") {
        repeating = true;
      } else {
        signature.parameters.push_back(parse_parameter(*word));
        signature.repeated += repeating ? 1 : 0;
      }
    }
    for (auto name = row.begin(); name != equals; ++name) {
      signature.builtin = !contains(*name, "_");
      table.emplace(*name, signature);
    }
  }
  return table;
}

const Table& table() {
  static const Table parsed = parse_table();
  return parsed;
}

}  // namespace

Parameter Signature::parameter(std::size_t index, bool is_last) const {
  const std::size_t fixed = parameters.size() - repeated;
  if (index < fixed) return parameters[index];
  if (repeated == 0) return {};
  const std::size_t place = (index - fixed) % repeated;
  return place == 0 && is_last && index > 0 ? parameters.back() : parameters[fixed + place];
}

bool Vocabulary::is_macro(std::string_view name) const { return listed_signature(name) != nullptr; }

const Signature* Vocabulary::signature(std::string_view name) const {
  const Signature* listed = listed_signature(name);
  return listed != nullptr ? listed : unknown_signature();
}

const Signature* listed_signature(std::string_view name) {
  const auto found = table().find(name);
  return found == table().end() ? nullptr : &found->second;
}

std::vector<std::string_view> listed_names() {
  std::vector<std::string_view> names;
  for (const auto& entry : table()) names.push_back(entry.first);
  return names;
}

const Signature* unknown_signature() {
  static const Signature unknown{{}, 0, true, false};
  return &unknown;
}

std::string_view without_m4_prefix(std::string_view name) {
  return name.starts_with("m4_") ? name.substr(3) : name;
}

bool has_macro_prefix(std::string_view name) {
  if (name.starts_with('_')) name.remove_prefix(1);
  const std::size_t end = name.find('_');
  if (end == kNowhere || end + 1 == name.size()) return false;
  const std::string_view prefix = name.substr(0, end);
  return prefix == "m4" ||
         (is_upper(name[end + 1]) && is_among(prefix, "AC AH AM AS AT AU AX LT PKG gl gt"));
}

bool looks_like_macro(std::string_view name) {
  constexpr std::size_t kShortestName = 5;
  return has_macro_prefix(name) ||
         (name.size() >= kShortestName && name.find('_', 1) < name.size() - 1 &&
          std::ranges::none_of(name, is_lower));
}

}  // namespace acm4::syntax
