// `regexp` and `patsubst`.
#include <utility>

#include "diagnostics/gnu_form.hpp"
#include "m4/builtins/families.hpp"
#include "m4/builtins/search_trial.hpp"
#include "m4/core/gnu_regex.hpp"

namespace acm4::builtins {
namespace {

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

// The searches of one call, in its first argument.
class Search {
 public:
  Search(Call& call, Regex& regex, SearchTrial::Matches matches)
      : call_(call), regex_(regex), matches_(matches), is_simple_(call.options().fast_paths) {}

  // A search is much slower than a rescan of the same text, so it counts as a longer one.
  bool finds_match(std::size_t from) {
    constexpr std::size_t kCostOfSearch = 512;
    constexpr std::size_t kCostOfByte = 8;
    const bool found = search(from);
    const std::size_t end = found ? regex_.end() : call_[1].size();
    call_.count_work(kCostOfSearch + kCostOfByte * (end - from));
    return found;
  }

 private:
  bool search(std::size_t from) {
    const std::string_view text = call_[1];
    if (is_simple_) {
      if (const std::optional<bool> found = regex_.search_simply(text, from)) return *found;
      is_simple_ = false;
    }
    if (!std::exchange(is_tried_, true) && regex_.may_take_long(text)) {
      call_.kept<SearchTrial>().run(call_[2], text, matches_, call_.options().limits);
    }
    return regex_.search(text, from);
  }

  Call& call_;
  Regex& regex_;
  SearchTrial::Matches matches_;
  bool is_simple_;
  bool is_tried_ = false;
};

Regex* compile(Call& call, const char* complaint) {
  call.budget().check(RegexCache::kCostOfByte * call[2].size());
  Regex& regex = call.kept<RegexCache>().get(call[2]);
  if (regex.error() == nullptr) return &regex;
  call.warn(complaint + cited(call[2]) + ": " + regex.error());
  return nullptr;
}

}  // namespace

void regexp(Call& call) {
  if (!call.expects(2, 3)) {
    if (call.size() == 1) call.expand(0);
    return;
  }
  Regex* const regex = compile(call, "bad regular expression: ");
  if (regex == nullptr) return;
  const bool found = Search(call, *regex, SearchTrial::Matches::kFirst).finds_match(0);
  if (call.size() == 2) {
    call.expand(found ? static_cast<std::int64_t>(regex->start()) : -1);
  } else if (found) {
    std::string& result = call.scratch();
    append_replacement(call, *regex, result);
    call.expand(result);
  }
}

void patsubst(Call& call) {
  const std::string_view text = call[1];
  if (!call.expects(2, 3)) {
    call.expand_argument(text);
    return;
  }
  Regex* const regex = compile(call, "bad regular expression ");
  if (regex == nullptr) return;
  std::string& result = call.scratch();
  std::size_t copied = 0;
  Search search(call, *regex, SearchTrial::Matches::kAll);
  for (std::size_t at = 0; at <= text.size() && search.finds_match(at); at = regex->next_start()) {
    result += text.substr(copied, regex->start() - copied);
    append_replacement(call, *regex, result);
    copied = regex->end();
  }
  call.expand_before_nul(result += text.substr(copied));
}

}  // namespace acm4::builtins
