#include "options/engine_rows.hpp"

#include <charconv>
#include <cstdint>
#include <utility>

namespace acm4::cli {
namespace {

constexpr Option kFlags[] = {
    heading("Limits (N may end in K, M or G, for powers of 1024; 0 lifts the limit):"),
    {"nesting-limit", 0, "N", "allow N calls inside each other's arguments", Option::kExtension},
    {"include-limit", 0, "N", "allow N files inside each other", Option::kExtension},
    {"eval-limit", 0, "N", "allow N levels in an expression of eval", Option::kExtension},
    {"memory-limit", 0, "N", "hold at most N bytes of text", Option::kExtension},
    {"expansion-limit", 0, "N", "allow N expansions between two reads of a file",
     Option::kExtension},
    {"rescan-limit", 0, "N", "rescan at most N bytes between two reads of a file",
     Option::kExtension},
    {"plain", 0, "", "take no fast path: slower, with the same result", Option::kExtension},
};

constexpr std::pair<std::string_view, std::uint64_t Limits::*> kLimits[] = {
    {"nesting-limit", &Limits::nested_calls}, {"include-limit", &Limits::nested_includes},
    {"eval-limit", &Limits::eval_depth},      {"memory-limit", &Limits::text_bytes},
    {"expansion-limit", &Limits::expansions}, {"rescan-limit", &Limits::rescanned_bytes},
};

std::uint64_t amount(const Item& item) {
  std::string_view digits = item.value;
  const std::size_t unit =
      digits.empty() ? std::string_view::npos : std::string_view("KMG").find(digits.back());
  std::size_t shift = 0;
  if (unit != std::string_view::npos) {
    shift = 10 * (unit + 1);
    digits.remove_suffix(1);
  }
  std::uint64_t number = 0;
  const char* const end = digits.data() + digits.size();
  const auto [stop, error] = std::from_chars(digits.data(), end, number);
  if (error != std::errc() || stop != end || number > (UINT64_MAX >> shift)) {
    throw UsageError("invalid value '" + item.value + "' for '--" + std::string(item.name) + "'");
  }
  return number << shift;
}

}  // namespace

std::span<const Option> engine_flags() { return kFlags; }

bool apply_engine_flag(const Item& item, EngineOptions& options) {
  if (item.name == "plain") {
    options.fast_paths = false;
    return true;
  }
  for (const auto& [name, limit] : kLimits) {
    if (item.name != name) continue;
    options.limits.*limit = amount(item);
    return true;
  }
  return false;
}

}  // namespace acm4::cli
