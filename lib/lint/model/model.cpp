#include "lint/model/model.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace acm4::lint {
namespace {

using namespace syntax;
using Counts = std::unordered_map<std::string_view, std::size_t>;

// This errs on the side of too many, since the rules ask whether a variable is never set.
Counts count_assignments(std::string_view text) {
  Counts counts;
  for (auto i = text.find('='); i != kNowhere; i = text.find('=', i + 1)) {
    const std::size_t end = skip_back(text, i, [](char c) { return is_one_of(c, ":+]["); });
    const std::string_view name = name_before(text, end);
    if (!name.empty() && !is_one_of(at(text, end - name.size() - 1), "$-")) ++counts[name];
  }
  for (const std::string_view setter : {"for ", "read ", "read -r "}) {
    for (auto i = text.find(setter); i != kNowhere; i = text.find(setter, i + 1)) {
      const std::string_view name = name_at(text, i + setter.size());
      const bool is_loop =
          trim_start(text.substr(i + setter.size() + name.size())).starts_with("in ");
      if (is_loop || setter != "for ") ++counts[name];
    }
  }
  return counts;
}

std::size_t count_of(const Counts& counts, std::string_view name) {
  const auto found = counts.find(name);
  return found == counts.end() ? 0 : found->second;
}

}  // namespace

void Model::prepare() {
  commands();
  probes();
  for (const Flow& flow : flows()) guards(flow);
  mentions_in_file("");
  assignments_in_file("");
}

const std::vector<CommandWords>& Model::commands() {
  if (commands_) return *commands_;
  commands_.emplace();
  for (const Fragment& fragment : document_.outline->fragments) {
    if (fragment.script == nullptr || (fragment.site == nullptr && document_.holds_only_macros()))
      continue;
    for (const ShellScript::Command& command : fragment.script->commands) {
      // What m4 chooses for a value may land between single quotes.
      const bool is_in_value = fragment.role == Role::kWord && fragment.node->role != Role::kBranch;
      if (is_in_value ? command.is_substituted || fragment.sure
                      : fragment.sure && fragment.role != Role::kWord)
        commands_->emplace_back(fragment, command);
    }
  }
  return *commands_;
}

const std::vector<Probe>& Model::probes() {
  if (!probes_) probes_ = find_probes(document_);
  return *probes_;
}

const std::deque<Flow>& Model::flows() {
  if (flows_.empty()) flows_ = build_flows(document_);
  return flows_;
}

const Guards& Model::guards(const Flow& flow) {
  return guards_.try_emplace(&flow, flow).first->second;
}

std::span<const Step> Model::steps_on(int line) {
  const auto found = std::ranges::equal_range(main_flow().steps, line, {}, &Step::line);
  return {found.begin(), found.end()};
}

const Step* Model::call_on(int line, std::string_view macro) {
  const std::span<const Step> steps = steps_on(line);
  const auto found = std::ranges::find(steps, macro, &Step::macro);
  return found == steps.end() ? nullptr : &*found;
}

const Step* Model::call_on(int line) {
  const std::span<const Step> steps = steps_on(line);
  const auto found = std::ranges::find_if(steps, &Step::is_call);
  return found == steps.end() ? nullptr : &*found;
}

std::span<const Expansion::Event> Model::events() const {
  if (expansion_ == nullptr || expansion_->script() == nullptr) return {};
  return expansion_->events();
}

std::size_t Model::assignments_in_script(std::string_view variable) {
  if (expansion_ == nullptr || expansion_->script() == nullptr)
    return assignments_in_file(variable);
  if (!script_assignments_) script_assignments_ = count_assignments(expansion_->text());
  return count_of(*script_assignments_, variable);
}

std::size_t Model::assignments_in_file(std::string_view variable) {
  if (!file_assignments_) file_assignments_ = count_assignments(document_.text);
  return count_of(*file_assignments_, variable);
}

std::size_t Model::mentions_in_file(std::string_view name) {
  if (!file_mentions_) {
    file_mentions_.emplace();
    for_each_name(document_.text, [this](std::string_view one) { ++(*file_mentions_)[one]; });
  }
  return count_of(*file_mentions_, name);
}

const std::string& Model::body_of(std::string_view macro) {
  const auto [entry, is_new] = bodies_.try_emplace(std::string(macro));
  if (!is_new) return entry->second;
  if (auto text = expansion_ != nullptr ? expansion_->definition(macro) : std::nullopt) {
    entry->second = std::move(*text);
  } else if (const MacroDefinition* definition = document_.macros.definition(macro)) {
    const Tree tree = document_.macros.parse(*definition);
    entry->second = Span{tree.root.begin, tree.root.end}.in(definition->file->text);
  }
  return entry->second;
}

bool Model::leads_to(std::string_view macro, std::string_view target) {
  constexpr std::size_t kMostMacros = 5000;  // This also bounds the depth of the search.
  if (macro == target) return true;
  if (leads_.size() > kMostMacros) return true;
  const auto [entry, is_new] = leads_.try_emplace({std::string(macro), target}, false);
  if (!is_new) return entry->second;
  bool leads = false;
  for_each_name(body_of(macro), [&](std::string_view name) {
    const bool is_layer_below =
        contains(name, "m4_") || name.starts_with("AS_") || name.starts_with("_AS_");
    leads = leads || (looks_like_macro(name) && !is_layer_below && leads_to(name, target));
  });
  return entry->second = leads;
}

bool Model::is_foreign(std::string_view macro) const {
  const LoadedLibrary* library = document_.macros.library();
  return listed_signature(macro) == nullptr && (library == nullptr || !library->defines(macro));
}

}  // namespace acm4::lint
