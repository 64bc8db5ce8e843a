// Makes flows from the fragments of a document.
#include <algorithm>
#include <map>
#include <set>

#include "base/text.hpp"
#include "lint/model/flow.hpp"

namespace acm4::lint {
namespace {

using namespace syntax;
using Branch = ShellScript::Branch;

constexpr std::size_t kLongestCondition = 400;
// Past this depth, the arms of a choice are taken as part of the arm around them.
constexpr int kDeepestArm = 200;
constexpr int kDeepestCall = 12;
// Opening macros may make a flow this many times as long as its file.
constexpr std::size_t kStepsPerByte = 2;

// The macros that the file defines just once, and which of them have been opened.
struct OwnMacros {
  explicit OwnMacros(const Document& document) : steps_left(kStepsPerByte * document.text.size()) {
    for (const CallSite* site : document.outline->sites) {
      if (site->arguments.size() < 2 || !is_body(site->arguments[1]->role)) continue;
      definitions.push_back(site);
      const auto [entry, is_new] = by_name.emplace(document.argument(*site, 0), site);
      if (!is_new) entry->second = nullptr;
    }
  }

  std::vector<const CallSite*> definitions;
  std::map<std::string_view, const CallSite*> by_name;
  std::set<const CallSite*> opened;
  std::size_t steps_left;
};

// A call whose body is being read.
struct OpenCall {
  const CallSite* site = nullptr;  // It is null if the body is read as a requirement or by itself.
  const CallSite* definition = nullptr;
  OpenCall* caller = nullptr;
  int depth = 0;
  std::size_t step = kNowhere;     // The index of the call among the steps.
  std::set<std::size_t> placed{};  // The arguments that the body has used as commands.
};

std::size_t step_of(const OpenCall* call) { return call == nullptr ? kNowhere : call->step; }

bool is_blank_text(const Fragment& fragment) { return trim(fragment.text).empty(); }

class FlowBuilder {
 public:
  FlowBuilder(const Document& document, OwnMacros& own, Flow& flow)
      : document_(document), own_(own), flow_(flow), arm_(&flow.arms.emplace_back()) {}

  void add_file() { add_fragment(document_.outline->fragments[0], nullptr, false); }

  void add_body(const CallSite* site, const CallSite& definition, OpenCall* caller) {
    OpenCall call{site, &definition, caller, caller == nullptr ? 1 : caller->depth + 1,
                  site != nullptr ? flow_.steps.size() - 1 : kNowhere};
    own_.opened.insert(&definition);
    const Fragment& body = *definition.arguments[1];
    const bool is_command = site != nullptr && stands_as_command(*site);
    add_fragment(body, &call, is_command && body.script != nullptr && !body.script->error);
    for (std::size_t i = 0; site != nullptr && i < site->arguments.size(); ++i) {
      if (!call.placed.contains(i)) add_unsure(*site->arguments[i], caller);
    }
  }

 private:
  // Something that begins at an offset of a fragment.
  struct Item {
    enum class Kind { kBranch, kFunction, kCommand, kCall };
    std::size_t place;
    Kind kind;
    std::size_t index;
  };

  // A branch or a function that is being read.
  struct Region {
    std::size_t end;
    bool is_last_arm;
    Choice* choice;
  };

  static bool stands_as_command(const CallSite& site) {
    const Fragment& fragment = *site.fragment;
    const auto* command =
        fragment.is_surely_shell() ? fragment.script->command_at(site.place) : nullptr;
    return command != nullptr && command->words[0].begin == site.place;
  }

  Step& add_step(Step step) {
    step.arm = arm_;
    step.line = line_;
    own_.steps_left -= own_.steps_left > 0 ? 1 : 0;
    return flow_.steps.emplace_back(step);
  }

  // It is null past the greatest depth, and the functions below then do nothing.
  Choice* begin_choice(Choice::Kind kind, std::string_view condition = {},
                       const CallSite* site = nullptr) {
    if (arm_->depth >= kDeepestArm) return nullptr;
    return &flow_.choices.emplace_back(
        Choice{.kind = kind,
               .condition = std::string(trim(condition.substr(0, kLongestCondition))),
               .site = site,
               .first_step = flow_.steps.size()});
  }

  void begin_arm(Choice* choice, Arm arm = {}) {
    if (choice == nullptr) return;
    arm.choice = choice;
    arm.outer = arm_;
    arm.depth = arm_->depth + 1;
    outer_arms_.push_back(arm_);
    arm_ = &flow_.arms.emplace_back(arm);
    choice->arms.push_back(arm_);
    add_step({.kind = Step::Kind::kBeginArm});
  }

  void end_arm(const Choice* choice) {
    if (choice == nullptr) return;
    add_step({.kind = Step::Kind::kEndArm});
    arm_ = outer_arms_.back();
    outer_arms_.pop_back();
  }

  void end_choice(Choice* choice) {
    if (choice == nullptr || choice->arms.empty()) return;
    choice->last_step = flow_.steps.size();
    add_step({.kind = Step::Kind::kEndChoice}).arm = choice->arms.back();
    if (choice->is_exhaustive && std::ranges::all_of(choice->arms, &Arm::ends_script))
      arm_->ends_script = true;
  }

  static std::vector<Item> items_of(const Fragment& fragment, bool has_commands) {
    std::vector<Item> items;
    if (has_commands) {
      const ShellScript& script = *fragment.script;
      for (std::size_t i = 0; i < script.branches.size(); ++i)
        items.push_back({script.branches[i].span.begin, Item::Kind::kBranch, i});
      for (std::size_t i = 0; i < script.functions.size(); ++i)
        items.push_back({script.functions[i].begin, Item::Kind::kFunction, i});
      for (std::size_t i = 0; i < script.commands.size(); ++i)
        items.push_back({script.commands[i].words[0].begin, Item::Kind::kCommand, i});
    }
    for (std::size_t i = 0; i < fragment.calls.size(); ++i)
      items.push_back({fragment.calls[i]->place, Item::Kind::kCall, i});
    std::ranges::stable_sort(items, {}, &Item::place);
    return items;
  }

  void add_fragment(const Fragment& fragment, OpenCall* call, bool is_known_shell) {
    const bool has_commands = fragment.script != nullptr && (fragment.sure || is_known_shell);
    // The last arm of each statement, and its choice once it has begun, by the statement's opener.
    std::map<std::size_t, std::pair<const Branch*, Choice*>> statements;
    if (has_commands) {
      for (const Branch& branch : fragment.script->branches)
        statements[branch.opener].first = &branch;
    }
    std::vector<Region> regions;
    const auto leave_regions = [&](std::size_t place) {
      for (; !regions.empty() && regions.back().end <= place; regions.pop_back()) {
        end_arm(regions.back().choice);
        if (regions.back().is_last_arm) end_choice(regions.back().choice);
      }
    };
    for (const Item& item : items_of(fragment, has_commands)) {
      leave_regions(item.place);
      if (fragment.site == nullptr && item.place < fragment.offsets.size())
        line_ = document_.line_of(fragment.offsets[item.place]);
      if (item.kind == Item::Kind::kBranch) {
        const Branch& branch = fragment.script->branches[item.index];
        auto& [last, choice] = statements[branch.opener];
        begin_branch(fragment, branch, choice);
        regions.push_back({branch.span.end, last == &branch, choice});
      } else if (item.kind == Item::Kind::kFunction) {
        Choice* const choice = begin_choice(Choice::Kind::kDeferred);
        begin_arm(choice);
        regions.push_back({fragment.script->functions[item.index].end, true, choice});
      } else if (item.kind == Item::Kind::kCommand) {
        add_command(fragment, fragment.script->commands[item.index], call);
      } else {
        add_call(*fragment.calls[item.index], call);
      }
    }
    leave_regions(kNowhere);
  }

  void begin_branch(const Fragment& fragment, const Branch& branch, Choice*& choice) {
    if (choice == nullptr) {
      choice = begin_choice(branch.kind == Branch::Kind::kCase   ? Choice::Kind::kCase
                            : branch.kind == Branch::Kind::kLoop ? Choice::Kind::kLoop
                                                                 : Choice::Kind::kCondition,
                            branch.condition.in(fragment.text));
    }
    if (choice != nullptr && branch.is_default) choice->is_exhaustive = true;
    const bool is_else = branch.kind == Branch::Kind::kIf && branch.is_default;
    begin_arm(choice, {.is_negated = is_else || branch.kind == Branch::Kind::kOr,
                       .patterns = branch.patterns.in(fragment.text)});
  }

  void add_command(const Fragment& fragment, const ShellScript::Command& command, OpenCall* call) {
    const CommandWords words(fragment, command);
    const bool is_alone = command.words.size() == 1 && !words[0].empty();
    if (is_alone && words[0].find_first_not_of(kCallMark) == kNowhere) return;
    if (is_alone && words[0].size() == 1 && words[0][0] == kParameterMark &&
        place_argument(fragment, words.span(0).begin, call))
      return;
    add_step({.fragment = &fragment, .command = &command, .caller = step_of(call)});
    if (words[0] == "exit" && !command.is_substituted) arm_->ends_script = true;
  }

  // Adds the argument that a `$1` stands for. False if that is not known.
  bool place_argument(const Fragment& fragment, std::size_t place, OpenCall* call) {
    const auto use =
        std::ranges::lower_bound(fragment.parameters, place, {}, &Fragment::ParameterUse::place);
    if (call == nullptr || call->site == nullptr || use == fragment.parameters.end() ||
        use->spelling.size() != 2 || !is_one_of(use->spelling[1], "123456789") ||
        own_.steps_left == 0)
      return false;
    const auto index = static_cast<std::size_t>(use->spelling[1] - '1');
    call->placed.insert(index);
    if (index < call->site->arguments.size())
      add_fragment(*call->site->arguments[index], call->caller, true);
    return true;
  }

  // The definition to read in place of a macro, or null.
  const CallSite* body_to_open(std::string_view name, const OpenCall* call) const {
    const auto found = own_.by_name.find(name);
    if (found == own_.by_name.end() || own_.steps_left == 0 ||
        (call != nullptr && call->depth >= kDeepestCall))
      return nullptr;
    for (; call != nullptr; call = call->caller) {
      if (call->definition == found->second) return nullptr;
    }
    return found->second;
  }

  void add_call(const CallSite& site, OpenCall* call) {
    const std::string_view name = site.call->name;
    const CallSite* const body = body_to_open(name, call);
    add_step({.kind = Step::Kind::kCall,
              .fragment = site.fragment,
              .site = &site,
              .caller = step_of(call),
              .is_opened = body != nullptr});
    if (body != nullptr) {
      expanded_.insert(body);
      add_body(&site, *body, call);
    } else if (name == "AC_REQUIRE") {
      const CallSite* const required = body_to_open(document_.argument(site, 0), call);
      if (required != nullptr && expanded_.insert(required).second)
        add_requirement(*required, call);
    } else if (name == "AS_IF" && !site.arguments.empty()) {
      add_if(site, 0, call);
    } else if (name == "AS_CASE" && !site.arguments.empty()) {
      add_case(site, call);
    } else {
      add_arguments(site, call);
    }
    if (is_among(name, "AC_MSG_ERROR AC_MSG_FAILURE AC_ERROR AS_ERROR AS_EXIT"))
      arm_->ends_script = true;
  }

  // Autoconf moves a requirement out of the branches around it, so where it runs is not sure.
  void add_requirement(const CallSite& definition, OpenCall* call) {
    Choice* const choice = arm_->choice == nullptr ? nullptr : begin_choice(Choice::Kind::kUnsure);
    begin_arm(choice, {.is_requirement = true});
    add_body(nullptr, definition, call);
    end_arm(choice);
    end_choice(choice);
  }

  void add_action(Choice* choice, Arm arm, OpenCall* call) {
    begin_arm(choice, arm);
    add_fragment(*arm.argument, call, false);
    end_arm(choice);
  }

  // Adds AS_IF from the condition in argument `index` on.
  void add_if(const CallSite& site, std::size_t index, OpenCall* call) {
    const auto& arguments = site.arguments;
    std::vector<Choice*> open;
    for (; index + 1 < arguments.size(); index += 2) {
      add_fragment(*arguments[index], call, false);
      Choice* const choice = begin_choice(Choice::Kind::kCondition, arguments[index]->text, &site);
      add_action(choice, {.argument = arguments[index + 1]}, call);
      if (choice != nullptr) choice->is_exhaustive = true;
      begin_arm(choice, {.is_negated = true});
      open.push_back(choice);
    }
    if (index < arguments.size()) add_fragment(*arguments[index], call, false);
    for (; !open.empty(); open.pop_back()) {
      end_arm(open.back());
      end_choice(open.back());
    }
  }

  void add_case(const CallSite& site, OpenCall* call) {
    const auto& arguments = site.arguments;
    Choice* const choice = begin_choice(Choice::Kind::kCase, arguments[0]->text, &site);
    for (std::size_t i = 1; i < arguments.size(); i += 2) {
      const bool is_default = i + 1 == arguments.size();
      const std::string_view patterns = is_default ? "*" : trim(arguments[i]->text);
      if (choice != nullptr && patterns == "*") choice->is_exhaustive = true;
      add_action(choice, {.patterns = patterns, .argument = arguments[is_default ? i : i + 1]},
                 call);
    }
    end_choice(choice);
  }

  void add_unsure(const Fragment& argument, OpenCall* call) {
    if (is_body(argument.role) || (argument.calls.empty() && !argument.is_surely_shell())) return;
    Choice* const choice = begin_choice(Choice::Kind::kUnsure);
    add_action(choice, {.argument = &argument}, call);
    end_choice(choice);
  }

  void add_arguments(const CallSite& site, OpenCall* call) {
    const std::string_view name = site.call->name;
    std::vector<const Fragment*> actions;
    std::vector<const Fragment*> branches;
    for (const Fragment* argument : site.arguments) {
      if (argument->node->role == Role::kBranch) {
        branches.push_back(argument);
      } else if (argument->role == Role::kAction) {
        actions.push_back(argument);
      } else if (argument->role == Role::kShell && name.starts_with("AC_CONFIG_")) {
        add_choice(begin_choice(Choice::Kind::kDeferred, {}, &site), {argument}, call);
      } else if (argument->role == Role::kShell) {
        add_fragment(*argument, call, false);
      } else {
        add_unsure(*argument, call);
      }
    }
    if (!branches.empty())
      add_choice(begin_choice(Choice::Kind::kUnsure, {}, &site), branches, call);
    if (actions.empty()) return;
    Choice* const choice =
        name == "AS_VAR_IF" ? begin_choice(Choice::Kind::kCondition,
                                           "test $" + std::string(trim(site.arguments[0]->text)) +
                                               " = " + site.arguments[1]->text,
                                           &site)
                            : begin_choice(Choice::Kind::kActions, {}, &site);
    // Without a second action, pkg-config's macro stops configure if it finds nothing.
    if (name.starts_with("PKG_CHECK_MODULES") &&
        (actions.size() == 1 || is_blank_text(*actions[1]))) {
      actions.resize(1);
      if (choice != nullptr) choice->is_exhaustive = true;
    }
    add_choice(choice, actions, call);
  }

  void add_choice(Choice* choice, const std::vector<const Fragment*>& arms, OpenCall* call) {
    if (choice != nullptr && arms.size() > 1) choice->is_exhaustive = true;
    for (const Fragment* argument : arms)
      add_action(choice, {.is_negated = argument != arms[0], .argument = argument}, call);
    end_choice(choice);
  }

  const Document& document_;
  OwnMacros& own_;
  Flow& flow_;
  Arm* arm_;
  std::vector<Arm*> outer_arms_;
  std::set<const CallSite*> expanded_;  // A requirement of one of these adds nothing.
  int line_ = 0;
};

}  // namespace

std::deque<Flow> build_flows(const Document& document) {
  OwnMacros own(document);
  std::deque<Flow> flows;
  FlowBuilder file(document, own, flows.emplace_back());
  if (!document.holds_only_macros()) file.add_file();
  std::set<std::string_view> called;
  for (const CallSite* site : document.outline->sites) {
    called.insert(site->call->name == "AC_REQUIRE" ? document.argument(*site, 0)
                                                   : site->call->name);
  }
  // A helper is best read as a part of its caller, so the callers go first.
  for (const bool is_helper : {false, true}) {
    for (const CallSite* definition : own.definitions) {
      if (own.opened.contains(definition) ||
          called.contains(document.argument(*definition, 0)) != is_helper)
        continue;
      Flow& flow = flows.emplace_back();
      flow.definition = definition;
      FlowBuilder(document, own, flow).add_body(nullptr, *definition, nullptr);
    }
  }
  return flows;
}

}  // namespace acm4::lint
