// What a person meets at a terminal: the greeting, the prompts, and Ctrl-C.
#pragma once

#include <csignal>
#include <memory>
#include <string>

#include "autotools/autom4te/autom4te.hpp"
#include "dialect/line_editor.hpp"

namespace acm4::dialect {

// Thrown through the engine when Ctrl-C has been typed.
struct Interrupted {};

class Console {
 public:
  // Whether standard input and standard error are both terminals.
  static bool is_available();

  // Makes a run with these hooks take its standard input from here. This must outlive the run.
  void attach(autotools::Hooks& hooks);

 private:
  class Lines;

  void open(Engine& engine);
  void close();
  std::string prompt() const;

  Engine* engine_ = nullptr;
  std::unique_ptr<LineEditor> editor_;
  struct sigaction action_before_ {};
};

}  // namespace acm4::dialect
