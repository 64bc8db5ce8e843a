// The text of one call in a file, and the edits that keep the layout around it.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "lint/document.hpp"
#include "upgrade/candidate.hpp"

namespace acm4::upgrade {

using lint::Span;

class CallText {
 public:
  // Both must outlive it.
  CallText(const lint::Document& file, const lint::CallSite& site)
      : document(file), call(*site.call), site_(site) {}

  std::string_view name() const { return call.name; }
  Span whole() const { return {call.begin, call.end}; }
  Span name_span() const { return lint::name_span(call); }
  // How many arguments it has, without empty ones at the end.
  std::size_t arguments() const;
  // An argument as it is written, without the white space and the `dnl` lines around it.
  Span span_of(std::size_t index) const;
  std::string_view written(std::size_t index) const { return span_of(index).in(document.text); }
  // The same without the quotes that enclose it.
  std::string_view content(std::size_t index) const { return document.argument(site_, index); }
  // Whether the argument is one quoted string, or else whether it has no quote and no macro at all.
  bool is_quoted(std::size_t index) const;
  bool is_plain(std::size_t index) const;
  // The argument as it is written, with quotes added if it is plain.
  std::string as_argument(std::size_t index) const;
  // Whether only white space stands before the call on its line.
  bool starts_line() const;

  Edit renaming(std::string_view new_name) const;
  // The lines of `text` after the first are indented like the call's line.
  Edit replacing(std::string_view text) const;
  // It takes the whole line if the call is alone there.
  Edit removing() const;

  const lint::Document& document;
  const lint::Node& call;

 private:
  const lint::CallSite& site_;
};

// The calls of any of these macros in a file.
std::vector<CallText> calls_of(const lint::Document& document, std::string_view names);

// It stands for the new name where there is no single macro.
inline constexpr const char* kWrittenOut = "the lines that it stood for";
// A way that makes these edits, and is known by the macro that it writes.
Way way_to(std::vector<Edit> edits, std::string_view old_name, std::string_view new_name);

}  // namespace acm4::upgrade
