// Rich errors for a run that cannot be repeated. It watches every call, which takes time.
#pragma once

#include <string>
#include <utility>

#include "engine/engine.hpp"
#include "inspect/fault.hpp"

namespace acm4::inspect {

class LiveErrors final : public CallTree {
 public:
  // `sources` must outlive it.
  LiveErrors(Sources& sources, Style style) : sources_(sources), style_(std::move(style)) {}

  void opened(std::string_view path) override { sources_.admit(path); }

  // The rich form of a message that `engine` has just given.
  std::string explain(const Message& message, const Engine& engine) {
    Fault fault = fault_of(message);
    fault.chain = Chains(*this, sources_).leading_to(origin_of(message, *this));
    if (!fault.undefined.empty()) suggest(fault, engine.macro_names());
    return rich_form(fault, sources_, style_);
  }

 private:
  Sources& sources_;
  Style style_;
};

}  // namespace acm4::inspect
