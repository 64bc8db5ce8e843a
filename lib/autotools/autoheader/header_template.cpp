#include "autotools/autoheader/header_template.hpp"

#include "base/text.hpp"

namespace acm4::autotools {
namespace {

// The library escapes these arguments for a single-quoted string of Perl's.
std::string unescaped(std::string_view text) {
  std::string result;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text.substr(i, 2) == R"(\\)" || text.substr(i, 2) == R"(\')") ++i;
    result += text[i];
  }
  return result;
}

}  // namespace

void HeaderTemplate::add_block(std::string_view key, std::string_view text) {
  blocks_[unescaped(key)] = unescaped(text);
}

void HeaderTemplate::add_symbol(std::string_view name) { symbols_.insert(unescaped(name)); }

std::string HeaderTemplate::text(const std::string& name, const std::string& input,
                                 const HeaderExtras& extras) const {
  std::string top = "/* " + name + ".  Generated from " + input + " by autoheader.  */\n";
  top += extras.top;
  std::string bottom;
  std::string* part = &top;
  for (std::string_view rest = extras.acconfig; !rest.empty();) {
    const std::string_view before = rest;
    const std::string_view line = take_line(rest);
    if (line.find("@BOTTOM@") != std::string_view::npos && part == &top) {
      part = &bottom;
    } else if (line.find("@TOP@") == std::string_view::npos || part == &bottom) {
      part->append(before, 0, before.size() - rest.size());
    }
  }
  for (const auto& [key, block] : blocks_) top.append("\n").append(block).append("\n");
  return top + bottom + extras.bottom;
}

void HeaderTemplate::cross_off(std::string_view text) {
  for (const std::string_view symbol : symbols_in_template(text))
    symbols_.erase(std::string(symbol));
}

std::vector<std::string_view> symbols_in_template(std::string_view text) {
  std::vector<std::string_view> symbols;
  while (!text.empty()) {
    std::string_view line = take_line(text);
    if (!line.starts_with('#')) continue;
    line = trim_start(line.substr(1));
    if (take_word(line).empty()) continue;
    line = trim_start(line);
    symbols.push_back(take_word(line));
  }
  return symbols;
}

bool is_handwritten_template(std::string_view text) {
  if (text.empty()) return false;
  const std::string_view line = take_line(text);
  const std::size_t middle = line.find(".  Generated from ");
  return !line.starts_with("/* ") ||
         line.find(" by autoheader.  */", middle) == std::string_view::npos;
}

}  // namespace acm4::autotools
