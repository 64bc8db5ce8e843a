#include "m4/core/parameters.hpp"

#include <algorithm>

#include "base/characters.hpp"

namespace acm4 {

ParameterId read_parameter(std::string_view text, std::size_t& at, bool gnu) {
  if (at == text.size()) return kNoParameter;
  if (is_digit(text[at])) {
    constexpr std::uint64_t kBeyondAnyCall = kAllArguments - 1;
    std::uint64_t number = 0;
    do {
      number = std::min(number * 10 + static_cast<unsigned>(text[at++] - '0'), kBeyondAnyCall);
    } while (gnu && at < text.size() && is_digit(text[at]));
    return static_cast<ParameterId>(number);
  }
  const std::size_t which = std::string_view("*@#").find(text[at]);
  if (which == std::string_view::npos) return kNoParameter;
  ++at;
  return kAllArguments + static_cast<ParameterId>(which);
}

std::vector<BodyPiece> split_at_parameters(std::string_view text, bool gnu) {
  std::vector<BodyPiece> pieces(1);
  std::size_t start = 0;
  for (std::size_t at = 0; (at = text.find('$', at)) != std::string_view::npos;) {
    const std::size_t dollar = at++;
    const ParameterId parameter = read_parameter(text, at, gnu);
    if (parameter == kNoParameter) continue;
    pieces.back().text = text.substr(start, dollar - start);
    pieces.push_back({parameter, {}});
    start = at;
  }
  pieces.back().text = text.substr(start);
  return pieces;
}

}  // namespace acm4
