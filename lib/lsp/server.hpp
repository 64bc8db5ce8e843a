// The language server: LSP 3.17 over a pair of streams. It runs no command and writes no file.
#pragma once

#include <string>

#include "base/log.hpp"
#include "base/stream.hpp"

namespace acm4::lsp {

struct ServerSettings {
  std::string macro_dir;  // Autoconf's library. If it is empty, the installed one is used.
  Log log;
};

// Serves until the editor says `exit`, or the input ends. The status is 0 only after `shutdown`.
int serve(const ServerSettings& settings, Reader& input, Sink& output);

}  // namespace acm4::lsp
