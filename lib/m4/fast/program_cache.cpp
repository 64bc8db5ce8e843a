#include "m4/fast/program_cache.hpp"

#include <algorithm>
#include <string>

namespace acm4 {
namespace {

constexpr std::size_t kMostCompiledSize = std::size_t{24} << 20;
constexpr std::size_t kLongestSource = std::size_t{1} << 16;
constexpr std::size_t kLongestName = 256;
constexpr std::uint32_t kRunsOfBranchAsText = 2;

// A name starts with a letter, so it cannot become part of a parameter that stands before it.
std::string with_name_filled_in(std::string_view text, std::string_view name, bool gnu) {
  std::string named;
  std::size_t copied = 0;
  for (std::size_t at = 0; (at = text.find('$', at)) != std::string_view::npos;) {
    const std::size_t dollar = at++;
    if (read_parameter(text, at, gnu) != 0) continue;
    named.append(text.substr(copied, dollar - copied)).append(name);
    copied = at;
  }
  return named += text.substr(copied);
}

}  // namespace

// The budget does not pay for programs, so that they never make a run fail. They get a small share
// beside it.
bool ProgramCache::is_full() const {
  constexpr std::uint64_t kShares = 8;
  const std::uint64_t share = or_unlimited(state_.options.limits.text_bytes) / kShares;
  return compiled_size_ > std::min<std::uint64_t>(kMostCompiledSize, share);
}

CompiledMacro* ProgramCache::add_macro(Definition& definition, Symbol& symbol) {
  if (is_full() || definition.text().size() > kLongestSource ||
      symbol.name().size() > kLongestName) {
    return nullptr;
  }
  const std::string text =
      with_name_filled_in(definition.text(), symbol.name(), state_.options.gnu);
  CompiledMacro& macro = *macros_.emplace_back(std::make_unique<CompiledMacro>());
  symbol.pin();
  macro.symbol = &symbol;
  macro.syntax = syntax();
  macro.text.resize(text.size());
  macro.source.text = {macro.text.begin(), text.copy(macro.text.begin(), text.size())};
  macro.source.runs = kRunsOfBranchAsText;
  compiled_size_ += sizeof(CompiledMacro) + 2 * kSlack + text.size();
  return notes_of(definition).compiled = &macro;
}

bool ProgramCache::applies(Program& program) const {
  if (program.syntax() != syntax() ||
      std::ranges::any_of(program.plain_words, &Symbol::was_ever_defined)) {
    return false;
  }
  program.stamp = stamp_;
  return true;
}

Program* ProgramCache::check_or_compile(Snippet& source) {
  if (source.program != nullptr && applies(*source.program)) return source.program;
  source.program = nullptr;
  if (is_full() || source.runs++ < kRunsOfBranchAsText) return nullptr;
  programs_.push_back(compile(source.text, state_));
  source.program = programs_.back().get();
  source.program->stamp = stamp_;
  compiled_size_ += source.program->size_in_memory();
  return source.program;
}

}  // namespace acm4
