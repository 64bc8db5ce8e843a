// Commands and temporary files.
#include <unistd.h>

#include <algorithm>
#include <cstring>

#include "diagnostics/gnu_form.hpp"
#include "m4/builtins/families.hpp"

namespace acm4::builtins {
namespace {

constexpr int kCannotRun = 127;

struct LastCommand {
  int status = 0;
};

class Capture final : public Sink {
 public:
  explicit Capture(Call& call) : text_(call.scratch()), call_(call) {}
  void write(std::string_view bytes) override {
    call_.reserve(bytes.size());
    text_ += bytes;
  }
  std::string_view text() const { return text_; }

 private:
  std::string& text_;
  Call& call_;
};

void run_command(Call& call, Sink* captured) {
  int& status = call.kept<LastCommand>().status;
  status = 0;
  if (!call.expects(1, 1)) return;
  int error = 0;
  status = call.run_command(std::string(call[1]), captured, error);
  if (error != 0) {
    call.warn("cannot run command " + cited(call[1]) + ": " + std::strerror(error));
  } else if (status == kCannotRun && captured == nullptr) {
    // GNU m4 says this under the name in the call, and -E takes no notice of it.
    const Diagnostic message{.speaker = Diagnostic::Speaker::kEngine,
                             .message = std::string(call.name()) + " subprocess failed"};
    call.host().report(message);
  }
}

std::size_t trailing_xs(std::string_view name) {
  return name.size() - (name.find_last_not_of('X') + 1);
}

}  // namespace

void syscmd(Call& call) { run_command(call, nullptr); }

void esyscmd(Call& call) {
  Capture capture(call);
  run_command(call, &capture);
  call.expand(capture.text());
}

void sysval(Call& call) { call.expand(call.kept<LastCommand>().status); }

void mkstemp(Call& call) {
  if (!call.expects(1, 1)) return;
  constexpr std::size_t kRandomLetters = 6;
  std::string name(call[1]);
  name.append(kRandomLetters - std::min(trailing_xs(name), kRandomLetters), 'X');
  int error = 0;
  call.make_temporary(name, error);
  if (error == 0) {
    call.expand_quoted(name);
  } else {
    call.warn(std::string(call.name()) + ": cannot create tempfile " + cited(call[1]) + ": " +
              std::strerror(error));
  }
}

// Under -G, the process id replaces each trailing X but a first byte, and no file is made.
void maketemp(Call& call) {
  if (call.options().gnu) {
    mkstemp(call);
    return;
  }
  if (!call.expects(1, 1)) return;
  call.warn("recommend using mkstemp instead");
  const std::string_view pattern = call[1];
  const std::size_t count = trailing_xs(pattern.substr(pattern.empty() ? 0 : 1));
  const std::string id = std::string(count, '0') + std::to_string(::getpid());
  call.expand(std::string(pattern.substr(0, pattern.size() - count)) +
              id.substr(id.size() - count));
}

}  // namespace acm4::builtins
