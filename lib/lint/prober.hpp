// Expands single calls on the side, to learn what a macro gives.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>

#include "lint/document.hpp"
#include "workspace/dry_run.hpp"

namespace acm4::lint {

// The engine starts at the first question, and a `$1` in a call stands for a plain word.
class Prober {
 public:
  explicit Prober(const Document& document) : document_(document) {}

  // What the call expands to once its requirements are met. Nothing if that cannot be learned.
  const std::optional<std::string>& expansion_of(const Node& call);
  // Whether the call gives something else if it is expanded while an argument is being collected,
  // and then read again.
  bool changes_when_unquoted(const Node& call);

 private:
  std::string text_of(const Node& call) const;
  bool start();
  void define_macros_of(std::string_view text, int depth);
  std::optional<std::string> expand(const std::string& text);

  const Document& document_;
  std::unique_ptr<DryRun> dry_run_;
  int starts_ = 0;
  std::set<const MacroDefinition*> defined_;
  std::map<std::string, std::optional<std::string>> expansions_;
};

}  // namespace acm4::lint
