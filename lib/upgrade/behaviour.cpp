#include "upgrade/behaviour.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "base/line_index.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "lint/model/model.hpp"

namespace acm4::upgrade {
namespace {

using lint::Expansion;
using lint::Span;

// Autoconf clears this variable of de-ANSI-fication, which no Automake does any more, unless
// aclocal has taken Automake's file of obsolete macros. So the line comes with their last call.
bool is_of_no_effect(std::string_view line, const Expansion& expansion) {
  const auto offset = static_cast<std::size_t>(line.data() - expansion.text().data());
  return line == "U=" && !expansion.is_users(offset);
}

void append_words(std::string& text, std::string_view more) {
  for (const std::string_view word : split(more)) {
    if (word != "\\") text.append(text.empty() ? "" : " ").append(word);
  }
}

class Follower {
 public:
  explicit Follower(const Expansion& expansion)
      : expansion_(expansion), text_(expansion.text()), model_(expansion) {}

  std::optional<Behaviour::Followed> result() {
    if (model_.run.steps.empty()) return std::nullopt;
    add_commands();
    add_values();
    for (const lint::Option& option : model_.options)
      followed_.lists.insert("option " + option.variable);
    for (const shell::Read* read : model_.unset_reads())
      followed_.unset.emplace(model_.run.name_of(*read->value));
    return std::move(followed_);
  }

 private:
  std::string text_of(const shell::Command& command) const {
    std::string text;
    for (const shell::Word& word : command.words) append_words(text, word.in(text_));
    for (const shell::Redirection& one : command.redirections) {
      text += " >" + std::to_string(static_cast<int>(one.kind)) + std::to_string(one.descriptor);
      if (one.word != nullptr) append_words(text, one.word->in(text_));
    }
    // AS_ECHO writes what these variables hold.
    replace_all(text, "$as_echo_n ", "printf %s ");
    replace_all(text, "$as_echo ", R"(printf "%s\n" )");
    return text;
  }

  // The test or the patterns that lead into the part of a statement which holds `offset`.
  std::string entrance_of(const shell::Command& statement, std::size_t offset) const {
    std::string text;
    for (const shell::Word& word : statement.words) append_words(text, word.in(text_));
    for (const shell::Clause& clause : statement.clauses) {
      text += " |";
      for (const shell::Command* test : clause.condition) text += " " + text_of(*test);
      for (const shell::Word& pattern : clause.patterns) append_words(text, pattern.in(text_));
      if (offset < clause.span.end) break;
    }
    return text;
  }

  std::size_t conditions_of(const shell::Arm* arm, std::size_t offset) {
    if (arm == nullptr || arm->command == nullptr) return 0;
    if (const auto known = conditions_.find(arm); known != conditions_.end()) return known->second;
    const std::string own =
        std::to_string(conditions_of(arm->outer, offset)) + " " +
        std::to_string(static_cast<int>(arm->kind)) +
        (arm->command->clauses.empty() ? "" : entrance_of(*arm->command, offset));
    return conditions_[arm] = std::hash<std::string>()(own);
  }

  void add_macros(Behaviour::Command& command, Origin origin) const {
    static const std::vector<std::string_view> replaced = split(kReplacedMacros);
    for (; origin != kNoOrigin; origin = expansion_.call(origin).parent) {
      const std::string_view name = expansion_.call(origin).name;
      if (command.writer.empty() && !contains(name, "AC_DEFINE") && !name.starts_with("AS_") &&
          !contains(name, "m4_"))
        command.writer = name;
      if (name == "AC_CHECK_TOOL") command.tool = expansion_.call(origin).argument(0);
      if (const auto found = std::ranges::find(replaced, name); found != replaced.end())
        command.macros.push_back(*found);
      // What a macro requires is not its own, and the project may rely on it.
      if (expansion_.call(origin).is_requirement && name != "AC_PROG_GREP") break;
    }
  }

  void add_commands() {
    std::unordered_map<const shell::Step*, std::string_view> defines;
    for (const lint::Define& define : model_.defines) defines[define.step] = define.symbol;
    std::unordered_set<const shell::Command*> seen;
    for (const shell::Step& step : model_.run.steps) {
      // Autoconf puts each of its functions before the first call, wherever that is.
      const bool is_own_function =
          step.command->kind == shell::Command::Kind::kFunction && !model_.is_users(step);
      if (step.is_evaluated || is_own_function || !seen.insert(step.command).second) continue;
      Behaviour::Command command{text_of(*step.command), conditions_of(step.arm, step.offset),
                                 expansion_.is_in_body(step.offset)};
      if (is_of_no_effect(step.command->span.in(text_), expansion_)) continue;
      if (command.text.starts_with("as_fn_append ac_") && !command.is_a_check)
        followed_.lists.insert(command.text);
      if (const auto found = defines.find(&step); found != defines.end())
        command.define = found->second;
      add_macros(command, model_.origin_of(step));
      followed_.commands.push_back(std::move(command));
    }
  }

  void add_values() {
    const shell::State& state =
        (model_.output != nullptr ? *model_.output : model_.run.steps.back()).state;
    const auto texts_of = [&](std::string_view name) {
      const shell::Value* const value = model_.run.value_of(name, state);
      if (value == nullptr) return std::string();
      std::vector<std::string_view> options(value->texts.options.begin(),
                                            value->texts.options.end());
      std::ranges::sort(options);
      std::string text = value->may_be_inherited ? "?" : "";
      for (const std::string_view option : options) text.append(option) += '\n';
      return text;
    };
    for (const std::string_view name : model_.substituted)
      followed_.values[std::string(name)] = texts_of(name);
    for (const std::string_view list :
         split("ac_aux_files ac_config_commands ac_config_files ac_config_headers ac_config_links "
               "ac_precious_vars ac_unique_file")) {
      const std::string entries = texts_of(list);
      for (const std::string_view entry : split(entries))
        followed_.lists.insert(std::string(list) + " " + std::string(entry));
    }
  }

  const Expansion& expansion_;
  std::string_view text_;
  lint::Model model_;
  Behaviour::Followed followed_;
  std::unordered_map<const shell::Arm*, std::size_t> conditions_;
};

void add_warnings(Behaviour& behaviour, const Expansion& expansion) {
  for (const Origin origin : expansion.macro("_m4_warn").calls) {
    const Expansion::Call& call = expansion.call(origin);
    if (call.argument(0) != "obsolete") {
      // Warnings about cross-building are off by default, and come with each program that is run.
      behaviour.other_warnings += call.argument(0) == "syntax" ? 1 : 0;
      continue;
    }
    Behaviour::Warning& warning = behaviour.obsolete_warnings.emplace_back();
    std::string_view text = call.argument(1);
    warning.text = take_line(text);
    Origin written = origin;
    while (written != kNoOrigin && expansion.call(written).spot == kNoSpot)
      written = expansion.call(written).parent;
    if (written != kNoOrigin) warning.macro = expansion.call(written).name;
    if (const auto source = expansion.source_of_name(written))
      warning.place = {source->file->path,
                       LineIndex(source->file->text).line_of(source->span.begin)};
  }
}

}  // namespace

bool Behaviour::reaches(const std::string& path, std::size_t offset) const {
  const auto found = used_text.find(normal_path(path));
  return found != used_text.end() &&
         std::ranges::any_of(found->second, [offset](Span span) { return span.holds(offset); });
}

Behaviour behaviour_of(const Expansion& expansion, bool follows) {
  Behaviour behaviour;
  behaviour.stop = expansion.stop();
  if (behaviour.stop) return behaviour;
  for (const std::string_view line : split(expansion.text(), "\n")) {
    if (!trim(line).empty() && !is_of_no_effect(line, expansion))
      behaviour.lines.append(trim(line)) += '\n';
  }
  behaviour.is_valid = expansion.script() != nullptr && !expansion.script()->error;
  add_warnings(behaviour, expansion);
  behaviour.other_warnings += expansion.complaint() ? 1 : 0;
  for (auto& [file, spans] : expansion.used_text())
    behaviour.used_text[normal_path(file->path)] = std::move(spans);
  if (follows && behaviour.is_valid) behaviour.followed = Follower(expansion).result();
  return behaviour;
}

}  // namespace acm4::upgrade
