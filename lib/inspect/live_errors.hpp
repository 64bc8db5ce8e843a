// Rich errors for a run that cannot be repeated. It watches every call, which takes time.
#pragma once

#include <string>
#include <utility>

#include "inspect/explanation.hpp"
#include "m4/engine.hpp"

namespace acm4::inspect {

class LiveErrors final : public CallTree {
 public:
  // `sources` must outlive it.
  LiveErrors(Sources& sources, Style style) : sources_(sources), style_(std::move(style)) {}

  void opened(std::string_view path) override { sources_.admit(path); }

  // The rich form of a message that `engine` has just given.
  std::string describe(const Diagnostic& message, const Engine& engine) {
    Explanation explanation = explain(message);
    explanation.chain = Chains(*this, sources_).leading_to(origin_of(message, *this));
    if (!explanation.undefined_name.empty()) suggest(explanation, engine.macro_names());
    return rich_form(explanation, sources_, style_);
  }

 private:
  Sources& sources_;
  Style style_;
};

}  // namespace acm4::inspect
