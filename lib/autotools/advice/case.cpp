#include <algorithm>

#include "autotools/advice/checks.hpp"
#include "autotools/installation/caller.hpp"
#include "autotools/installation/configure_input.hpp"
#include "autotools/installation/own_links.hpp"
#include "autotools/installation/pack.hpp"
#include "base/environment.hpp"
#include "base/line_index.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "m4/host/access_policy.hpp"

namespace acm4::advice {
namespace {

// The offset of the parenthesis that ends the call whose name ends at `from`, or else `from`.
std::size_t end_of_call(std::string_view text, std::size_t from) {
  if (at(text, from) != '(') return from;
  int parentheses = 0;
  int brackets = 0;
  for (std::size_t next = from; next < text.size(); ++next) {
    const char c = text[next];
    if (c == '[' || c == ']') brackets += c == '[' ? 1 : -1;
    if (brackets == 0 && c == '(') ++parentheses;
    if (brackets == 0 && c == ')' && --parentheses == 0) return next;
  }
  return from;
}

// The offsets at which `name` stands outside a comment.
std::vector<std::size_t> uses_of(std::string_view text, std::string_view name) {
  std::vector<std::size_t> offsets;
  for (std::size_t next = 0; (next = find_name(text, name, next)) != kNowhere; ++next) {
    const std::string_view before = line_before(text, next);
    if (autotools::without_comment(before) == before) offsets.push_back(next);
  }
  return offsets;
}

}  // namespace

void Case::note(Location place, std::string message, std::string help, Cure cure) {
  if (!place.file.empty()) place.file = shown(place.file);
  notes.push_back({.severity = Severity::kNote,
                   .location = std::move(place),
                   .message = std::move(message),
                   .help = std::move(help),
                   .cure = std::move(cure)});
}

bool Case::may_be_followed() const {
  return !is_autoreconf() &&
         (is_in_environment(kInScriptVariable) || autotools::is_run_by_autoreconf());
}

std::string Case::input() const {
  return here.exists("configure.ac") || !here.exists("configure.in") ? "configure.ac"
                                                                     : "configure.in";
}

std::string Case::text_of(const std::string& path) const try {
  if (!here.is_regular_file(path)) return "";
  if (job.safety.safe) AccessPolicy(job.safety.roots, here).check_read(path);
  return autotools::read_lines(here, path);
} catch (const std::runtime_error&) {
  return "";
}

int Case::line_with(const std::string& file, std::string_view name) const {
  const std::string text = text_of(file);
  const std::vector<std::size_t> uses = uses_of(text, name);
  return uses.empty() ? 0 : LineIndex(text).line_of(uses.front());
}

std::string Case::first_call_of(std::string_view macro) const {
  const std::string text = text_of(input());
  const std::vector<std::size_t> uses = uses_of(text, macro);
  return uses.empty() ? ""
                      : text.substr(uses.front(),
                                    end_of_call(text, uses.front() + macro.size()) - uses.front());
}

MacroSearch& Case::macro_search() {
  return search_ ? *search_
                 : search_.emplace(here, job.safety.safe,
                                   is_autoreconf() ? job.include : std::vector<std::string>());
}

std::string Case::shown(const std::string& path) const {
  return tidy_path(join_path(folder_, path));
}

std::string Case::word_for(const std::string& path) const {
  const std::string name = shown(path);
  return shell_word(name.starts_with('-') ? "./" + name : name);
}

std::string Case::autoreconf_with(std::string_view options) const {
  std::string command = own_command("acm4-autoreconf") + " " + std::string(options);
  const auto was_given = [this](std::string_view option) {
    return std::ranges::count(occasion.command.options, option, &GivenOption::name) != 0;
  };
  if (was_given("macro-dir")) command += " --macro-dir=" + shell_word(job.macro_dir);
  if (was_given("toolchain"))
    command += " --toolchain=" + shell_word(environment(autotools::kPacksVariable));
  if (job.safety.safe) command += " --safe";
  return folder_ == "." ? command : command + " " + word_for(".");
}

Cure Case::adding(std::string line, std::string_view macro) const {
  const std::string text = text_of(input());
  std::size_t end = kNowhere;
  for (const std::string& name : {std::string(macro) + "S", std::string(macro)}) {
    for (const std::size_t use : uses_of(text, name)) {
      if (end == kNowhere || use > end) end = end_of_call(text, use + name.size());
    }
  }
  if (end == kNowhere) return macro == "AC_INIT" ? Cure() : adding(std::move(line));
  return {Cure::Kind::kLine, std::move(line), {shown(input()), LineIndex(text).line_of(end)}};
}

std::string listed(const std::vector<std::string>& items) {
  constexpr std::size_t kMostSpelledOut = 6;
  const bool is_cut = items.size() > kMostSpelledOut + 1;
  std::string text;
  for (std::size_t i = 0; i < (is_cut ? kMostSpelledOut : items.size()); ++i) {
    text.append(i == 0 ? "" : i + 1 == items.size() ? " and " : ", ").append(items[i]);
  }
  return is_cut ? text + " and " + std::to_string(items.size() - kMostSpelledOut) + " more" : text;
}

std::string own_command(const std::string& name) {
  const std::string own = autotools::own_program();
  const std::vector<std::string> found = files_on_path(name);
  const bool is_on_path = !found.empty() && is_same_file(found.front(), own);
  return is_on_path || own.empty() ? name : shell_word(join_path(folder_of(own), name));
}

}  // namespace acm4::advice
