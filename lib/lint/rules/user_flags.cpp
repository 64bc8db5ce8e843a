// user-flags-clobbered and flags-restored-wrong. Both follow the user's value of each variable of
// flags through copies and restores, and report an assignment after which it never comes back.
#include <algorithm>
#include <array>

#include "lint/inquiry.hpp"

namespace acm4::lint {
namespace {

using shell::Marks;
using Source = Value::Source;

constexpr std::array<std::string_view, 9> kUserFlags = {"CFLAGS",  "CPPFLAGS", "CXXFLAGS",
                                                        "LDFLAGS", "LIBS",     "OBJCFLAGS",
                                                        "FFLAGS",  "FCFLAGS",  "CCASFLAGS"};

// An assignment that has dropped the user's value.
struct Loss {
  enum class Kind { kOverwritten, kFromOtherFlags, kFromUnset, kFromBranch };

  Kind kind = Kind::kOverwritten;
  const Value* value = nullptr;
  bool hits_ordinary_builds = false;
};

// What has become of the user's value of one variable, in some value of the run.
struct Fate {
  bool has_loss() const { return losses[0] != nullptr; }
  void add(const Fate& other) {
    for (const Value* loss : other.losses) {
      const auto is_free_or_same = [loss](const Value* one) {
        return one == nullptr || one == loss;
      };
      if (loss == nullptr) return;
      if (auto* const place = std::ranges::find_if(losses, is_free_or_same); place != losses.end())
        *place = loss;
    }
  }

  bool is_kept = false;  // It is in the value on every path, or there was a reason to drop it.
  std::array<const Value*, 4> losses{};  // The first few, and then nulls.
};

class FlagFollower {
 public:
  explicit FlagFollower(const Model& model)
      : model_(model), run_(model.run), marks_(run_.store.variable_count()) {
    for (std::size_t i = 0; i < kUserFlags.size(); ++i) {
      if (const auto variable = run_.store.find(kUserFlags[i])) marks_[*variable] = Marks{1} << i;
    }
  }

  std::vector<Loss> losses() {
    std::vector<Loss> losses;
    Marks assigned = 0;
    for (const Value& value : run_.store.values()) {
      if (value.word != nullptr && mark_of(value) != 0 && model_.is_users(value))
        assigned |= mark_of(value);
    }
    if (assigned == 0 || model_.output == nullptr) return losses;
    const auto own_mark = [this](const Value& value) {
      return value.is(Source::kInherited) ? mark_of(value) : 0;
    };
    in_text_ = shell::spread_marks(run_, shell::Influence::kText, own_mark);
    in_choice_ = shell::spread_marks(run_, shell::Influence::kChoices, own_mark);
    for (std::size_t i = 0; i < kUserFlags.size(); ++i) {
      if ((assigned >> i & 1) != 0) add_losses(kUserFlags[i], Marks{1} << i, losses);
    }
    return losses;
  }

 private:
  Marks mark_of(const Value& value) const { return marks_[value.variable]; }

  // What is wrong with the copy that an assignment restores. It is nothing if that is no restore,
  // or a sound one.
  std::optional<Loss::Kind> wrong_restore(const Value& value, Marks flag) const {
    const Value* const copy = value.is_copy ? &value.inputs[0]->base() : nullptr;
    if (copy == nullptr || mark_of(*copy) != 0) return std::nullopt;
    if (copy->is_copy && (mark_of(*copy->inputs[0]) & ~flag) != 0 &&
        (in_text_[copy->index] & flag) == 0)
      return Loss::Kind::kFromOtherFlags;
    // A restore follows a change. In a trial, another macro may have made the copy.
    const Value& before = value.previous->base();
    const std::string_view name = run_.name_of(*copy);
    if (copy->is(Source::kInherited) && !model_.may_be_set(name) && !model_.is_declared(name) &&
        model_.is_users(before) &&
        (model_.is_whole() || outermost_call(*before.step) == outermost_call(*value.step)))
      return Loss::Kind::kFromUnset;
    if (model_.is_whole() && (in_text_[copy->index] & flag) != 0 &&
        model_.can_lack(*value.step, *value.inputs[0]))
      return Loss::Kind::kFromBranch;
    return std::nullopt;
  }

  Origin outermost_call(const Step& step) const {
    Origin origin = model_.origin_of(step);
    while (model_.expansion.call(origin).parent != kNoOrigin)
      origin = model_.expansion.call(origin).parent;
    return origin;
  }

  // A command that is given the variable's name, as `R CMD config CFLAGS` is, may print its value.
  bool asks_a_command(const Value& value) const {
    return value.word != nullptr && !value.step->is_evaluated &&
           std::ranges::any_of(value.word->parts, [&](const shell::Part& part) {
             return part.kind == shell::Part::Kind::kCommands &&
                    find_name(part.span.in(model_.expansion.text()), run_.name_of(value)) !=
                        kNowhere;
           });
  }

  Fate fate_of(const Value& value, Marks flag) {
    const bool is_flag = mark_of(value) == flag;
    Fate fate{value.is(Source::kInherited) && is_flag};
    if (!value.is(Source::kAssigned)) {
      for (const Value* input : value.inputs) fate.add(fates_[input->index]);
      if (!value.inputs.empty())
        fate.is_kept = std::ranges::all_of(
            value.inputs, [this](auto* one) { return fates_[one->index].is_kept; });
      return fate;
    }
    if (is_flag && !model_.is_users(value) && value.inputs.empty()) return {true};
    if (value.step == nullptr) return {(in_text_[value.index] & flag) != 0 || is_flag};
    if (const auto kind =
            is_flag && model_.is_users(value) ? wrong_restore(value, flag) : std::nullopt;
        kind && !fates_[value.previous->index].has_loss()) {
      kinds_[&value] = *kind;
      return {false, {&value}};
    }
    for (const Value* input : value.inputs) {
      if (fates_[input->index].is_kept) return {true};
      fate.add(fates_[input->index]);
    }
    if (!is_flag || fate.has_loss()) return fate;
    // The user's value has been tested, or may come back from a copy that is made out of sight.
    const auto may_be_a_copy = [this](const Value* input) {
      return input->may_be_inherited && !model_.is_whole();
    };
    if (!model_.is_users(value) || (in_choice_[value.index] & flag) != 0 ||
        std::ranges::any_of(value.inputs, may_be_a_copy) || asks_a_command(value))
      return {true};
    const Fate& before = fates_[value.previous->index];
    return before.is_kept || !before.has_loss() ? Fate{false, {&value}} : before;
  }

  // The user's flags may reach the Makefiles under another name.
  bool is_kept_elsewhere() const {
    return std::ranges::any_of(model_.substituted, [&](std::string_view name) {
      const Value* const value = run_.value_of(name, model_.output->state);
      return value != nullptr && mark_of(*value) == 0 && fates_[value->index].is_kept &&
             model_.is_users(value->base());
    });
  }

  void add_losses(std::string_view name, Marks flag, std::vector<Loss>& losses) {
    fates_.clear();
    fates_.reserve(run_.store.values().size());
    for (const Value& value : run_.store.values()) fates_.push_back(fate_of(value, flag));
    const Value& last = *run_.value_of(name, model_.output->state);
    for (const Value* loss : fates_[last.index].losses) {
      if (loss == nullptr) break;
      const Loss::Kind kind = kinds_.contains(loss) ? kinds_[loss] : Loss::Kind::kOverwritten;
      shell::Scenario scenario = model_.scenario(*model_.output);
      scenario.routed = &last;
      scenario.is_on_route = [&](const Value& one) {
        return std::ranges::count(fates_[one.index].losses, loss) > 0;
      };
      if ((kind == Loss::Kind::kOverwritten && is_kept_elsewhere()) ||
          !shell::can_happen(run_, scenario))
        continue;
      // A project may well pick the flags for a build of a special kind, such as one to debug.
      scenario.is_input = nullptr;
      losses.push_back({kind, loss, shell::can_happen(run_, scenario)});
    }
  }

  const Model& model_;
  const shell::Run& run_;
  std::vector<Marks> marks_;  // Each variable of flags has a bit of its own.
  std::vector<Marks> in_text_;
  std::vector<Marks> in_choice_;
  std::vector<Fate> fates_;
  std::unordered_map<const Value*, Loss::Kind> kinds_;
};

const std::vector<Loss>& losses_in(Inquiry& inquiry) {
  return inquiry.shared<std::vector<Loss>>([&] { return FlagFollower(inquiry.model).losses(); });
}

void ask_user_flags_clobbered(Inquiry& inquiry) {
  std::vector<Loss> losses = losses_in(inquiry);
  std::ranges::sort(losses, {}, [](const Loss& loss) {
    return std::pair(!loss.hits_ordinary_builds, loss.value->index);
  });
  for (const Loss& loss : losses) {
    const std::string name(inquiry.run.name_of(*loss.value));
    if (loss.kind != Loss::Kind::kOverwritten) continue;
    std::string help = "add to it, as in " + name;
    help.append("=\"... $").append(name).append("\"");
    if (name != "LIBS") help.append(", or put the project's own flags in AM_").append(name);
    inquiry
        .report(loss.hits_ordinary_builds ? Severity::kWarning : Severity::kNote,
                inquiry.model.source_of(*loss.value),
                "this throws away the " + name + " that the user or the distribution has given",
                help)
        .cause = name;
  }
}

void ask_flags_restored_wrong(Inquiry& inquiry) {
  for (const Loss& loss : losses_in(inquiry)) {
    if (loss.kind == Loss::Kind::kOverwritten) continue;
    const Value& copy = loss.value->inputs[0]->base();
    const std::string state = loss.kind == Loss::Kind::kFromUnset ? "is never set"
                              : loss.kind == Loss::Kind::kFromBranch
                                  ? "is set only inside a branch"
                                  : "holds " + std::string(inquiry.run.name_of(*copy.inputs[0]));
    const std::string name(inquiry.run.name_of(*loss.value));
    std::string message = name + " is restored from $";
    message.append(inquiry.run.name_of(copy))
        .append(", which ")
        .append(state)
        .append(", so its old value is lost");
    Finding& finding =
        inquiry.warn(inquiry.model.source_of(*loss.value), message,
                     "save " + name + " before it is changed, and restore it from that copy");
    if (const auto source = inquiry.expansion.source_of(*loss.value->word);
        source && !loss.value->step->is_evaluated)
      finding.misread = source->span;
  }
}

}  // namespace

const Rule rules::user_flags_clobbered{
    .name = "user-flags-clobbered", .group = "variables", .ask = ask_user_flags_clobbered};
const Rule rules::flags_restored_wrong{
    .name = "flags-restored-wrong", .group = "variables", .ask = ask_flags_restored_wrong};

}  // namespace acm4::lint
