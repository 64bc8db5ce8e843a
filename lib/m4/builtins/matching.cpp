// `regexp` and `patsubst`.
#include <optional>
#include <utility>

#include "diagnostics/gnu_form.hpp"
#include "m4/builtins/families.hpp"
#include "m4/core/regex_meter.hpp"
#include "regex/regex.hpp"

namespace acm4::builtins {
namespace {

using regex::Regex;

// GNU m4 warns of `\0` only once in a run.
struct GroupZeroWarning {
  bool was_given = false;
};

// Appends the replacement, the third argument, for the last match.
void append_replacement(Call& call, const Regex& regex, std::string& to) {
  const auto append = [&](std::string_view text) {
    call.reserve(text.size());
    to += text;
  };
  std::string_view rest = call[3];
  for (std::size_t at = 0; (at = rest.find('\\')) != std::string_view::npos;) {
    append(rest.substr(0, at));
    if (at + 1 == rest.size()) {
      call.warn("Warning: trailing \\ ignored in replacement");
      return;
    }
    const char escaped = rest[at + 1];
    rest.remove_prefix(at + 2);
    if (escaped == '0' && !std::exchange(call.kept<GroupZeroWarning>().was_given, true)) {
      call.warn("Warning: \\0 will disappear, use \\& instead in replacements");
    }
    const std::size_t group = is_digit(escaped) ? static_cast<std::size_t>(escaped - '0') : 0;
    if (escaped != '&' && !is_digit(escaped)) {
      to += escaped;
    } else if (group > regex.groups()) {
      call.warn("Warning: sub-expression " + std::to_string(group) + " not present");
    } else {
      append(regex.group(call[1], group));
    }
  }
  append(rest);
}

// The searches of one call, for its second argument in its first.
class Search {
 public:
  // If the pattern is bad, the warning starts with `complaint`.
  Search(Call& call, const char* complaint)
      : call_(call),
        meter_(call.host(), call.budget(), call.options().limits.regex_seconds),
        regex_(call.kept<regex::RegexCache>().get(call[2], meter_)) {
    if (is_bad()) call.warn(complaint + cited(call[2]) + ": " + regex_.error());
  }

  bool is_bad() const { return regex_.error() != nullptr; }
  const Regex& regex() const { return regex_; }

  bool finds_match(std::size_t from) { return count(regex_.search(call_[1], from, meter_), from); }
  // Where the first match starts, or -1.
  std::int64_t index() {
    const std::optional<std::size_t> start = regex_.find(call_[1], meter_);
    return count(start.has_value(), 0) ? static_cast<std::int64_t>(*start) : -1;
  }

 private:
  // A search is slower than a rescan of the same text, so it counts as a longer one.
  bool count(bool found, std::size_t from) {
    constexpr std::size_t kCostOfSearch = 512;
    constexpr std::size_t kCostOfByte = 8;
    const std::size_t end = found ? regex_.end() : call_[1].size();
    call_.count_work(kCostOfSearch + kCostOfByte * (end - from));
    return found;
  }

  Call& call_;
  RegexMeter meter_;
  Regex& regex_;
};

}  // namespace

void regexp(Call& call) {
  if (!call.expects(2, 3)) {
    if (call.size() == 1) call.expand(0);
    return;
  }
  Search search(call, "bad regular expression: ");
  if (search.is_bad()) return;
  if (call.size() == 2) {
    call.expand(search.index());
  } else if (search.finds_match(0)) {
    std::string& result = call.scratch();
    append_replacement(call, search.regex(), result);
    call.expand(result);
  }
}

void patsubst(Call& call) {
  const std::string_view text = call[1];
  if (!call.expects(2, 3)) {
    call.expand_argument(text);
    return;
  }
  Search search(call, "bad regular expression ");
  if (search.is_bad()) return;
  const Regex& regex = search.regex();
  std::string& result = call.scratch();
  std::size_t copied = 0;
  for (std::size_t at = 0; at <= text.size() && search.finds_match(at); at = regex.next_start()) {
    result += text.substr(copied, regex.start() - copied);
    append_replacement(call, regex, result);
    copied = regex.end();
  }
  call.expand_before_nul(result += text.substr(copied));
}

}  // namespace acm4::builtins
