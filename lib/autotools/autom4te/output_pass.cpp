#include "autotools/autom4te/output_pass.hpp"

#include <algorithm>
#include <climits>
#include <cstring>
#include <utility>

#include "base/quadrigraphs.hpp"
#include "base/text.hpp"

namespace acm4::autotools {
namespace {

constexpr std::string_view kLineNumber = "__oline__";

// Looking for forbidden words is cheapest at the end, when the patterns are known, so this much
// is held even of an output that is streamed. Memory that is never touched costs nothing.
constexpr std::size_t kHeld = 8 << 20;

// Faster than find() for a text that is full of underscores.
std::size_t find_line_number(std::string_view text, std::size_t from) {
  const void* const found =
      ::memmem(text.data() + from, text.size() - from, kLineNumber.data(), kLineNumber.size());
  return found == nullptr ? std::string_view::npos
                          : static_cast<std::size_t>(static_cast<const char*>(found) - text.data());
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
  budget_.check(partial_.size() + bytes.size() + (stream_ != nullptr ? 0 : start));
  if (whole > 0) {
    const std::size_t first = bytes.find('\n') + 1;
    add_lines(partial_.append(bytes, 0, first));
    partial_.clear();
    add_lines(bytes.substr(first, whole - first));
  }
  partial_.append(bytes, whole);
  if (stream_ == nullptr || whole == 0) return;
  stream_->write(std::string_view(held_.text).substr(start));
  if (held_.text.size() > kHeld / 2) {
    patterns_.remember(held_);
    held_.text.clear();
    held_.seams.clear();
    held_.first_line = next_line_;
  }
}

// Most lines stay as they are, and are copied many at a time.
void OutputPass::add_lines(std::string_view lines) {
  std::size_t at_sign = lines.find('@');
  std::size_t line_number = find_line_number(lines, 0);
  std::size_t copied = 0;
  std::string line;
  for (std::size_t start = 0; start < lines.size(); next_line_ += next_line_ < INT_MAX ? 1 : 0) {
    const std::size_t end = lines.find('\n', start);
    if (std::min(at_sign, line_number) < end || (end > start && is_space(lines[end - 1]))) {
      line = trim_end(lines.substr(start, end - start), tidy_ ? kSpaces : "");
      if (line_number < end) {
        replace_all(line, kLineNumber, std::to_string(next_line_));
        line_number = find_line_number(lines, end);
      }
      if (at_sign < end) {
        replace_visible_quadrigraphs(line);
        at_sign = lines.find('@', end);
      }
      held_.text.append(lines, copied, start - copied);
      add_without_seams(line);
      copied = end;
    }
    start = end + 1;
  }
  held_.text.append(lines, copied);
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
