#include "autotools/autom4te/output_pass.hpp"

#include <algorithm>
#include <climits>
#include <utility>

#include "base/quadrigraphs.hpp"
#include "base/text.hpp"
#include "m4/core/vector_scan.hpp"

namespace acm4::autotools {
namespace {

constexpr std::string_view kLineNumber = "__oline__";

// Looking for forbidden words is cheapest at the end, when the patterns are known, so this much
// is held even of an output that is streamed. Memory that is never touched costs nothing.
constexpr std::size_t kHeld = 8 << 20;

// Finds the first byte at or after `from` that may show that its line needs a change: an at sign, a
// byte of `__oline__`, or a newline after a blank. It may also find others near the end.
std::size_t find_change(std::string_view lines, std::size_t from) {
  for (; from + kChunk + 2 <= lines.size(); from += kChunk) {
    const Chunk here(lines.data() + from);
    const Chunk next(lines.data() + from + 1);
    const unsigned found =
        here.equal('@') | (here.spaces() & ~here.equal('\n') & next.equal('\n')) |
        (here.equal('_') & next.equal('o') & Chunk(lines.data() + from + 2).equal('l'));
    if (found != 0) return from + first_of(found);
  }
  return from;
}

}  // namespace

OutputPass::OutputPass(Sink* stream, std::uint64_t memory_limit, const VersionTraits& traits)
    : stream_(stream),
      budget_("the lines of the output", memory_limit),
      patterns_(memory_limit, traits) {
  held_.text.reserve(kHeld);
}

void OutputPass::write(std::string_view bytes) {
  const std::size_t start = held_.text.size();
  const std::size_t whole = bytes.rfind('\n') + 1;
  budget_.check(partial_.size() + bytes.size() +
                (stream_ != nullptr ? 0 : start + held_.seams.size() * sizeof(std::size_t)));
  if (whole > 0) {
    const std::size_t first = bytes.find('\n') + 1;
    add_lines(partial_.append(bytes, 0, first));
    partial_.clear();
    add_lines(bytes.substr(first, whole - first));
  }
  partial_.append(bytes, whole);
  if (stream_ == nullptr || whole == 0) return;
  stream_->write(std::string_view(held_.text).substr(start));
  if (held_.text.size() + held_.seams.size() * sizeof(std::size_t) > kHeld / 2) {
    patterns_.remember(held_);
    held_.text.clear();
    held_.seams.clear();
    held_.first_line = next_line_;
  }
}

// Most lines stay as they are, and are copied many at a time.
void OutputPass::add_lines(std::string_view lines) {
  std::size_t copied = 0;
  std::string line;
  for (std::size_t at = 0; (at = find_change(lines, copied)) < lines.size();) {
    const std::size_t start = at == 0 ? 0 : lines.rfind('\n', at - 1) + 1;
    const std::size_t end = lines.find('\n', at);
    add_unchanged(lines.substr(copied, start - copied));
    line = trim_end(lines.substr(start, end - start), tidy_ ? kSpaces : "");
    if (contains(line, kLineNumber)) replace_all(line, kLineNumber, std::to_string(next_line_));
    replace_visible_quadrigraphs(line);
    add_without_seams(line);
    add_unchanged("\n");
    copied = end + 1;
  }
}

void OutputPass::add_unchanged(std::string_view lines) {
  held_.text.reserve(held_.text.size() + lines.size() + kSlack);  // The count reads past the end.
  held_.text.append(lines);
  const char* const end = held_.text.data() + held_.text.size();
  const std::size_t count = count_newlines(end - lines.size(), end);
  next_line_ += static_cast<int>(std::min(count, static_cast<std::size_t>(INT_MAX - next_line_)));
}

void OutputPass::add_without_seams(std::string_view line) {
  for (std::size_t at = 0; (at = line.find(kEmptyQuadrigraph)) != std::string_view::npos;) {
    held_.seams.push_back(held_.text.append(line, 0, at).size());
    line.remove_prefix(at + kEmptyQuadrigraph.size());
  }
  held_.text.append(line);
}

std::vector<Diagnostic> OutputPass::finish() {
  if (tidy_ && !partial_.empty()) write("\n");
  if (!partial_.empty()) {
    const std::size_t start = held_.text.size();
    add_lines(std::exchange(partial_, {}) + '\n');
    held_.text.pop_back();
    if (stream_ != nullptr) stream_->write(std::string_view(held_.text).substr(start));
  }
  return patterns_.check(held_);
}

}  // namespace acm4::autotools
