// A step of the build: run at the root of the sources, it writes the body of built_in.hpp.
#include <cstdio>
#include <stdexcept>

#include "base/files.hpp"
#include "base/output_file.hpp"
#include "m4/builtins/standard.hpp"
#include "m4/engine.hpp"
#include "m4/host/system_host.hpp"

namespace acm4 {
namespace {

std::string freeze(bool as_dialect) {
  SystemHost host("acm4_freeze_library");
  StringSink output;
  EngineOptions options;
  options.fatal_warnings = 2;
  Engine engine(host, output, options, standard_builtins());
  engine.install_builtins();
  engine.expand_file("m4sugar/m4sugar.m4");
  if (as_dialect) {
    engine.install_builtins();
    engine.expand_file("lib/dialect/dialect.m4");
  }
  const std::optional<std::string> state = engine.freeze();
  if (!state || engine.status() != 0 || !output.text.empty()) {
    throw std::runtime_error("the library does not load in silence");
  }
  return *state;
}

std::string function_for(const std::string& name, std::string_view bytes) {
  std::string text = "std::string_view acm4::dialect::" + name + "() {\n  return {\"";
  for (const char byte : bytes) {
    char escape[5];
    std::snprintf(escape, sizeof escape, "\\%03o", static_cast<unsigned char>(byte));
    text.append(escape).append(byte == '\n' ? "\"\n\"" : "");
  }
  return text + "\", " + std::to_string(bytes.size()) + "};\n}\n";
}

}  // namespace
}  // namespace acm4

int main(int argc, char** argv) {
  using namespace acm4;
  try {
    if (argc != 2) throw std::runtime_error("name the file to write");
    replace_file(argv[1], "#include \"dialect/built_in.hpp\"\n" +
                              function_for("sugar_state", freeze(false)) +
                              function_for("dialect_state", freeze(true)));
    return 0;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "acm4_freeze_library: %s\n", error.what());
    return 1;
  }
}
