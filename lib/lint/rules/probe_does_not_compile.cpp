// The rule of --compile. It gives test programs to the user's compiler, which only reads them.
#include <algorithm>
#include <charconv>
#include <stdexcept>

#include "base/files.hpp"
#include "base/workplace.hpp"
#include "lint/inquiry.hpp"
#include "lint/model/standard_library.hpp"

namespace acm4::lint {
namespace {

// A compiler before GCC 14 or Clang 16 is told to refuse what those refuse.
constexpr std::string_view kOptions =
    " -fsyntax-only -fno-diagnostics-color -Werror=implicit-int "
    "-Werror=implicit-function-declaration -Werror=int-conversion "
    "-Werror=incompatible-pointer-types";
constexpr std::size_t kLongestProgram = 20'000;

// Of the script's flags, only those are passed on that can neither run, write nor load anything.
bool is_safe_flag(std::string_view word) {
  const auto is_plain = [](char c) { return continues_name(c) || c == '='; };
  return is_among(word, "-ansi -pthread") ||
         ((word.starts_with("-D") || word.starts_with("-U") || word.starts_with("-std=")) &&
          word.size() > 2 && std::ranges::all_of(word.substr(1), is_plain));
}

// A program could otherwise have the compiler show any file of the machine, or wait on a device.
bool reads_only_headers(const TestProgram& program) {
  const auto is_plain = [](const Directive& header) {
    return header.name.ends_with(".h") && !header.name.starts_with('/') &&
           !contains(header.name, "..");
  };
  std::size_t mentions = 0;
  for (auto i = program.text.find("include"); i != kNowhere;
       i = program.text.find("include", i + 1))
    ++mentions;
  return mentions == program.headers.size() && std::ranges::all_of(program.headers, is_plain) &&
         std::ranges::none_of(split("embed import pragma Pragma ?? \\\n", " "),
                              [&](auto text) { return contains(program.text, text); });
}

struct Complaint {
  std::size_t line = 0;  // It is 0 for one in a header.
  std::string text;
};

std::optional<Complaint> first_error(std::string_view output) {
  constexpr std::string_view kFile = "<stdin>:";
  constexpr std::string_view kError = "error: ";
  while (!output.empty()) {
    const std::string_view line = take_line(output);
    const std::size_t error = line.find(kError);
    if (error == kNowhere) continue;
    Complaint complaint{0, std::string(line.substr(error + kError.size()))};
    if (line.starts_with(kFile))
      std::from_chars(line.data() + kFile.size(), line.data() + error, complaint.line);
    return complaint;
  }
  return std::nullopt;
}

// The first name that a message has in quotes.
std::string_view name_in(std::string_view message) {
  const std::size_t quote = message.find('\'');
  return quote == kNowhere ? std::string_view() : name_at(message, quote + 1);
}

// A test is there to fail where a feature is missing. So only these kinds of error count.
bool fails_everywhere(const TestProgram& program, const Complaint& complaint,
                      std::string_view lines) {
  const std::string_view text = complaint.text;
  const std::string_view name = name_in(text);
  if (contains(text, "implicit-int") || contains(text, "missing terminating") ||
      contains(text, "stray '"))
    return !contains(lines, "_");
  if (contains(text, "implicit-function-declaration")) {
    const auto function = StandardLibrary::get().functions.find(name);
    return function != StandardLibrary::get().functions.end() &&
           std::ranges::none_of(function->second.headers,
                                [&](auto header) { return program.includes(header); });
  }
  // What is left depends on the machine if the program uses anything of the system's or the
  // compiler's.
  const auto is_of_the_machine = [](const CToken& token) {
    return token.kind == CToken::Kind::kName &&
           (token.text.starts_with('_') ||
            is_among(token.text,
                     "asm typeof inline restrict bool static_assert alignof alignas nullptr "
                     "constexpr thread_local"));
  };
  if (std::ranges::any_of(program.tokens, is_of_the_machine)) return false;
  if (text.starts_with("expected ';'") || text.starts_with("expected ',' or ';'") ||
      text.starts_with("expected '}'") || contains(text, "at end of input") ||
      text.starts_with("redefinition of 'main'"))
    return true;
  const bool is_self_contained = program.headers.empty() && !contains(program.text, "#error") &&
                                 !contains(program.text, "#if");
  return is_self_contained &&
         (contains(text, "undeclared") || contains(text, "int-conversion") ||
          contains(text, "incompatible") || contains(text, "arguments to function") ||
          text.starts_with("expected"));
}

void compile(Inquiry& inquiry, const TestProgram& program) {
  std::string command = "printf '%s\\n' " + shell_quoted(program.text) + " | " +
                        inquiry.settings.compiler + std::string(kOptions);
  const FlagsInForce flags(inquiry.model, *program.step, false);
  for (const std::string_view word : flags.sure_words()) {
    if (is_safe_flag(word)) command.append(" ").append(word);
  }
  StringSink output;
  int error = 0;
  const int status = Workplace().run(command + " -x c - 2>&1", {{"LC_ALL", "C"}}, &output, error);
  if (status == 0) return;
  const std::optional<Complaint> complaint = first_error(output.text);
  if (error != 0 || !contains(output.text, "<stdin>"))
    throw std::runtime_error("--compile cannot use " + shown(inquiry.settings.compiler) + ": " +
                             std::string(trim(output.text)) + "; name a C compiler in CC");
  if (!complaint || complaint->line == 0) return;

  std::string_view rest = program.text;
  std::string_view line;
  for (std::size_t number = 1; number <= complaint->line && !rest.empty(); ++number) {
    // An error at Autoconf's own lines belongs to the last of the user's before them.
    const std::string_view next = trim(take_line(rest));
    if (!next.empty() && inquiry.expansion.has_users_text(program.span_of(next))) line = next;
  }
  // Something that an earlier check has defined may be what is missing here.
  const auto is_named = [&](const Define& define) {
    return find_name(program.text, define.symbol) != kNowhere;
  };
  if (line.empty() || !fails_everywhere(program, *complaint, line) ||
      std::ranges::any_of(inquiry.model.defines, is_named))
    return;
  inquiry.warn(inquiry.expansion.nearest_source(program.span_of(line)),
               "no compiler takes this test program, so the test answers 'no': " +
                   complaint->text.substr(0, complaint->text.find(" [-W")),
               "mend the program");
}

void ask_probe_does_not_compile(Inquiry& inquiry) {
  if (inquiry.settings.compiler.empty()) return;
  for (const TestProgram& program : inquiry.programs()) {
    if (program.probe != nullptr && program.probe->kind != Probe::Kind::kPreprocess &&
        !program.is_cxx && !program.is_prologue && shell::is_known(program.text) &&
        program.text.size() <= kLongestProgram && reads_only_headers(program))
      compile(inquiry, program);
  }
}

}  // namespace

const Rule rules::probe_does_not_compile{
    .name = "probe-does-not-compile", .group = "probes", .ask = ask_probe_does_not_compile};

}  // namespace acm4::lint
