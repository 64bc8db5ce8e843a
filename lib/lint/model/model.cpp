#include "lint/model/model.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "base/text.hpp"
#include "lint/model/summaries.hpp"

namespace acm4::lint {
namespace {

using Source = Value::Source;

bool matches_any(const std::vector<std::string_view>& patterns, std::string_view name) {
  return std::ranges::any_of(patterns,
                             [name](auto pattern) { return shell::may_equal(pattern, name); });
}

void drop_repeats(std::vector<std::string_view>& texts) {
  std::ranges::sort(texts);
  texts.erase(std::unique(texts.begin(), texts.end()), texts.end());
}

// The word that a step adds to confdefs.h, or null.
const shell::Word* defined_text(const Step& step) {
  using enum shell::Redirection::Kind;
  const auto& redirections = step.command->redirections;
  const auto target = std::ranges::find(redirections, kAppend, &shell::Redirection::kind);
  if (target == redirections.end() || step.command->words.empty() ||
      target->word->literal() != "confdefs.h")
    return nullptr;
  const auto document = std::ranges::find(redirections, kDocument, &shell::Redirection::kind);
  return document != redirections.end() ? document->word : &step.command->words.back();
}

}  // namespace

std::string option_variable(std::string_view kind, std::string_view option) {
  std::string variable = std::string(kind) + "_" + std::string(option);
  std::ranges::replace_if(
      variable, [](char c) { return !continues_name(c); }, '_');
  return variable;
}

Model::Model(const Expansion& expanded)
    : expansion(expanded), first_steps_(expanded.calls().size()) {
  const shell::Script* const script = expansion.script();
  if (script == nullptr || !shell::can_be_followed(*script)) return;
  AutoconfSummaries summaries(*this);
  shell::Interpreter(*script, summaries, run).follow();
  drop_repeats(run.unseen_writes);
  drop_repeats(run.unseen_reads);
  index_steps();
  for (const Read& read : run.reads) users_reads_.push_back(is_users(read));
  find_options();
  index_variables();
  find_lookups();
  find_unset_reads();
  find_copies();
}

void Model::index_steps() {
  for (const Step& step : run.steps) {
    users_steps_.push_back(is_users(step));
    if (const shell::Word* const text = defined_text(step)) {
      constexpr std::string_view kDefine = "#define ";
      const std::string_view line = trim_start(run.texts_of(*text, step.state).options[0]);
      if (line.starts_with(kDefine))
        defines.push_back({&step, name_at(line, kDefine.size()), text});
    }
    if (!expansion.is_in_body(step.offset)) continue;
    for (Origin call = origin_of(step); call != kNoOrigin && first_steps_[call] == nullptr;) {
      first_steps_[call] = &step;
      call = expansion.call(call).is_requirement ? kNoOrigin : expansion.call(call).parent;
    }
  }
  Origin last_output = kNoOrigin;
  for (Origin call = 1; call < first_steps_.size(); ++call) {
    if (first_steps_[call] != nullptr && expansion.call(call).name == "AC_OUTPUT")
      last_output = call;
  }
  output_start = first_steps_[last_output];
  for (std::size_t i = run.steps.size(); output_start != nullptr && output == nullptr;) {
    if (const Step& step = run.steps[--i];
        step.arm == output_start->arm && is_under(step, last_output))
      output = &step;
  }
}

void Model::find_options() {
  std::unordered_map<std::string_view, const Step*> copies;
  for (const Value& value : run.store.values()) {
    if (value.is_copy && is_among(run.name_of(value), "enableval withval") && !is_users(value))
      copies.emplace(run.name_of(*value.inputs[0]), value.step);
  }
  for (Origin origin = 1; origin < expansion.calls().size(); ++origin) {
    const Expansion::Call& call = expansion.call(origin);
    // Libtool 2.5 keeps its old --with-pic by _AC_ENABLE_IF alone.
    const bool is_inner = call.name == "_AC_ENABLE_IF";
    if (!is_inner && call.name != "AC_ARG_ENABLE" && call.name != "AC_ARG_WITH") continue;
    std::string variable = is_inner
                               ? option_variable(call.argument(0), trim(call.argument(1)))
                               : option_variable(call.name == "AC_ARG_WITH" ? "with" : "enable",
                                                 trim(call.argument(0)));
    if (declared_.contains(variable)) continue;
    const auto copy = copies.find(variable);
    options.push_back({std::move(variable), origin, copy != copies.end() ? copy->second : nullptr});
    declared_.insert(options.back().variable);
  }
}

void Model::index_variables() {
  const auto words_of = [this](std::string_view name) {
    const Value* const list =
        run.value_of(name, (output != nullptr ? *output : run.steps.back()).state);
    return split(list != nullptr ? list->texts.sole_literal().value_or("") : "");
  };
  if (run.steps.empty()) return;
  substituted = words_of("ac_subst_vars");
  for (const std::string_view name : words_of("ac_precious_vars")) declared_.insert(name);
  std::vector<bool> is_assigned(run.store.variable_count());
  for (const Value& value : run.store.values()) {
    if (!value.is(Source::kAssigned) || value.step == nullptr || is_assigned[value.variable])
      continue;
    is_assigned[value.variable] = true;
    assigned_.insert(run.name_of(value));
  }

  const std::string_view text = expansion.text();
  std::vector<bool> is_seen(text.size());
  for (const Read& read : run.reads) {
    if (!read.step->is_evaluated && read.part->kind == shell::Part::Kind::kParameter)
      is_seen[read.part->span.begin] = true;
  }
  for (auto i = text.find('$'); i != kNowhere; i = text.find('$', i + 1)) {
    if (!is_seen[i]) unseen_reads_.insert(name_at(text, i + (at(text, i + 1) == '{' ? 2 : 1)));
  }
  for (const shell::Command* command : expansion.script()->commands) {
    for (std::size_t i = 0; i < command->assignments; ++i) assigned_.insert(command->words[i].name);
  }
}

void Model::find_lookups() {
  for (const Arm& arm : run.arms) {
    if (arm.kind == Arm::Kind::kElse && arm.command->kind == shell::Command::Kind::kIf &&
        arm.condition.end > arm.condition.begin) {
      const Read& read = run.reads[arm.condition.end - 1];
      const Expansion::Call& call = expansion.call(origin_of(*read.step));
      if (read.part->operation == '+' && call.name == "AC_CACHE_VAL" && !is_users(*read.step))
        lookups.push_back({read.step, read.value, arm.entry.is_reached() ? &arm : nullptr});
    }
  }
  std::ranges::stable_sort(lookups, {}, [](const CacheLookup& one) { return one.step->index; });
}

// A macro may be called twice, and find a value only the second time.
void Model::find_unset_reads() {
  std::map<std::pair<Spot, shell::Variable>, const Read*> by_spot;
  for (const Read& read : run.reads) {
    if (read.part->kind != shell::Part::Kind::kParameter || !is_users(read)) continue;
    const auto [entry, is_new] = by_spot.try_emplace(
        {expansion.spot_at(name_span(read).begin), read.value->variable}, &read);
    const bool has_default = read.part->operation != 0 && read.part->operation != '%';
    if (has_default || !read.value->base().is(Source::kInherited) || !is_name(read.part->text))
      entry->second = nullptr;
  }
  for (const auto& [key, read] : by_spot) {
    if (read != nullptr) unset_reads_.push_back(read);
  }
  std::ranges::sort(unset_reads_);
}

void Model::find_copies() {
  const LargeDeque<Value>& values = run.store.values();
  for (auto value = values.rbegin(); value != values.rend(); ++value) {
    // A caller of the file's macros may read any variable.
    const bool is_kept = value->word != nullptr && is_users(*value) &&
                         (!is_whole() || may_be_read_unseen(run.name_of(*value)));
    if (is_kept || kept_.contains(&*value))
      kept_.insert(value->inputs.begin(), value->inputs.end());
    const Value* const copy = value->is_copy ? &value->inputs[0]->base() : nullptr;
    if (copy != nullptr && copy->is_copy && copy->inputs[0]->variable == value->variable)
      restored_.insert(&copy->inputs[0]->base());
  }
}

bool Model::is_kept_unused(const Value& value) const { return kept_.contains(&value); }

bool Model::is_replaced_by_old_value(const Value& assigned) const {
  return restored_.contains(&assigned.previous->base());
}

bool Model::is_as_written(std::string_view argument) const {
  bool has_macro = argument.find_first_of("#[(") != kNowhere;
  for_each_name(argument, [&](std::string_view name) {
    has_macro = has_macro || name == "dnl" || expansion.definition(name);
  });
  return !has_macro;
}

bool Model::is_whole() const {
  return output != nullptr && expansion.setup().is_configure &&
         expansion.setup().missing_macros.empty();
}

bool Model::writes_files() const {
  return std::ranges::any_of(split("ac_config_files ac_config_headers"),
                             [this](auto name) { return assigned_.contains(name); });
}

Span Model::steps_of(Origin call) const {
  const Step* const first = first_step(call);
  if (first == nullptr) return {};
  Span steps{first->index, first->index};
  while (steps.end < run.steps.size() && is_under(run.steps[steps.end], call)) ++steps.end;
  return steps;
}

bool Model::is_under(const Step& step, Origin call) const {
  Origin origin = origin_of(step);
  while (origin > call && !expansion.call(origin).is_requirement)
    origin = expansion.call(origin).parent;
  return origin == call;
}

bool Model::is_users(const Step& step) const {
  if (step.index < users_steps_.size()) return users_steps_[step.index];
  if (step.is_evaluated || step.command->assignments == 0) return expansion.is_users(step.offset);
  const shell::Word& word = step.command->words[0];
  const std::size_t sign = word.begin + word.name.size();
  return expansion.is_users(word.begin) &&
         (expansion.is_users(sign) || (sign + 1 < word.end && expansion.is_users(sign + 1)));
}

bool Model::is_users(const Value& assigned) const {
  return assigned.is(Source::kAssigned) && assigned.step != nullptr && is_users(*assigned.step);
}

Span Model::name_span(const Read& read) const {
  if (read.step->is_evaluated) return read.span();
  const auto begin =
      static_cast<std::size_t>(read.part->text.data() - expansion.script()->text.data());
  return {begin, begin + read.part->text.size()};
}

// Macros that escape their argument keep the spots only of its words.
bool Model::is_users(const Read& read) const {
  if (read.index < users_reads_.size()) return users_reads_[read.index];
  if (read.step->is_evaluated) return is_users(*read.step);
  if (expansion.is_users(read.part->span.begin)) return true;
  const std::optional<FileSpan> name = expansion.source_of(name_span(read));
  return name && is_one_of(at(name->file->text, name->span.begin - 1), "${");
}

bool Model::is_message(const Step& step) const {
  const auto is_to_file = [](const shell::Redirection& one) {
    return one.kind == shell::Redirection::Kind::kWrite ||
           one.kind == shell::Redirection::Kind::kAppend;
  };
  if (step.arm->kind == Arm::Kind::kSubshell || step.command->words.empty() ||
      std::ranges::any_of(step.command->redirections, is_to_file))
    return false;
  const shell::Part* const variable = step.command->words[0].sole_parameter();
  return is_among(variable != nullptr ? variable->text : step.program,
                  "echo printf cat as_echo as_echo_n as_fn_error");
}

std::optional<FileSpan> Model::source_of(const Step& step) const {
  const std::size_t end = step.is_evaluated || step.command->words.empty()
                              ? step.offset + name_at(expansion.text(), step.offset).size()
                              : step.command->words[0].end;
  return is_users(step) ? expansion.source_of({step.offset, end})
                        : expansion.source_of_call(origin_of(step));
}

std::optional<FileSpan> Model::source_of(const Value& assigned) const {
  const shell::Word* const word = assigned.step->is_evaluated ? nullptr : assigned.word;
  return word != nullptr && is_users(assigned)
             ? expansion.nearest_source({word->begin, word->begin + word->name.size()})
             : source_of(*assigned.step);
}

std::optional<FileSpan> Model::source_of(const Read& read) const {
  if (read.step->is_evaluated) return source_of(*read.step);
  const Span name = name_span(read);
  if (expansion.is_users(read.part->span.begin))
    return expansion.source_of({read.part->span.begin, name.end});
  std::optional<FileSpan> source = expansion.nearest_source(name);
  if (source && is_users(read))
    source->span.begin -= std::min(source->span.begin, name.begin - read.part->span.begin);
  return source;
}

bool Model::may_be_set(std::string_view name) const {
  return assigned_.contains(name) || may_be_set_unseen(name);
}

bool Model::may_be_set_unseen(std::string_view name) const {
  return matches_any(run.unseen_writes, name);
}

bool Model::may_be_read_unseen(std::string_view name) const {
  // A file that the script sources may read anything, as it may set anything.
  return unseen_reads_.contains(name) || matches_any(run.unseen_reads, name) ||
         std::ranges::binary_search(run.unseen_writes, shell::kUnknownText);
}

std::vector<const Step*> Model::uses(const std::function<bool(const Read&)>& counts,
                                     const std::function<bool(const Value&)>& passes_on) const {
  std::vector<const Step*> direct(run.store.values().size());
  for (const Read& read : run.reads) {
    const bool is_passed_on = !read.word->name.empty() &&
                              read.step->command->assignments == read.step->command->words.size();
    if (!is_passed_on && counts(read)) direct[read.value->index] = read.step;
  }
  if (output != nullptr) {
    for (const std::string_view name : substituted) {
      if (const Value* const value = run.value_of(name, output->state))
        direct[value->index] = output;
    }
  }
  return shell::latest_uses(run, std::move(direct), passes_on);
}

shell::Scenario Model::scenario(const Step& step) const {
  return {.step = &step, .is_input = [this](shell::Variable variable) {
            const std::string_view name = run.store.name_of(variable);
            return is_declared(name) || !assigned_.contains(name);
          }};
}

bool Model::can_happen(const Step& step, std::vector<shell::Scenario::Need> needs,
                       bool is_hopeful) const {
  shell::Scenario wanted = scenario(step);
  wanted.is_hopeful = is_hopeful;
  wanted.needs = std::move(needs);
  return shell::can_happen(run, wanted);
}

bool Model::is_reached_when_cross(const Step& step) const {
  static constexpr std::array<std::string_view, 1> kYes = {"yes"};
  // A project may also tell a cross build by its two systems.
  for (const Arm* arm = step.arm; arm != nullptr; arm = arm->outer) {
    const auto reads = [&](std::string_view system) {
      return std::ranges::any_of(run.condition_of(*arm), [system](const Read& read) {
        return read.part->text.starts_with(system);
      });
    };
    if (reads("host") && reads("build")) return false;
  }
  const Value* const is_cross = run.value_of("cross_compiling", step.state);
  return is_cross != nullptr && can_happen(step, {{is_cross, {kYes}}}, true);
}

bool Model::can_lack(const Step& step, const Value& value) const {
  if (!value.may_be_inherited) return false;
  shell::Scenario wanted = scenario(step);
  wanted.routed = &value;
  wanted.is_on_route = [](const Value& one) { return one.may_be_inherited; };
  return shell::can_happen(run, wanted);
}

}  // namespace acm4::lint
