#include "autotools/autoreconf/makefile_templates.hpp"

#include <algorithm>
#include <optional>

#include "base/file_state.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

constexpr std::string_view kSuffix = ".in";

// The words after `start`, where that begins a line, with the lines that continue it.
std::optional<std::vector<std::string_view>> words_after(std::string_view text,
                                                         const std::string& start) {
  std::size_t begin = text.find('\n' + start);
  if (begin == kNowhere) return std::nullopt;
  begin += 1 + start.size();
  std::size_t end = line_end(text, begin);
  while (end < text.size() && text[end - 1] == '\\') end = line_end(text, end + 1);
  return split(text.substr(begin, end - begin), " \t\n\\");
}

// The file that a word of a Makefile in `folder` names, or nothing if it takes more to tell.
std::optional<std::string> file_named(std::string_view word, const std::string& folder) {
  std::string path(word);
  if (!word.starts_with('$')) return join_path(folder, path);
  replace_all(path, "$(srcdir)", folder);
  replace_all(path, "$(top_srcdir)", ".");
  return contains(path, "$") ? std::nullopt : std::optional(path);
}

// Make builds these, so they can be distributed without being there yet.
bool is_built_by_make(std::string_view path) {
  const std::string_view name = base_name(path);
  return name.starts_with("stamp-") || (name.starts_with("vers") && name.ends_with(".texi")) ||
         is_among(name.substr(name.rfind('.') + 1), "c cc cpp cxx c++ h hh hpp hxx h++ stamp");
}

// automake distributes these files wherever it finds them, so a new one changes its output.
bool lacks_a_document(const std::string& path, const std::vector<std::string_view>& distributed) {
  constexpr std::string_view kDocuments =
      "ABOUT-GNU ABOUT-NLS AUTHORS BACKLOG COPYING COPYING.DOC COPYING.LESSER COPYING.LIB "
      "ChangeLog INSTALL NEWS README THANKS TODO";
  const auto is_missed = [&](const std::string& name) {
    return is_outdated_by(path, join_path(folder_of(path), name)) &&
           std::ranges::count(distributed, name) == 0;
  };
  return std::ranges::any_of(split(kDocuments), [&](std::string_view document) {
    const std::string name(document);
    return is_missed(name) ||
           (std::ranges::count(distributed, name) == 0 && is_missed(name + ".md"));
  });
}

}  // namespace

std::vector<std::string> makefile_templates(const PackageFacts& facts) {
  std::vector<std::string> templates;
  for (const std::string& name : facts.file_templates) {
    if (name.ends_with(kSuffix) && exists(name.substr(0, name.size() - kSuffix.size()) + ".am")) {
      templates.push_back(name);
    }
  }
  return templates;
}

bool is_up_to_date(const std::string& path, const std::vector<std::string>& configure_sources) {
  const auto is_newer = [&path](const std::string& source) { return is_outdated_by(path, source); };
  if (!is_regular_file(path) || std::ranges::any_of(configure_sources, is_newer)) return false;
  const std::string text = read_file(path);
  const std::string folder = folder_of(path);
  const auto sources = words_after(text, "$(srcdir)/" + std::string(base_name(path)) + ":");
  const auto distributed = words_after(text, "am__DIST_COMMON =");
  if (!sources || !text.ends_with("\n.NOEXPORT:\n")) return false;
  for (const std::string_view word : *sources) {
    if (word == "@MAINTAINER_MODE_TRUE@" || word == "$(am__configure_deps)") continue;
    const std::optional<std::string> source = file_named(word, folder);
    if (!source || !exists(*source) || is_newer(*source)) return false;
  }
  if (!distributed) return true;
  return !lacks_a_document(path, *distributed) &&
         std::ranges::all_of(*distributed, [&folder](std::string_view word) {
           const std::optional<std::string> file = file_named(word, folder);
           return !file || is_built_by_make(*file) || exists(*file);
         });
}

}  // namespace acm4::autotools
