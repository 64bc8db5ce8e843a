// The C programs of a file's tests, read as tokens, with no compiler.
#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "lint/document.hpp"

namespace acm4::lint {

struct CToken {
  enum class Kind : std::uint8_t {
    kName,
    kUnknown,  // m4 or the shell supplies it, and it may be any text.
    kOther,
  };

  Kind kind = Kind::kOther;
  std::string_view text;
  Span source;     // Where it stands in the file.
  int braces = 0;  // How many braces are open around it, those of Autoconf's `main` included.
  int parentheses = 0;
  bool is_conditional = false;  // It stands between `#if` and `#endif`.
};

struct Probe {
  // The token at `index`, or an empty text if there is none, so that `index - 1` is safe too.
  std::string_view text_at(std::size_t index) const {
    return index < tokens.size() ? tokens[index].text : std::string_view();
  }

  std::vector<CToken> tokens;  // The preprocessor's lines are left out.
  std::set<std::string, std::less<>> headers;
  std::set<std::string_view> defined;     // The names of its `#define` lines.
  bool has_main_supplied = false;         // Autoconf writes a `main` for it.
  bool has_unknown_declarations = false;  // m4 or the shell supplies text outside its functions.
};

// The programs that the file's tests compile, in arguments and in here-documents.
std::vector<Probe> find_probes(const Document& document);

}  // namespace acm4::lint
