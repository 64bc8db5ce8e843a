// An engine in memory, with brackets as quotes.
#pragma once

#include <string>
#include <utility>

#include "m4/builtins/standard.hpp"
#include "m4/engine.hpp"
#include "m4/host/memory_host.hpp"

namespace acm4::test {

struct Rig {
  explicit Rig(EngineOptions options = {})
      : engine(host, output, std::move(options), standard_builtins()) {
    engine.install_builtins();
    engine.set_quotes("[", "]");
  }

  // The output of `text` alone.
  std::string expand(std::string text) {
    engine.expand_text("in", std::move(text));
    return std::exchange(output.text, {});
  }

  MemoryHost host;
  StringSink output;
  Engine engine;
};

inline std::string repeated(const std::string& text, int count) {
  std::string all;
  while (count-- > 0) all += text;
  return all;
}

}  // namespace acm4::test
