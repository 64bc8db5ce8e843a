#include "lint/diff.hpp"

#include <algorithm>
#include <vector>

#include "syntax/text.hpp"

namespace acm4::lint {
namespace {

using Lines = std::vector<std::string_view>;

constexpr std::size_t kContext = 3;

// The lines from `old_begin` up to `old_end` become those from `new_begin` up to `new_end`.
struct Change {
  std::size_t old_begin, old_end, new_begin, new_end;
};

Lines lines_of(std::string_view text) {
  Lines lines;
  for (std::size_t i = 0; i < text.size(); i += lines.back().size()) {
    lines.push_back(text.substr(i, syntax::line_end(text, i) + 1 - i));
  }
  return lines;
}

// The smallest change from (i, j) on after which the two sides agree again.
Change next_change(const Lines& old, const Lines& now, std::size_t i, std::size_t j) {
  constexpr std::size_t kReach = 200;
  for (std::size_t total = 1; total < kReach; ++total) {
    for (std::size_t removed = 0; removed <= total; ++removed) {
      const std::size_t a = i + removed;
      const std::size_t b = j + total - removed;
      if (a < old.size() && b < now.size() && old[a] == now[b]) return {i, a, j, b};
    }
  }
  return {i, std::min(i + kReach, old.size()), j, std::min(j + kReach, now.size())};
}

void add_lines(std::string& out, char sign, const Lines& lines, std::size_t begin,
               std::size_t end) {
  for (std::size_t i = begin; i < end; ++i) {
    out.append(1, sign).append(lines[i]);
    if (!lines[i].ends_with('\n')) out += "\n\\ No newline at end of file\n";
  }
}

std::string range(std::size_t begin, std::size_t end) {
  return std::to_string(end > begin ? begin + 1 : begin) + "," + std::to_string(end - begin);
}

}  // namespace

std::string unified_diff(std::string_view path, std::string_view before, std::string_view after) {
  if (before == after) return {};
  const Lines old = lines_of(before);
  const Lines now = lines_of(after);
  std::vector<Change> changes;
  for (std::size_t i = 0, j = 0; i < old.size() || j < now.size();) {
    const bool same = i < old.size() && j < now.size() && old[i] == now[j];
    if (!same) changes.push_back(next_change(old, now, i, j));
    i = same ? i + 1 : changes.back().old_end;
    j = same ? j + 1 : changes.back().new_end;
  }

  // A tab tells `patch` where a name with spaces ends.
  const std::string name = std::string(path) + (syntax::contains(path, " ") ? "\t\n" : "\n");
  std::string out = "--- " + name + "+++ " + name;
  for (auto first = changes.begin(); first != changes.end();) {
    auto last = first;
    while (last + 1 != changes.end() && (last + 1)->old_begin - last->old_end <= 2 * kContext)
      ++last;
    const std::size_t lead = std::min(kContext, first->old_begin);
    const std::size_t tail = std::min(kContext, old.size() - last->old_end);
    out += "@@ -" + range(first->old_begin - lead, last->old_end + tail) + " +" +
           range(first->new_begin - lead, last->new_end + tail) + " @@\n";
    std::size_t next = first->old_begin - lead;
    for (; first <= last; next = (first++)->old_end) {
      add_lines(out, ' ', old, next, first->old_begin);
      add_lines(out, '-', old, first->old_begin, first->old_end);
      add_lines(out, '+', now, first->new_begin, first->new_end);
    }
    add_lines(out, ' ', old, next, next + tail);
  }
  return out;
}

}  // namespace acm4::lint
