// dtl finds the shortest edit. The hunks are printed here, because dtl's own printer cannot say
// that the last line has no newline, and `patch` needs to know.
#include "diagnostics/diff.hpp"

#include <algorithm>
#include <dtl/dtl.hpp>
#include <vector>

#include "base/text.hpp"

namespace acm4 {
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
    lines.push_back(text.substr(i, line_end(text, i) + 1 - i));
  }
  return lines;
}

std::vector<Change> changes_between(const Lines& old, const Lines& now) {
  dtl::Diff<std::string_view> diff(old, now);
  diff.compose();
  std::vector<Change> changes;
  std::size_t in_old = 0;
  std::size_t in_new = 0;
  bool is_in_change = false;
  for (const auto& [line, edit] : diff.getSes().getSequence()) {
    const bool is_common = edit.type == dtl::SES_COMMON;
    if (!is_common && !is_in_change) changes.push_back({in_old, in_old, in_new, in_new});
    is_in_change = !is_common;
    if (edit.type != dtl::SES_ADD) ++in_old;
    if (edit.type != dtl::SES_DELETE) ++in_new;
    if (is_common) continue;
    changes.back().old_end = in_old;
    changes.back().new_end = in_new;
  }
  return changes;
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

std::string_view joined(const Lines& lines, std::size_t begin, std::size_t end) {
  if (begin == end) return {};
  return {lines[begin].data(), lines[end - 1].data() + lines[end - 1].size()};
}

}  // namespace

std::vector<ChangedLines> changed_lines(std::string_view before, std::string_view after) {
  const Lines old = lines_of(before);
  const Lines now = lines_of(after);
  std::vector<ChangedLines> changed;
  for (const Change& change : changes_between(old, now)) {
    changed.push_back({joined(old, change.old_begin, change.old_end),
                       joined(now, change.new_begin, change.new_end)});
  }
  return changed;
}

std::string unified_diff(std::string_view path, std::string_view before, std::string_view after) {
  if (before == after) return {};
  const Lines old = lines_of(before);
  const Lines now = lines_of(after);
  const std::vector<Change> changes = changes_between(old, now);

  // A tab tells `patch` where a name with spaces ends.
  const std::string name = std::string(path) + (contains(path, " ") ? "\t\n" : "\n");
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

}  // namespace acm4
