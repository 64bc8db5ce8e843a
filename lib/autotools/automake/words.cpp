#include "autotools/automake/words.hpp"

#include <algorithm>
#include <unordered_set>

#include "base/text.hpp"

namespace acm4::automake {
namespace {

std::size_t width_of(std::string_view text) {
  return text.size() + (kTabWidth - 1) * static_cast<std::size_t>(std::ranges::count(text, '\t'));
}

}  // namespace

Words words_of(std::string_view text) {
  const std::vector<std::string_view> views = split(text);
  return {views.begin(), views.end()};
}

Words without_repeats(const Words& words) {
  std::unordered_set<std::string_view> seen;
  Words firsts;
  for (const std::string& word : words) {
    if (seen.insert(word).second) firsts.push_back(word);
  }
  return firsts;
}

std::string wrapped(std::string head, std::string_view indent, const Words& words) {
  constexpr std::size_t kRoom = 72 - std::string_view("  \\").size();
  std::string text = std::move(head);
  if (!words.empty() && !text.empty() && !is_space(text.back())) text += ' ';
  std::size_t column = width_of(text);
  for (const std::string& word : words) {
    const bool is_first = &word == words.data();
    const std::size_t width = width_of(word);
    // A first word that fits on no line stays with the head.
    if (column + width > kRoom && (!is_first || width_of(indent) + width <= kRoom)) {
      text.append(" \\\n").append(indent);
      column = width_of(indent);
    } else if (!is_first) {
      if (!text.empty() && !is_space(text.back())) text += ' ';
      ++column;
    }
    text += word;
    column += width;
  }
  return text + '\n';
}

bool drop_start(std::string& text, std::string_view start) {
  if (!text.starts_with(start)) return false;
  text.erase(0, start.size());
  return true;
}

std::string canonical(std::string_view name) {
  std::string text(name);
  std::ranges::replace_if(
      text, [](char c) { return !continues_name(c) && c != '@'; }, '_');
  return text;
}

std::string use_of(std::string_view variable) { return "$(" + std::string(variable) + ")"; }

bool is_substitution(std::string_view word) {
  return word.size() >= 2 && word.front() == '@' && word.back() == '@';
}

std::string way_between(const std::string& from, const std::string& to) {
  const auto parts_of = [](const std::string& path) {
    std::vector<std::string_view> parts;
    for (const std::string_view part : split(path, "/")) {
      if (part == ".." && !parts.empty() && parts.back() != "..")
        parts.pop_back();
      else if (part != ".")
        parts.push_back(part);
    }
    return parts;
  };
  const auto start = parts_of(from);
  const auto end = parts_of(to);
  const auto [up, down] = std::ranges::mismatch(start, end);
  std::vector<std::string_view> way(static_cast<std::size_t>(start.end() - up), "..");
  way.insert(way.end(), down, end.end());
  return way.empty() ? "." : joined(way, "/");
}

std::string folder_part(std::string_view path) {
  path = trim_end(path, "/");
  const std::size_t slash = path.rfind('/');
  if (slash == kNowhere) return ".";
  const std::string_view folder = trim_end(path.substr(0, slash), "/");
  return folder.empty() ? "/" : std::string(folder);
}

}  // namespace acm4::automake
