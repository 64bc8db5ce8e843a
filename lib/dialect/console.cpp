#include "dialect/console.hpp"

#include <unistd.h>

#include <cstdio>

#include "base/version.hpp"
#include "diagnostics/terminal_form.hpp"

namespace acm4::dialect {
namespace {

volatile std::sig_atomic_t was_interrupted = 0;

void note_interrupt(int /*signal*/) { was_interrupted = 1; }

void throw_if_interrupted() {
  if (was_interrupted == 0) return;
  was_interrupted = 0;
  std::fputs("\n", stderr);
  throw Interrupted();
}

}  // namespace

class Console::Lines final : public Reader {
 public:
  explicit Lines(Console& console) : console_(console) {}

  std::size_t read(char* buffer, std::size_t size) override {
    if (line_.empty()) line_ = next_line();
    const std::size_t count = line_.copy(buffer, size);
    line_.erase(0, count);
    return count;
  }

 private:
  std::string next_line() {
    if (!console_.editor_) return "";  // Standard input is named twice, and has ended.
    throw_if_interrupted();
    const std::optional<std::string> line = console_.editor_->read_line(console_.prompt());
    throw_if_interrupted();
    if (!line) std::fputs("\n", stderr);
    return line.value_or("");
  }

  Console& console_;
  std::string line_;
};

bool Console::is_available() { return ::isatty(STDIN_FILENO) != 0 && ::isatty(STDERR_FILENO) != 0; }

void Console::attach(autotools::Hooks& hooks) {
  hooks.open_stdin = [this] { return std::make_unique<Lines>(*this); };
  hooks.check_in = throw_if_interrupted;
  hooks.read = [this, read = hooks.read](Engine& engine, autotools::InputFile& input) {
    // A run that is repeated to explain an error gets the same lines again, with no console.
    const bool is_typed = input.reader && engine_ == nullptr;
    if (is_typed) open(engine);
    read(engine, input);
    if (is_typed) close();
  };
}

void Console::open(Engine& engine) {
  engine_ = &engine;
  editor_ = make_line_editor([&engine] { return engine.macro_names(); });
  const std::string greeting = "acm4 " + std::string(version()) +
                               (editor_->completes_names() ? ". Tab completes a name, " : ". ") +
                               "Ctrl-C drops the input, Ctrl-D exits.\n";
  std::fputs(greeting.c_str(), stderr);
  struct sigaction action {};
  action.sa_handler = note_interrupt;
  action.sa_flags = SA_RESTART;
  ::sigaction(SIGINT, &action, &action_before_);
}

void Console::close() {
  ::sigaction(SIGINT, &action_before_, nullptr);
  was_interrupted = 0;
  editor_.reset();
}

std::string Console::prompt() const {
  constexpr std::size_t kLongest = 40;
  const std::vector<std::string> open = engine_->open_constructs();
  if (open.empty()) return "acm4> ";
  std::string text;
  for (auto inner = open.rbegin(); inner != open.rend(); ++inner) {
    if (!text.empty() && text.size() + inner->size() > kLongest) return "..." + text + "> ";
    text.insert(0, printable(*inner));
  }
  return text + "> ";
}

}  // namespace acm4::dialect
