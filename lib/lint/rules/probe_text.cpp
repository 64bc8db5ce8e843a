// Test programs that do not reach the compiler as their writer meant: probe-lost-dollar and
// probe-header-misspelt.
#include <algorithm>

#include "base/paths.hpp"
#include "diagnostics/nearest.hpp"
#include "lint/inquiry.hpp"
#include "lint/model/standard_library.hpp"

namespace acm4::lint {
namespace {

// Whether the token at `index` is a string of assembly code.
bool is_assembly(const TestProgram& program, std::size_t index) {
  if (!program.tokens[index].text.starts_with('"')) return false;
  while (program.text_at(index - 1).starts_with('"')) --index;
  if (program.text_at(--index) != "(") return false;
  while (contains(program.text_at(index - 1), "volatile")) --index;
  return is_among(program.text_at(index - 1), "asm __asm __asm__");
}

// The `$N` that m4 has replaced between two bytes of the user's, if it was not given a value.
std::optional<FileSpan> lost_parameter(const Expansion& expansion, std::size_t offset) {
  std::optional<FileSpan> source = expansion.source_of({offset, offset + 1});
  if (!source) return source;
  const std::size_t dollar = source->span.end;
  const std::string_view text = source->file->text;
  if (at(text, dollar) != '$' || !is_digit(at(text, dollar + 1)) ||
      at(expansion.text(), offset + 1) == '$')
    return std::nullopt;
  const std::size_t end = skip(text, dollar + 1, is_digit);
  const std::optional<FileSpan> next = expansion.source_of({offset + 1, offset + 2});
  const bool is_lost =
      text[dollar + 1] == '0' || (next && next->file == source->file && next->span.begin == end);
  return is_lost ? std::optional(FileSpan{source->file, {dollar, end}}) : std::nullopt;
}

void ask_probe_lost_dollar(Inquiry& inquiry) {
  const Expansion& expansion = inquiry.expansion;
  for (const TestProgram& program : inquiry.programs()) {
    for (std::size_t i = 0; i < program.tokens.size(); ++i) {
      const std::string_view text = program.tokens[i].text;
      for (std::size_t j = 0; j < text.size() && is_assembly(program, i); ++j) {
        const std::size_t offset = program.span_of(text.substr(j)).begin;
        if (const auto source = lost_parameter(expansion, offset)) {
          inquiry.warn(source,
                       "m4 replaces " + std::string(source->span.in(source->file->text)) +
                           " when the macro is called, so the assembler never sees it, and the "
                           "test answers 'no'",
                       "write \\@S|@ for the '$'");
        } else if (at(expansion.text(), offset) == '$' && text[j] != '$') {
          const std::string_view name = name_at(expansion.text(), offset + 1);
          if (name.empty() || (starts_name(name[0]) &&
                               (!inquiry.model.is_whole() || inquiry.model.may_be_set(name))))
            continue;
          inquiry.warn(expansion.nearest_source({offset, offset + 1 + name.size()}),
                       "the shell replaces $" + std::string(name) +
                           " as it writes the program, so the assembler never sees it, and the "
                           "test answers 'no'",
                       "put a backslash before the '$'");
        }
      }
    }
  }
}

// Real headers often differ in one letter or in their first, as `direct.h` and `dirent.h` do, or
// `xlocale.h` and `locale.h`. So do short ones in any way.
bool is_slip_for(std::string_view name, std::string_view header) {
  constexpr std::size_t kShortestName = std::string_view("stdio.h").size();
  if (lower_case(name) == header) return true;
  return is_one_slip(name, header) && base_name(header).size() >= kShortestName &&
         base_name(name)[0] == base_name(header)[0] &&
         (name.size() != header.size() || std::ranges::is_permutation(name, header));
}

// The standard header that a name is a slip for. It is empty if there is none.
std::string meant_header(const Inquiry& inquiry, std::string_view name) {
  const StandardLibrary& library = StandardLibrary::get();
  if (!shell::is_known(name) || !contains(name, ".") || contains(name, ",") ||
      library.headers.contains(name) || library.namesakes.contains(name))
    return {};
  const auto meant = std::ranges::find_if(
      library.headers, [name](std::string_view header) { return is_slip_for(name, header); });
  if (meant == library.headers.end()) return {};
  const bool is_real =
      exists(join_path("/usr/include", name)) || exists(join_path(inquiry.macros.project(), name));
  return is_real ? "" : std::string(*meant);
}

void ask_probe_header_misspelt(Inquiry& inquiry) {
  const auto check = [&](std::string_view name, const Inquiry::Where& where) {
    const std::string meant = where ? meant_header(inquiry, name) : "";
    if (!meant.empty())
      inquiry.warn(where, "no system has the header " + shown(name) + ", so the test answers 'no'",
                   "did you mean " + meant + "?");
  };
  for (const TestProgram& program : inquiry.programs()) {
    for (const Directive& header : program.headers) {
      if (!header.name.empty())
        check(header.name, inquiry.expansion.source_of(program.span_of(header.name)));
    }
  }
  inquiry.for_each_call("AC_CHECK_HEADER AC_CHECK_HEADERS AC_CHECK_HEADERS_ONCE",
                        [&](Origin origin, const auto& call) {
                          for (const std::string_view name : split(call.argument(0), " \t\n\\"))
                            check(name, inquiry.expansion.source_of_name(origin));
                        });
}

}  // namespace

const Rule rules::probe_lost_dollar{
    .name = "probe-lost-dollar", .group = "probes", .ask = ask_probe_lost_dollar};
const Rule rules::probe_header_misspelt{
    .name = "probe-header-misspelt", .group = "probes", .ask = ask_probe_header_misspelt};

}  // namespace acm4::lint
