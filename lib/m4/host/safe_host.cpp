#include "m4/host/safe_host.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace acm4 {
namespace {

// As one word for Bash, on one line: fit to follow --allow-command=, and harmless to a terminal.
std::string in_quotes(std::string_view command) {
  const auto is_control = [](char byte) {
    return static_cast<unsigned char>(byte) < ' ' || byte == '\x7f';
  };
  if (std::ranges::none_of(command, is_control)) return shell_quoted(command);
  constexpr std::string_view kHex = "0123456789abcdef";
  std::string text = "$'";
  for (const char byte : command) {
    const auto code = static_cast<unsigned char>(byte);
    if (byte == '\n') {
      text += "\\n";
    } else if (is_control(byte)) {
      text += {'\\', 'x', kHex[code / 16], kHex[code % 16]};
    } else {
      if (byte == '\\' || byte == '\'') text += '\\';
      text += byte;
    }
  }
  return text + "'";
}

}  // namespace

std::unique_ptr<Reader> SafeHost::open(const std::string& path, Use use, int& error) {
  if (policy_ != nullptr) policy_->check_read(path);
  return inner_.open(path, use, error);
}

int SafeHost::run(const std::string& command, Sink* captured, int& error) {
  const std::vector<std::string>& allowed = safety_.allowed_commands;
  if (std::ranges::find(allowed, command) == allowed.end()) {
    if (safety_.skip_commands) {
      on_skip_("skipped the command " + in_quotes(command));
      return 0;
    }
    if (safety_.safe) {
      throw Refusal("--safe refuses to run " + in_quotes(command) +
                    "; see --allow-command and --skip-commands");
    }
  }
  return inner_.run(command, captured, error);
}

void SafeHost::make_temporary(std::string& name, int& error) {
  if (policy_ != nullptr) throw Refusal("--safe refuses to create the file " + in_quotes(name));
  inner_.make_temporary(name, error);
}

std::unique_ptr<Sink> SafeHost::append_to(const std::string& path, int& error) {
  if (policy_ != nullptr) throw Refusal("--safe refuses to write the file " + in_quotes(path));
  return inner_.append_to(path, error);
}

}  // namespace acm4
