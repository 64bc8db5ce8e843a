// Files that a script names: missing-file and path-without-srcdir.
#include <algorithm>
#include <set>

#include "base/paths.hpp"
#include "lint/bootstrap_scripts.hpp"
#include "lint/folder_walk.hpp"
#include "lint/inquiry.hpp"

namespace acm4::lint {
namespace {

bool is_plain_path(std::string_view path) {
  return !path.empty() && !path.starts_with('/') && !path.starts_with('-') &&
         !contains(path, "..") && path.find_first_of("$`*?[\"'\\\x02") == kNowhere;
}

bool is_in_tree(const Inquiry& inquiry, std::string_view path) {
  return exists(join_path(inquiry.macros.project(), path));
}

// A file of this name that lies in the tree, not far down. It is empty if there is none.
std::string namesake_of(const Inquiry& inquiry, std::string_view name) {
  constexpr std::size_t kMostFolders = 200;
  std::vector<std::string> folders{"."};
  for (std::size_t i = 0; i < std::min(folders.size(), kMostFolders); ++i) {
    for (const std::string& entry :
         inquiry.macros.workspace().names_in(join_path(inquiry.macros.project(), folders[i]))) {
      std::string path = join_path(folders[i], entry);
      if (entry == name) return path;
      if (is_folder(join_path(inquiry.macros.project(), path))) folders.push_back(std::move(path));
    }
  }
  return {};
}

// Whether a file may come only with autoheader, with the bootstrap, or with a submodule of Git.
bool may_come_later(const Inquiry& inquiry, std::string_view path) {
  const std::string top(path.substr(0, path.find('/')));
  const MacroFile* const modules = project_file(inquiry.macros, ".gitmodules");
  bool is_template = false;
  inquiry.for_each_call("AC_CONFIG_HEADERS", [&](Origin /*origin*/, const Expansion::Call& call) {
    is_template = is_template || contains(call.argument(0), path.substr(0, path.rfind(".in")));
  });
  // A part of the name may only stand in for the output of a command.
  const bool is_guessed =
      inquiry.expansion.used_stand_in() && contains(path, inquiry.expansion.setup().stand_in);
  return is_template || is_guessed || !maker_of(inquiry.macros, path).empty() ||
         (modules != nullptr && contains(modules->text, top)) ||
         (top != path && bootstrap_mentions(inquiry.macros, "gnulib"));
}

void check_unique_file(Inquiry& inquiry) {
  const Value* const value = inquiry.run.value_of("ac_unique_file", inquiry.model.output->state);
  const std::string_view path = value != nullptr ? value->texts.sole_literal().value_or("") : "";
  const std::vector<std::string> names =
      inquiry.macros.workspace().names_in(inquiry.macros.project());
  // A configure.ac that lies by itself has been taken out of its tree.
  if (!is_plain_path(path) || value->step == nullptr || is_in_tree(inquiry, path) ||
      may_come_later(inquiry, path) || std::ranges::all_of(names, has_macro_file_name))
    return;
  const std::string moved = namesake_of(inquiry, base_name(path));
  inquiry.report(
      Severity::kError, inquiry.model.source_of(*value->step),
      "the tree has no " + shown(path) + ", so configure stops with 'cannot find sources'",
      moved.empty() ? "name a file that is there" : "did you mean " + moved + "?");
}

void check_templates(Inquiry& inquiry) {
  std::vector<std::pair<Origin, std::string>> missing;
  bool has_any = false;
  inquiry.for_each_call("AC_CONFIG_FILES AC_OUTPUT", [&](Origin origin,
                                                         const Expansion::Call& call) {
    const Step* const step = inquiry.model.first_step(origin);
    if (step == nullptr || step->arm->outer != nullptr ||
        !inquiry.model.is_as_written(call.argument(0)))
      return;
    for (const std::string_view word : split(call.argument(0), " \t\n\\")) {
      const std::string path = contains(word, ":") ? std::string(word.substr(word.rfind(':') + 1))
                                                   : std::string(word) + ".in";
      // Automake makes X.in from X.am, and autopoint brings Makefile.in.in.
      const bool is_there =
          is_in_tree(inquiry, path) || is_in_tree(inquiry, path.substr(0, path.rfind('.')) + ".am");
      has_any = has_any || is_there;
      if (!is_there && is_plain_path(path) && !path.ends_with(".in.in") &&
          !may_come_later(inquiry, path))
        missing.emplace_back(origin, path);
    }
  });
  // If no template is there, the configure.ac has been taken out of its tree.
  if (!has_any) return;
  for (const auto& [origin, path] : missing) {
    inquiry.report(
        Severity::kError, inquiry.expansion.source_of_name(origin),
        "the tree has no " + shown(path) + ", so config.status stops with 'cannot find input file'",
        "add the file, or remove its name");
  }
}

void check_gettext(Inquiry& inquiry) {
  inquiry.for_each_call("AM_GNU_GETTEXT", [&](Origin origin, const Expansion::Call& call) {
    if (trim(call.argument(0)) != "external" && !is_in_tree(inquiry, "intl") &&
        inquiry.first_call("AM_GNU_GETTEXT_VERSION") == kNoOrigin)
      inquiry.warn(inquiry.expansion.source_of_name(origin),
                   "this needs a folder 'intl', which the tree lacks, and Gettext has not supplied "
                   "since 0.20",
                   "write AM_GNU_GETTEXT([external])");
  });
}

void ask_missing_file(Inquiry& inquiry) {
  if (!inquiry.expansion.setup().is_configure) return;
  check_gettext(inquiry);
  if (inquiry.model.output == nullptr) return;
  check_unique_file(inquiry);
  check_templates(inquiry);
}

// The words of a step that name files to read.
std::vector<const shell::Word*> files_read_by(const Step& step) {
  const std::span words = std::span(step.command->words).subspan(step.command->assignments);
  std::vector<const shell::Word*> files;
  for (const shell::Redirection& one : step.command->redirections) {
    if (one.kind == shell::Redirection::Kind::kRead) files.push_back(one.word);
  }
  if (contains(step.program, "/")) files.push_back(words.data());
  for (std::size_t i = 1; i < words.size(); ++i) {
    const bool is_read = step.program == "test"
                             ? is_among(words[i - 1].literal().value_or(""), "-d -e -f -r -s -x")
                         : is_among(step.program, "cat . sh")
                             ? i == 1
                             : is_among(step.program, "sed grep awk head tail cut") && i > 1 &&
                                   i + 1 == words.size();
    if (is_read) files.push_back(&words[i]);
  }
  return files;
}

// Whether the project does not mean to be built in another folder, or goes to its own for that.
bool builds_in_place(const Inquiry& inquiry) {
  const MacroFile* const makefile = project_file(inquiry.macros, "Makefile.in");
  if (makefile != nullptr && !contains(makefile->text, "srcdir")) return true;
  return std::ranges::any_of(inquiry.run.steps, [&](const Step& step) {
    const auto is_srcdir = [](const shell::Word& word) {
      return !word.parts.empty() && word.parts.back().text == "srcdir";
    };
    const bool compares =
        step.program == "test" && std::ranges::any_of(step.command->words, is_srcdir);
    return (compares || (step.program == "cd" && step.arm->kind != Arm::Kind::kSubshell)) &&
           inquiry.model.is_users(step);
  });
}

void ask_path_without_srcdir(Inquiry& inquiry) {
  const Model& model = inquiry.model;
  if (model.output == nullptr || !inquiry.expansion.setup().is_configure) return;
  std::vector<std::pair<const shell::Word*, std::string>> found;
  std::set<std::string> written;
  const Arm* elsewhere = nullptr;  // A subshell that has entered another folder.
  for (const Step& step : inquiry.run.steps) {
    if (step.index > model.output->index || step.is_evaluated || !model.is_users(step)) continue;
    if (step.program == "cd") elsewhere = step.arm;
    if (is_among(step.program, "cp ln mkdir mv rm touch") ||
        (step.program == "sed" &&
         std::ranges::count(step.command->words, "-i", &shell::Word::literal) > 0)) {
      for (const shell::Word& word : step.command->words)
        written.insert(tidy_path(word.literal().value_or(".")));
    }
    for (const shell::Redirection& one : step.command->redirections) {
      if (one.kind != shell::Redirection::Kind::kRead &&
          one.kind != shell::Redirection::Kind::kDocument)
        written.insert(tidy_path(one.word->literal().value_or(".")));
    }
    if (elsewhere != nullptr && elsewhere->holds(*step.arm)) continue;
    for (const shell::Word* word : files_read_by(step)) {
      const std::string path = tidy_path(word->literal().value_or("."));
      // The tree may hold what an earlier configure or make has left there.
      const bool is_made = path.starts_with("conf") || is_among(path, ". libtool") ||
                           is_in_tree(inquiry, path + ".in") || is_in_tree(inquiry, path + ".am");
      if (is_plain_path(path) && !is_made && is_in_tree(inquiry, path))
        found.emplace_back(word, path);
    }
  }
  if (found.empty() || builds_in_place(inquiry)) return;
  const std::string_view text = inquiry.expansion.text();
  for (const auto& [word, path] : found) {
    const auto names_source = [&](std::string_view start) {
      return contains(text, std::string(start) + path);
    };
    if (written.contains(path) ||
        std::ranges::any_of(split("srcdir/ srcdir}/ srcdir\"/ srcdir}\"/"), names_source))
      continue;
    inquiry
        .warn(inquiry.expansion.source_of(*word),
              shown(path) + " is among the sources, so a build in another folder does not find it",
              "write $srcdir/" + path)
        .cause = path;
  }
}

}  // namespace

const Rule rules::missing_file{
    .name = "missing-file", .group = "expansion", .ask = ask_missing_file};
const Rule rules::path_without_srcdir{
    .name = "path-without-srcdir", .group = "portability", .ask = ask_path_without_srcdir};

}  // namespace acm4::lint
