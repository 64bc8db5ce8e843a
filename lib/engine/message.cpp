#include "engine/message.hpp"

namespace acm4 {

std::string gnu_form(std::string_view program, const Message& message) {
  std::string line(program);
  line += ':';
  if (message.position.line != 0) {
    line += message.position.file;
    line += ':' + std::to_string(message.position.line) + ':';
  }
  return line + ' ' + message.text + '\n';
}

}  // namespace acm4
