#include <set>
#include <span>

#include "base/text.hpp"
#include "lint/check.hpp"

namespace acm4::lint {
namespace {

// Only so much of a condition is searched for a test of the shell.
constexpr std::size_t kLongestSearched = 300;

using Extension = shell::Script::Extension;

struct Words {
  std::string_view what;
  std::string_view help;
};

Words words_for(Extension::Kind kind) {
  using enum Extension::Kind;
  switch (kind) {
    case kDoubleBracket:
      return {"'[[ ... ]]'", "use test, or case for a pattern"};
    case kFunctionKeyword:
      return {"the keyword 'function'", "write NAME () { ...; }"};
    case kArray:
      return {"an array", "keep a list of words in one variable, or use 'set'"};
    case kArithmeticCommand:
      return {"'(( ... ))'", "use test, with $((...)) or AS_VAR_ARITH"};
    case kHereString:
      return {"'<<<'", "use a pipe or a here-document"};
    case kProcessSubstitution:
      return {"process substitution", "use a pipe or a temporary file"};
    case kBothStreams:
      return {"this redirection of both streams", "write >FILE 2>&1, or 2>&1 |"};
    case kFallThrough:
      return {"';&'", "end each arm with ';;'"};
    case kEscapedString:
      return {"$'...'", "use printf"};
    default:
      return {"this form of '${...}'", "use sed, expr or tr"};
  }
}

// Code that first asks which shell it is in knows what it does.
bool is_guarded(const Fragment& fragment, std::size_t place) {
  const auto asks = [](std::string_view text) {
    return contains(text, "BASH_VERS") || contains(text, "ZSH_VERSION") ||
           contains(text, "KSH_VERSION");
  };
  if (asks(line_before(fragment.text, place))) return true;
  for (const Span condition :
       fragment.script ? fragment.script->conditions_around(place) : std::vector<Span>()) {
    if (asks(condition.in(fragment.text).substr(0, kLongestSearched))) return true;
  }
  const CallSite* site = fragment.site;
  return site != nullptr &&
         (asks(std::string_view(site->arguments[0]->text).substr(0, kLongestSearched)) ||
          is_guarded(*site->fragment, site->place));
}

class BashismFinder {
 public:
  BashismFinder(Check& check, const Fragment& fragment)
      : check_(check),
        fragment_(fragment),
        functions_(fragment.script->function_names.begin(), fragment.script->function_names.end()) {
  }

  void run() {
    for (const shell::Command* one : fragment_.script->commands) {
      const shell::Command& command = *one;
      for (std::size_t i = 0; i < command.assignments; ++i) check_assignment(command.words[i]);
      if (command.assignments < command.words.size()) {
        check_command(std::span(command.words).subspan(command.assignments));
      }
    }
    for (const Extension& extension : fragment_.script->extensions) check_extension(extension);
  }

 private:
  std::string_view text(Span span) const { return span.in(fragment_.text); }

  // `replacement`, if it is not empty, certainly means the same as the text of `span`.
  void warn(Span span, Words words, const std::string& replacement = {}) {
    if (is_guarded(fragment_, span.begin)) return;
    const Span source = fragment_.source_of(span);
    Finding& finding = check_.warn(
        source, std::string(words.what) + " is not POSIX, and fails where /bin/sh is not Bash",
        std::string(words.help));
    if (!replacement.empty() && fragment_.is_verbatim(span) && !contains(text(span), "\x02")) {
      // The end of each replacement is the same for any name, and is what shows in the script.
      const std::size_t sign = replacement.find_first_of("=.(");
      offer_fix(finding, {{source.begin, source.end, replacement}},
                {Change::kText, replacement.substr(sign, 2), true});
    }
  }

  void check_assignment(Span word) {
    const std::size_t size = assignment_prefix(text(word));
    const char first = at(fragment_.text, word.begin + size);
    if (text(word)[size - 2] != '+' || first == '(') return;
    if (!fragment_.sure && !is_one_of(first, "\"'$")) return;
    // A number may be meant to be added.
    const std::string name(text(word).substr(0, size - 2));
    warn({word.begin, word.begin + size}, {"'+='", "write NAME=\"$NAME...\", or use AS_VAR_APPEND"},
         is_digit(first) || first == '~' ? "" : name + "=${" + name + "}");
  }

  void check_command(std::span<const shell::Word> words) {
    const std::string_view name = text(words[0]);
    const std::string_view first = words.size() > 1 ? text(words[1]) : "";
    if (name == "test" || name == "[") {
      for (std::size_t i = 2; i + 1 < words.size(); ++i) {
        if (text(words[i]) == "==" && !is_among(text(words[i - 1]), "= !=")) {
          warn(words[i], {"'==' in a test", "write '='"}, "=");
        }
      }
    }
    if (!fragment_.sure || functions_.contains(name)) return;
    if (name == "export" && assignment_prefix(first) > 0) check_assignment(words[1]);
    if (name == "source" && !first.empty()) {
      warn(words[0], {"'source'", "write '.'"},
           contains(first, "/") && words.size() == 2 ? "." : "");
    } else if (is_among(name, "declare typeset let shopt pushd mapfile readarray select")
                   ? !first.empty()
                   : name == "popd") {
      warn(words[0], {"this command", "use plain assignments, $((...)), cd or read"});
    } else if (name == "echo" && is_among(first, "-e -en -ne")) {
      warn(words[1], {"'echo -e'", "use printf"});
    } else if (name == "type" && is_among(first, "-p -P -t")) {
      warn(words[1], {"this option of 'type'", "use 'command -v'"});
    }
    for (const shell::Word& word : words) check_braces(word);
  }

  void check_braces(Span word) {
    const std::string_view all = text(word);
    const std::size_t open = all.find('{');
    const std::size_t close = all.find('}', open);
    if (close == kNowhere || is_one_of(at(all, open - 1), "$\\\x01\x02") ||
        fragment_.script->zones[word.begin + open] != shell::Script::Zone::kCode ||
        all.find_first_of("`(") < open) {
      return;
    }
    const std::string_view inside = all.substr(open, close - open);
    if (contains(inside, ",") || contains(inside, "..")) {
      warn({word.begin + open, word.begin + close + 1}, {"brace expansion", "write the words out"});
    }
  }

  void check_extension(const Extension& extension) {
    const bool is_function = extension.kind == Extension::Kind::kFunctionKeyword;
    if (!fragment_.sure &&
        (extension.kind != Extension::Kind::kDoubleBracket || !contains(text(extension.span), "$")))
      return;
    std::string replacement;
    if (is_function) {
      const std::string_view rest =
          trim(text(extension.span).substr(std::string_view("function").size()));
      replacement = std::string(name_at(rest, 0)) + " ()";
    }
    warn(extension.span, words_for(extension.kind), replacement);
  }

  Check& check_;
  const Fragment& fragment_;
  std::set<std::string_view> functions_;
};

void check_non_posix_shell(Check& check) {
  if (check.text.starts_with("#!") &&
      contains(check.text.substr(0, line_end(check.text, 0)), "bash"))
    return;
  for (const Fragment& fragment : check.fragments()) {
    if (fragment.script != nullptr) BashismFinder(check, fragment).run();
  }
}

}  // namespace

const Rule rules::non_posix_shell{
    .name = "non-posix-shell", .group = "portability", .check = check_non_posix_shell};

}  // namespace acm4::lint
