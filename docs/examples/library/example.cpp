#include <acm4/processor.hpp>
#include <iostream>

int main() {
  acm4::Processor m4;
  m4.define("greet", "Hello, $1!");
  m4.define_builtin("reverse", [](std::span<const std::string_view> arguments) {
    const std::string_view text = arguments.empty() ? "" : arguments[0];
    return std::string(text.rbegin(), text.rend());
  });

  const acm4::Processor::Result result = m4.expand("greet(reverse(`world'))\n");
  std::cout << result.output;
  std::cerr << result.messages;
  return result.status;
}
