#include "target.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "m4/builtins/standard.hpp"

namespace acm4::fuzz {

void expect_equal(std::string_view what, std::string_view expected, std::string_view actual) {
  if (expected == actual) return;
  for (const std::string_view text : {what, expected, actual}) {
    std::fputs("\n=== ", stderr);
    std::fwrite(text.data(), 1, std::min<std::size_t>(text.size(), 4000), stderr);
  }
  std::abort();
}

EngineOptions bounded_options() {
  EngineOptions options;
  options.limits = {.nested_calls = 200,
                    .nested_includes = 4,
                    .eval_depth = 500,
                    .text_bytes = 1 << 20,
                    .expansions = 2000,
                    .rescanned_bytes = 1 << 18};
  return options;
}

Run::Run(const EngineOptions& options) : engine(host, output, options, standard_builtins()) {}

bool Run::reached_limit() const {
  return std::ranges::find(host.messages, Diagnostic::Kind::kLimit, &Diagnostic::kind) !=
         host.messages.end();
}

void call_builtin(std::string_view name, std::string_view input) {
  std::string text = std::string(name) + "(\1";
  for (const char byte : input) {
    if (byte == '\n') {
      text += "\2,\1";
    } else if (byte != '\1' && byte != '\2') {
      text += byte;
    }
  }
  Run run;
  run.engine.install_builtins();
  run.engine.set_quotes("\1", "\2");
  run.engine.expand_text("input", text + "\2)");
  run.engine.finish();
}

}  // namespace acm4::fuzz

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  acm4::fuzz::try_input({data, size});
  return 0;
}
