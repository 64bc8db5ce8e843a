#include "workspace/inference.hpp"

#include <algorithm>
#include <optional>

#include "base/text.hpp"
#include "syntax/outline.hpp"

namespace acm4 {
namespace {

using namespace syntax;

// Nothing if m4 only tests the argument or takes it apart.
std::optional<Parameter> use_of(const Fragment& fragment, const Fragment::ParameterUse& use) {
  if (fragment.role == Role::kValue || fragment.role == Role::kName || use.in_comment) {
    return std::nullopt;
  }
  const bool alone = trim(fragment.text).size() == 1;
  Parameter parameter{Role::kText, use.scans + 1};
  if (fragment.is_surely_shell()) {
    const auto* command = fragment.script->command_at(use.place);
    if (command != nullptr && command->words.size() == 1 &&
        command->words[0].end - command->words[0].begin == 1 &&
        at(fragment.text, skip_back(fragment.text, use.place, is_blank) - 1) != '`') {
      parameter.role = fragment.is_conditional(use.place) ? Role::kAction : Role::kShell;
    } else if (fragment.script->zones[use.place] == shell::Script::Zone::kDoubleQuotes) {
      parameter.purpose = Purpose::kQuoted;
    }
  } else if (fragment.role == Role::kCode || (alone && !is_body(fragment.role))) {
    parameter.role = fragment.role;
    if (alone) parameter.purpose = fragment.purpose();
  }
  return parameter;
}

}  // namespace

Signature count_parameters(std::string_view body) {
  Signature signature;
  signature.open_ended = true;
  std::size_t count = 0;
  for (auto i = body.find('$'); i != kNowhere; i = body.find('$', i + 1)) {
    const char c = at(body, i + 1);
    if (is_digit(c)) count = std::max(count, static_cast<std::size_t>(c - '0'));
    if (c == '@' || c == '*') count = std::max<std::size_t>(count, 1);
  }
  signature.parameters.resize(count);
  return signature;
}

Signature infer_signature(std::string_view text, const Tree& tree, const Dialect& dialect) {
  const Node& call = tree.root.children[0];
  if (call.children.size() < 2 || !call.closed || call.name == "AU_ALIAS")
    return *unknown_signature();
  const Node& body = call.children[1];
  Signature signature = count_parameters(text.substr(body.begin, body.end - body.begin));
  if (signature.parameters.empty()) return signature;

  const Outline outline(text, tree.root, dialect);
  std::vector<std::optional<Parameter>> uses(signature.parameters.size());
  signature.open_ended = pieces_of(text, body).size() != 1;
  for (const Fragment& fragment : outline.fragments) {
    for (const Fragment::ParameterUse& use : fragment.parameters) {
      if (use.spelling.size() > 2 || !is_digit(use.spelling[1])) signature.open_ended = true;
      if (use.spelling.size() > 2 || !is_one_of(use.spelling[1], "123456789")) continue;
      const auto index = static_cast<std::size_t>(use.spelling[1] - '1');
      const auto found = use_of(fragment, use);
      if (!found || index >= uses.size()) continue;
      auto& known = uses[index];
      const bool agrees =
          !known ||
          (known->levels == found->levels &&
           (known->role == found->role || (is_shell(known->role) && is_shell(found->role))));
      // One use between double quotes is enough to break an argument that brings its own.
      const bool quoted =
          found->purpose == Purpose::kQuoted || (known && known->purpose == Purpose::kQuoted);
      known = agrees ? known.value_or(*found)
                     : Parameter{Role::kText, std::min(known->levels, found->levels)};
      if (known->purpose != found->purpose) known->purpose = Purpose::kOther;
      if (quoted) known->purpose = Purpose::kQuoted;
    }
  }
  for (std::size_t i = 0; i < uses.size(); ++i) {
    signature.parameters[i] = uses[i].value_or(Parameter{Role::kText, 1});
  }
  return signature;
}

}  // namespace acm4
