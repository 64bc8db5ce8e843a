// Tests whose flags decide their answer: flag-probe-without-werror and probe-fails-under-flags.
#include <algorithm>

#include "lint/inquiry.hpp"
#include "lint/model/standard_library.hpp"

namespace acm4::lint {
namespace {

// Both GCC and Clang know these warnings, so a test that takes any option is right about them.
constexpr std::string_view kCommonWarnings =
#include "common_warnings.inc"
    ;

bool may_be_unknown_warning(std::string_view word) {
  if (!word.starts_with("-W") || !shell::is_known(word) || contains(word, ",") ||
      word.starts_with("-Werror"))
    return false;
  std::string_view name = word.substr(2, word.find('=') - 2);
  if (name.starts_with("no-")) name.remove_prefix(std::string_view("no-").size());
  static const auto rows = table_rows(kCommonWarnings);
  const auto has_name = [name](const auto& row) { return std::ranges::count(row, name) > 0; };
  return !name.empty() && name != "error" && std::ranges::none_of(rows, has_name);
}

// A warning option that an assignment adds. It is empty if there is none.
std::string_view warning_added_by(const Value& flags) {
  for (const std::string_view text : flags.texts.options) {
    for (const std::string_view word : split(text)) {
      const auto has_it = [word](std::string_view old) { return contains(old, word); };
      if (may_be_unknown_warning(word) &&
          std::ranges::none_of(flags.previous->texts.options, has_it))
        return word;
    }
  }
  return {};
}

void ask_flag_probe_without_werror(Inquiry& inquiry) {
  const Model& model = inquiry.model;
  std::vector<shell::Marks> is_strict;
  const Step* last_probe = nullptr;
  for (const Probe& probe : model.probes) {
    const Step* const earlier = std::exchange(last_probe, probe.step);
    const Value* const strictness = model.run.value_of(
        probe.is_cxx() ? "ac_cxx_werror_flag" : "ac_c_werror_flag", probe.step->state);
    const Origin call = model.users_call(*probe.step);
    if (!probe.subject.empty() || call == kNoOrigin ||
        (strictness != nullptr && strictness->texts.sole_literal() == "yes"))
      continue;
    const FlagsInForce flags(model, *probe.step, probe.is_cxx());
    for (const Value* value : flags.values()) {
      // The option is on trial if it was added for this very test, and can be taken away after it.
      const bool is_for_this = model.is_users(*value) &&
                               (earlier == nullptr || earlier->index < value->step->index) &&
                               model.output != nullptr && value->previous->step != value->step;
      const std::string_view option = is_for_this ? warning_added_by(*value) : "";
      if (option.empty() || !model.is_replaced_by_old_value(*value)) continue;
      if (is_strict.empty()) {
        is_strict = shell::spread_marks(
            model.run, shell::Influence::kText, [](const Value& one) -> shell::Marks {
              return std::ranges::any_of(one.texts.options,
                                         [](auto text) { return contains(text, "-Werror"); })
                         ? 1
                         : 0;
            });
      }
      if (std::ranges::any_of(flags.values(),
                              [&](const Value* one) { return is_strict[one->index] != 0; }))
        continue;
      inquiry.warn(model.source_of(*value),
                   "Clang only warns of an option that it does not know, so the test takes " +
                       shown(option) + " all the same, and then each compilation warns",
                   "add -Werror to the flags of the test");
    }
  }
}

class StrictProbe {
 public:
  StrictProbe(Inquiry& inquiry, const TestProgram& program)
      : inquiry_(inquiry),
        program_(program),
        flags_(inquiry.model, *program.step, program.is_cxx) {}

  void check() {
    for (const Directive& define : program_.defines) {
      if (is_error("") && !define.is_conditional && redefines(define))
        return report(define.line,
                      "defines " + std::string(define.name) + " anew, with another value",
                      "put #ifndef around the line");
    }
    if (program_.tokens.empty() && program_.headers.empty() && !program_.is_cxx &&
        !program_.is_prologue &&
        (flags_.surely_have("-pedantic-errors") || is_error("pedantic -pedantic")))
      return report(trim(program_.text), "has no declaration at all", "use AC_LANG_PROGRAM");
    for (std::size_t i = 0; i < program_.tokens.size(); ++i) {
      const CToken& token = program_.tokens[i];
      if (token.kind != CToken::Kind::kName || token.is_conditional) continue;
      if (is_error("unused-variable -Wall -Wunused") && is_unused_variable(i))
        return report(token.text, "never uses " + shown(token.text),
                      "use the variable, or cast it to void");
      if (!program_.is_cxx && token.braces == 0 && program_.text_at(i + 1) == "(" &&
          program_.text_at(i + 2) == ")" &&
          (is_error("strict-prototypes") ||
           (program_.text_at(i + 3) == "{" && is_error("old-style-definition"))))
        return report(token.text, "declares " + shown(token.text) + " with no prototype",
                      "write (void)");
    }
  }

 private:
  // Whether the flags make a warning an error. `warning` has its name, and then other options that
  // turn it on. It is empty for a warning that is always on.
  bool is_error(std::string_view warning) const {
    const std::vector<std::string_view> words = split(warning);
    const std::string name(words.empty() ? "" : words[0]);
    const auto relaxes = [&name](std::string_view word) {
      return word == "-w" || word.starts_with("-Wno-error") ||
             (word.starts_with("-Wno-") &&
              (name.empty() ? contains(word, "redefined")
                            : name.starts_with(word.substr(std::string_view("-Wno-").size()))));
    };
    const auto turns_on = [this](std::string_view word) { return flags_.surely_have(word); };
    if (std::ranges::any_of(flags_.sure_words(), relaxes)) return false;
    return flags_.surely_have("-Werror=" + name) ||
           (name.empty() && flags_.surely_have("-pedantic-errors")) ||
           (flags_.surely_have("-Werror") && (name.empty() || flags_.surely_have("-W" + name) ||
                                              std::ranges::any_of(words, turns_on)));
  }

  bool redefines(const Directive& define) const {
    if (std::ranges::count(program_.undefines, define.name, &Directive::name) > 0) return false;
    const std::string option = "-D" + std::string(define.name);
    for (const std::string_view word : flags_.sure_words()) {
      if (word == option) return define.value != "1";
      if (word.starts_with(option + "="))
        return shell::is_known(word) && word.substr(option.size() + 1) != define.value;
    }
    return std::ranges::any_of(inquiry_.model.defines, [&](const Define& earlier) {
      if (earlier.symbol != define.name || earlier.step->index > program_.step->index ||
          !earlier.step->arm->holds(*program_.step->arm))
        return false;
      const auto line = inquiry_.run.texts_of(*earlier.text, earlier.step->state).sole_literal();
      return line &&
             trim(line->substr(line->find(define.name) + define.name.size())) != define.value;
    });
  }

  bool is_unused_variable(std::size_t index) const {
    const CToken& token = program_.tokens[index];
    const std::string_view type =
        program_.text_at(index - (program_.text_at(index - 1) == "*" ? 2 : 1));
    std::size_t open = index;
    while (open > 0 && program_.tokens[open].braces >= token.braces) --open;
    return token.braces == 1 && token.parentheses == 0 && program_.text_at(open - 1) == ")" &&
           is_among(type, "char short int long unsigned float double size_t") &&
           is_among(program_.text_at(index + 1), "; = [") &&
           std::ranges::count(program_.tokens, token.text, &CToken::text) == 1 &&
           std::ranges::count(program_.tokens, CToken::Kind::kUnknown, &CToken::kind) == 0 &&
           !contains(program_.text, "unused");
  }

  void report(std::string_view part, const std::string& fault, std::string help) {
    if (part.empty()) return;
    inquiry_.warn(inquiry_.expansion.nearest_source(program_.span_of(part)),
                  "the program " + fault +
                      ", which the script's own flags make an error, so the test answers 'no'",
                  std::move(help));
  }

  Inquiry& inquiry_;
  const TestProgram& program_;
  FlagsInForce flags_;
};

void ask_probe_fails_under_flags(Inquiry& inquiry) {
  const Model& model = inquiry.model;
  for (const TestProgram& program : inquiry.programs()) {
    if (program.probe != nullptr && program.probe->kind != Probe::Kind::kPreprocess)
      StrictProbe(inquiry, program).check();
  }
  // AC_CHECK_FUNC declares its function with a wrong type, on purpose.
  for (const Probe& probe : model.probes) {
    const auto function = StandardLibrary::get().functions.find(probe.subject);
    if (probe.kind != Probe::Kind::kLink || probe.is_cxx() ||
        function == StandardLibrary::get().functions.end() ||
        !(function->second.headers[0] == "math.h" ||
          is_among(probe.subject,
                   "malloc calloc realloc free abort exit memcpy memmove memset memcmp memchr "
                   "strchr strrchr strstr strlen strdup strndup strcasecmp strncasecmp printf "
                   "snprintf vsnprintf vprintf")))
      continue;
    const FlagsInForce flags(model, *probe.step, false);
    const auto relaxes = [](std::string_view word) {
      return contains(word, "builtin") || word.starts_with("-Wno-error") || word == "-w";
    };
    if (!flags.surely_have("-Werror") || std::ranges::any_of(flags.sure_words(), relaxes)) continue;
    inquiry
        .warn(model.source_of(*probe.step),
              "this check declares " + shown(probe.subject) +
                  " with a wrong type, which the script's own -Werror makes an error, so it "
                  "answers 'no'",
              "add -Werror to the flags only after the last check")
        .cause = "wrong type";
  }
}

}  // namespace

const Rule rules::flag_probe_without_werror{
    .name = "flag-probe-without-werror", .group = "probes", .ask = ask_flag_probe_without_werror};
const Rule rules::probe_fails_under_flags{
    .name = "probe-fails-under-flags", .group = "probes", .ask = ask_probe_fails_under_flags};

}  // namespace acm4::lint
