#include "autotools/installation/script_data.hpp"

#include <algorithm>
#include <system_error>

#include "autotools/installation/gnu_programs.hpp"
#include "autotools/installation/pack.hpp"
#include "autotools/installation/wrapper.hpp"
#include "base/files.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::autotools {

void UnreadableProgram::announce(Reporter& reporter) const {
  if (pack_holding(program_) != nullptr) {
    throw Failure("this needs GNU's " + std::string(base_name(program_)) +
                  ", which a pack cannot run (" + reason_ + "); use an acm4 without a pack");
  }
  reporter.report(
      {.severity = Severity::kNote, .message = std::string(what()) + "; running it instead"});
}

std::string chosen_version(const UnreadableProgram& reason) {
  if (pack_holding(reason.program()) != nullptr) return "";
  constexpr std::string_view kSteeringVariables =
      "AC_MACRODIR ACLOCAL_AUTOMAKE_DIR ACLOCAL_PATH AUTOM4TE AUTOM4TE_CFG LIBTOOLIZE_OPTIONS M4 "
      "M4PATH WARNINGS _lt_pkgdatadir";
  const Wrapping wrapping = ask_wrapper(reason.program());
  const std::string_view name = base_name(wrapping.program);
  const std::string_view wrappers_name = base_name(reason.program());
  const auto steers = [&](const auto& change) {
    return is_among(change.first, kSteeringVariables);
  };
  if (!wrapping.words_before.empty() || !wrapping.words_after.empty() ||
      std::ranges::any_of(wrapping.variables, steers)) {
    throw UnreadableProgram(reason.program(), "it is a wrapper that adds options or settings");
  }
  if (name.empty()) return "";
  if (name == wrappers_name || usual_name_of(name) != wrappers_name) {
    throw UnreadableProgram(reason.program(), "it is a wrapper around '" + wrapping.program + "'");
  }
  return wrapping.program;
}

ScriptData::ScriptData(std::string program, std::string file)
    : program_(std::move(program)), file_(std::move(file)) {
  try {
    text_ = read_file(file_);
  } catch (const std::system_error& error) {
    if (!exists(file_)) throw MissingData(program_, "its file " + file_ + " is missing");
    throw UnreadableProgram(program_, error.what());
  }
}

void ScriptData::fail(std::string_view marker) const {
  throw UnreadableProgram(program_, (file_ == program_ ? "it" : file_) + " has no plain text at '" +
                                        std::string(trim(marker)) + "'");
}

std::string ScriptData::string_after(std::string_view marker, const Variables& variables) const {
  const std::size_t found = text_.find(marker);
  if (found == kNowhere) fail(marker);
  const auto is_filler = [](char c) { return is_space(c) || is_one_of(c, "=(,"); };
  return string_at(skip(text_, found + marker.size(), is_filler), marker, variables);
}

std::string ScriptData::string_starting(std::string_view start, const Variables& variables,
                                        char quote) const {
  return string_at(text_.find(quote + std::string(start)), start, variables);
}

std::string ScriptData::rest_of_line(std::string_view marker) const {
  const std::size_t found = text_.find(marker);
  if (found == kNowhere) return "";
  const std::size_t start = found + marker.size();
  return text_.substr(start, line_end(text_, start) - start);
}

std::string ScriptData::text_between(std::string_view start, std::string_view end) const {
  const std::size_t begin = text_.find(start);
  const std::size_t stop = text_.find(end, begin);
  if (stop == kNowhere) fail(start);
  return text_.substr(begin, stop - begin);
}

std::string ScriptData::string_at(std::size_t next, std::string_view marker,
                                  const Variables& variables) const {
  std::string value;
  const auto take_variable = [&] {
    const std::string_view name = name_at(text_, next + 1);
    const auto found = variables.find(name);
    if (found == variables.end()) fail(marker);
    value += found->second;
    next += 1 + name.size();
  };
  const auto take_string = [&](char quote) {
    for (++next; at(text_, next) != quote;) {
      // No text that we need has an escape, so one means that the script has changed its form.
      if (next >= text_.size() || text_[next] == '\\') fail(marker);
      quote == '"' && text_[next] == '$' ? take_variable() : value.push_back(text_[next++]);
    }
    ++next;
  };
  for (;;) {
    const char first = at(text_, next);
    if (!is_one_of(first, "'\"$")) fail(marker);
    first == '$' ? take_variable() : take_string(first);
    next = skip(text_, next, is_space);
    if (at(text_, next) != '.') return value;
    next = skip(text_, next + 1, is_space);
  }
}

}  // namespace acm4::autotools
