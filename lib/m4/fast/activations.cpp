#include "m4/fast/activations.hpp"

#include <algorithm>
#include <charconv>
#include <cstring>

#include "m4/core/substitute.hpp"
#include "m4/fast/lists.hpp"

namespace acm4 {

// `$@` takes the quotes that were in force at the time of the call.
char* Activation::put_special(char* out, ParameterId parameter) const {
  if (parameter == kArgumentCount) return std::to_chars(out, out + kSlack, count - 1).ptr;
  const bool quoted = parameter == kQuotedArguments;
  for (std::size_t i = 1; i < count; ++i) {
    if (i > 1) *out++ = ',';
    if (quoted) *out++ = open_quote_of(program->syntax());
    out = copy_to(out, arguments[i].text);
    if (quoted) *out++ = close_quote_of(program->syntax());
  }
  return out;
}

void Activations::allocate() {
  constexpr std::size_t kMostActivations = 256;
  constexpr std::size_t kMostArguments = 2048;
  constexpr std::size_t kMostText = std::size_t{1} << 19;
  if (bottom_ != nullptr) return;
  stack_.resize(kMostActivations);
  arguments_.resize(kMostArguments);
  texts_.resize(kMostText);
  top_ = bottom_ = stack_.data();
  last_ = &stack_.back();
  bottom_->arguments_end = arguments_.data();
  bottom_->text_end = texts_.begin();
}

void Activations::prepend_filled(std::string_view source, const Activation& from) {
  acm4::prepend_filled(input_, source, gnu_, [&](ParameterId parameter) {
    if (is_numbered(parameter)) return input_.prepend(from[parameter]);
    spare_.resize(std::max(spare_.size(), from.widest + kSlack));
    input_.prepend_unpadded({spare_.data(), from.put_special(spare_.data(), parameter)});
  });
}

void Activations::open_from(const char* start) {
  const Activation& activation = *top_;
  pop();
  prepend_filled({start, activation.program->source.end()}, activation);
}

// The input grows only at its front. So this lifts off all the text in front of the deepest marker,
// and puts it back from that end, with each marker opened.
void Activations::open_all() {
  std::vector<std::string> lifted;
  for (const Activation* activation = top_; activation != bottom_; --activation) {
    const char* marker = input_.cursor();
    while ((marker += std::strlen(marker))[1] != kMarker) marker += kReferenceSize;
    lifted.emplace_back(input_.cursor(), marker);
    input_.advance_to(marker + kMarkerSize);
  }
  for (const Activation* activation = bottom_; !lifted.empty(); lifted.pop_back()) {
    ++activation;
    prepend_filled({activation->instruction->start, activation->program->source.end()},
                   *activation);
    input_.prepend_unpadded(lifted.back());
  }
  clear();
}

}  // namespace acm4
