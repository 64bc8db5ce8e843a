// The C programs that a script writes for its tests, as the compiler gets them, read as tokens.
#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "lint/model/model.hpp"

namespace acm4::lint {

struct CToken {
  enum class Kind : std::uint8_t {
    kName,
    kUnknown,  // The shell supplies it, and it may be any text.
    kOther,
  };

  Kind kind = Kind::kOther;
  std::string_view text;
  int braces = 0;  // How many braces are open around it.
  int parentheses = 0;
  bool is_conditional = false;  // It stands between `#if` and `#endif`.
};

// An `#include`, a `#define` or an `#undef`.
struct Directive {
  std::string_view line;  // It starts at the `#`.
  std::string_view name;  // That of the header or the macro.
  std::string_view value{};
  bool is_conditional = false;
};

struct TestProgram {
  TestProgram() = default;
  TestProgram(const TestProgram&) = delete;  // It holds views of its own text.
  TestProgram& operator=(const TestProgram&) = delete;

  // The token at `index`, or an empty text if there is none, so that `index - 1` is safe too.
  std::string_view text_at(std::size_t index) const {
    return index < tokens.size() ? tokens[index].text : std::string_view();
  }
  // Where a view of `text` is in the script.
  Span span_of(std::string_view part) const;
  bool includes(std::string_view header) const;
  // Whether it has a `#define` or an `#undef` of this name.
  bool mentions_macro(std::string_view name) const;
  // The index of the token after the parenthesis that closes the one at `open`.
  std::size_t after_parentheses(std::size_t open) const;
  // Whether a body follows the name at `index`, perhaps after parameters in the old style.
  bool defines_function_at(std::size_t index) const;

  const Step* step = nullptr;  // The step that writes it.
  const shell::Word* word = nullptr;
  const Probe* probe = nullptr;  // It is null if the script runs the compiler by itself.
  bool is_cxx = false;
  bool is_prologue = false;  // It is only the includes, to which Autoconf's function adds the rest.

  std::string text;                    // It has kUnknown for what the shell supplies.
  std::vector<std::uint32_t> offsets;  // The offset in the script of each byte of `text`.
  std::vector<CToken> tokens;          // The preprocessor's lines are left out.
  std::vector<Directive> headers;
  std::vector<Directive> defines;
  std::vector<Directive> undefines;
  bool has_unknown_declarations = false;  // The shell supplies text outside its functions.
};

// The programs in C or C++ that have any text of the user's.
std::deque<TestProgram> find_test_programs(const Model& model);

// The flags that the compiler gets for a step.
class FlagsInForce {
 public:
  FlagsInForce(const Model& model, const Step& step, bool is_cxx);

  const std::vector<const Value*>& values() const { return values_; }
  // The words that they have on every path.
  const std::vector<std::string_view>& sure_words() const { return sure_words_; }
  bool surely_have(std::string_view word) const;

 private:
  std::vector<const Value*> values_;
  std::vector<std::string_view> sure_words_;
};

}  // namespace acm4::lint
