#include "options/completion.hpp"

#include <algorithm>
#include <vector>

#include "base/text.hpp"

namespace acm4 {
namespace {

enum class ValueKind { kNone, kChoice, kFile, kFolder, kText };

ValueKind kind_of(const Option& option) {
  if (option.value.empty()) return ValueKind::kNone;
  if (!option.choices.empty()) return ValueKind::kChoice;
  if (option.value == "FILE" || option.value == "PATH") return ValueKind::kFile;
  return option.value == "DIR" ? ValueKind::kFolder : ValueKind::kText;
}

bool needs_value(const Option& option) {
  return !option.value.empty() && !option.has(Option::kOptionalValue);
}

// The ways to write an option, with their dashes.
std::vector<std::string> spellings(const Option& option) {
  std::vector<std::string> all;
  if (option.letter != 0) all.push_back({'-', option.letter});
  if (!option.has(Option::kLetterOnly)) all.push_back("--" + std::string(option.name));
  if (!option.alias.empty()) all.push_back("--" + std::string(option.alias));
  return all;
}

std::string with_backslashes(std::string_view text, std::string_view special) {
  std::string result;
  for (const char byte : text) {
    if (special.find(byte) != std::string_view::npos) result += '\\';
    result += byte;
  }
  return result;
}

// It does without mapfile, which the Bash of macOS lacks, and without /dev/fd.
constexpr std::string_view kBashFunction = R"bash(# Completion of @PROGRAM@ for Bash.
@FUNCTION@() {
  local word=$2 previous=$3
  [[ $previous == = ]] && previous=${COMP_WORDS[COMP_CWORD - 2]}
  [[ $word == = ]] && word=
  COMPREPLY=()
@COMMAND@  case $previous in
@VALUES@    *)
      if [[ $word == -* ]]; then
        IFS=$'\n' read -r -d '' -a COMPREPLY <<<"$(compgen -W '@OPTIONS@' -- "$word")"
        [[ ${COMPREPLY[0]-} == *= ]] && compopt -o nospace 2>/dev/null
      fi ;;
  esac
  return 0
}
complete -o default -F @FUNCTION@ @PROGRAM@
)bash";

constexpr std::string_view kBashCommand = R"bash(  local index
  for ((index = 1; index < COMP_CWORD; ++index)); do
    case ${COMP_WORDS[index]} in -* | =) continue ;; esac
    case ${COMP_WORDS[index - 1]} in =@WITH_VALUES@) continue ;; esac
    # The rest belongs to the command.
    if declare -F _command_offset >/dev/null; then _command_offset "$index"; fi
    return 0
  done
  case $previous in
    =@WITH_VALUES@) ;;
    *) [[ $word == -* ]] || IFS=$'\n' read -r -d '' -a COMPREPLY <<<"$(compgen -c -- "$word")" ;;
  esac
)bash";

std::string bash_action(const Option& option) {
  switch (kind_of(option)) {
    case ValueKind::kChoice:
      return R"(IFS=$'\n' read -r -d '' -a COMPREPLY <<<"$(compgen -W ')" + option.choices +
             "' -- \"$word\")\"";
    case ValueKind::kFolder:
      return "compopt -o dirnames +o default 2>/dev/null";
    case ValueKind::kText:
      return "compopt +o default 2>/dev/null";
    default:
      return ":";
  }
}

std::string bash_script(const std::string& program, const OptionTable& table, bool takes_command) {
  std::string options;
  std::string values;
  std::string with_values;
  for (const Option& option : table) {
    std::string pattern;
    for (const std::string& spelling : spellings(option)) {
      const bool is_long = spelling.starts_with("--");
      options.append(options.empty() ? "" : " ")
          .append(spelling)
          .append(is_long && needs_value(option) ? "=" : "");
      pattern.append(pattern.empty() ? "" : " | ").append(spelling);
    }
    if (!needs_value(option)) continue;
    values += "    " + pattern + ") " + bash_action(option) + " ;;\n";
    with_values += " | " + pattern;
  }
  std::string function = "_" + program;
  std::ranges::replace_if(
      function, [](char byte) { return !continues_name(byte); }, '_');
  std::string script(kBashFunction);
  replace_all(script, "@COMMAND@", takes_command ? kBashCommand : "");
  replace_all(script, "@WITH_VALUES@", with_values);
  replace_all(script, "@VALUES@", values);
  replace_all(script, "@OPTIONS@", options);
  replace_all(script, "@FUNCTION@", function);
  replace_all(script, "@PROGRAM@", program);
  return script;
}

std::string zsh_value(const Option& option) {
  const ValueKind kind = kind_of(option);
  if (kind == ValueKind::kNone) return "";
  return (needs_value(option) ? ":" : "::") + with_backslashes(option.value, ":") + ":" +
         (kind == ValueKind::kChoice   ? "(" + option.choices + ")"
          : kind == ValueKind::kFile   ? "_files"
          : kind == ValueKind::kFolder ? "_files -/"
                                       : " ");
}

std::string zsh_script(const std::string& program, const OptionTable& table, bool takes_command) {
  std::string script = "#compdef " + program + "\n_arguments -s -S \\\n";
  for (const Option& option : table) {
    for (const std::string& spelling : spellings(option)) {
      // The mark says where the value stands: `-` only attached, and the others also in the next
      // word.
      const bool is_long = spelling.starts_with("--");
      const char* const mark = option.value.empty()  ? ""
                               : needs_value(option) ? (is_long ? "=" : "+")
                                                     : (is_long ? "=-" : "-");
      std::string rule = "*" + spelling + mark + "[" + with_backslashes(option.help, "[]\\") + "]" +
                         zsh_value(option);
      replace_all(rule, "'", "'\\''");
      script += "  '" + rule + "' \\\n";
    }
  }
  return script + (takes_command ? "  '(-)*::command:_normal'\n" : "  '*:file:_files'\n");
}

std::string fish_script(const std::string& program, const OptionTable& table, bool takes_command) {
  const std::string start = "complete -c " + program;
  std::string script = "# Completion of " + program + " for Fish.\n";
  for (const Option& option : table) {
    script += start;
    for (const std::string& spelling : spellings(option)) {
      script +=
          spelling.starts_with("--") ? " -l " + spelling.substr(2) : " -s " + spelling.substr(1);
    }
    const ValueKind kind = kind_of(option);
    if (needs_value(option)) script += kind == ValueKind::kFile ? " -r -F" : " -x";
    if (kind == ValueKind::kChoice) script += " -a '" + option.choices + "'";
    if (kind == ValueKind::kFolder) script += " -a '(__fish_complete_directories)'";
    script += " -d '" + with_backslashes(option.help, "'\\") + "'\n";
  }
  return takes_command ? script + start + " -x -a '(__fish_complete_subcommand)'\n" : script;
}

}  // namespace

std::string completion_script(std::string_view shell, const std::string& program,
                              const OptionTable& table, OperandPlace place) {
  OptionTable shown = table;
  std::erase_if(shown,
                [](const Option& option) { return option.name.empty() || option.help.empty(); });
  const bool takes_command = place == OperandPlace::kLast;
  if (shell == "bash") return bash_script(program, shown, takes_command);
  if (shell == "zsh") return zsh_script(program, shown, takes_command);
  if (shell == "fish") return fish_script(program, shown, takes_command);
  throw UsageError("invalid shell '" + std::string(shell) +
                   "' for --completion: give bash, zsh or fish");
}

}  // namespace acm4
