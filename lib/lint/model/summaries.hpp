// What Autoconf's own shell functions do, so that the interpreter need not follow them.
#pragma once

#include <optional>
#include <vector>

#include "lint/model/model.hpp"
#include "shell/interpreter.hpp"

namespace acm4::lint {

// It adds the probes, questions and cross stops to the model as it meets them.
class AutoconfSummaries final : public shell::Summaries {
 public:
  explicit AutoconfSummaries(Model& model);

  void before(shell::Interpreter& interpreter, const shell::Command& command) override;
  std::optional<shell::Outcome> call(shell::Interpreter& interpreter, Step& step) override;
  bool is_routine(const shell::Command& loop) override {
    return !expansion_.has_users_text(loop.span);
  }
  std::optional<shell::Texts> output_of(const shell::Run& run, const shell::List& commands,
                                        const shell::State& state) override;
  bool may_touch(const Step& step, std::string_view name) override;
  bool is_private(std::string_view name) override;
  bool is_switch(const Step& step) override { return model_.is_users(step); }

 private:
  // For a call, the innermost of it and those around it of each kind, or kNoOrigin.
  struct Around {
    Origin required = kNoOrigin;  // Some macro requires one of this name.
    Origin message = kNoOrigin;
  };

  void begin_checks(shell::Interpreter& interpreter);
  shell::Outcome stop(shell::Interpreter& interpreter, const Step& step);
  shell::Outcome probe(shell::Interpreter& interpreter, Step& step);
  static void end_question(shell::Interpreter& interpreter);

  Model& model_;
  const Expansion& expansion_;
  std::vector<Around> around_;
  Origin last_origin_ = kNoOrigin;
  bool has_begun_checks_ = false;
  // After a cross stop: the arm in which its command stands, and `cross_compiling` before it.
  const Arm* stopped_in_ = nullptr;
  const Value* cross_compiling_ = nullptr;
};

}  // namespace acm4::lint
