#include "options/engine_rows.hpp"

#include <charconv>
#include <cstdint>
#include <utility>

namespace acm4 {
namespace {

std::uint64_t amount(const GivenOption& given) {
  std::string_view digits = given.value;
  const std::size_t unit =
      digits.empty() ? std::string_view::npos : std::string_view("KMG").find(digits.back());
  std::size_t shift = 0;
  if (unit != std::string_view::npos) {
    constexpr std::size_t kBitsPerUnit = 10;
    shift = kBitsPerUnit * (unit + 1);
    digits.remove_suffix(1);
  }
  std::uint64_t number = 0;
  const char* const end = digits.data() + digits.size();
  const auto [stop, error] = std::from_chars(digits.data(), end, number);
  if (error != std::errc() || stop != end || number > (UINT64_MAX >> shift)) {
    throw UsageError("invalid value '" + given.value + "' for '--" + std::string(given.name) + "'");
  }
  return number << shift;
}

}  // namespace

Option::Handler limit_handler(std::uint64_t& limit) {
  return [&limit](const GivenOption& given) { limit = amount(given); };
}

OptionTable limit_rows(EngineOptions& options) {
  const auto row = [](std::string_view name, std::string_view help, std::uint64_t& limit) {
    return Option{name, 0, "N", help, limit_handler(limit), Option::kExtension};
  };
  Limits& limits = options.limits;
  return {
      heading("Limits (N may end in K, M or G, for powers of 1024; 0 lifts the limit):"),
      row("nesting-limit", "allow N calls inside each other's arguments", limits.nested_calls),
      row("include-limit", "allow N files inside each other", limits.nested_includes),
      row("eval-limit", "allow N levels in an expression of eval", limits.eval_depth),
      row("memory-limit", "hold at most N bytes of text", limits.text_bytes),
      row("expansion-limit", "allow N expansions between two reads of a file", limits.expansions),
      row("rescan-limit", "rescan at most N bytes between two reads of a file",
          limits.rescanned_bytes),
      row("reread-limit", "let a loop that opens files go through at most N bytes",
          limits.reread_bytes),
      row("regex-limit", "give one regexp or patsubst at most N seconds", limits.regex_seconds),
      {"plain", 0, "", "take no fast path: slower, with the same result",
       assign(options.fast_paths, false), Option::kExtension},
  };
}

Option::Handler as_step(SetupStep::Kind kind, StepHandler add_step) {
  return [kind, add_step = std::move(add_step)](const GivenOption& given) {
    add_step({kind, given.has_value ? std::optional(given.value) : std::nullopt});
  };
}

Option define_row(StepHandler add_step) {
  return {"define", 'D', "NAME[=TEXT]", "make NAME a macro for TEXT, or for nothing",
          as_step(SetupStep::Kind::kDefine, std::move(add_step))};
}

Option undefine_row(StepHandler add_step) {
  return {"undefine", 'U', "NAME", "remove the macro NAME",
          as_step(SetupStep::Kind::kUndefine, std::move(add_step))};
}

Option::Handler count_fatal_warnings(EngineOptions& options) {
  return [&options](const GivenOption& /*given*/) { ++options.fatal_warnings; };
}

Option quiet_row(EngineOptions& options) {
  return {"quiet", 'Q', "", "do not warn about the number of arguments", switch_on(options.quiet)};
}

Option freeze_state_row(Option::Handler handler) {
  return {"freeze-state", 'F', "FILE", "at the end, save macros and diversions in FILE",
          std::move(handler)};
}

Option reload_state_row(std::optional<std::string>& path) {
  return {"reload-state", 'R', "FILE", "begin with the state that -F saved in FILE", store(path)};
}

}  // namespace acm4
