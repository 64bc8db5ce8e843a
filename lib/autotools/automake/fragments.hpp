// The files `am/*.am` of the installed Automake, which hold nearly all the text of a Makefile.in.
//
// In them, `%KEY%` stands for a value, and `%?KEY%` for TRUE or FALSE. A line with `?KEY?` is kept
// only if the value is true, and one with `?!KEY?` only if it is not.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "autotools/automake/rules.hpp"

namespace acm4::automake {

// A value for a marker. An empty one counts as false, and so does `0`.
class Marker {
 public:
  Marker(std::string text) : text_(std::move(text)) {}  // NOLINT(google-explicit-constructor)
  Marker(const char* text) : text_(text) {}             // NOLINT(google-explicit-constructor)
  Marker(bool flag) : text_(flag ? "1" : "") {}         // NOLINT(google-explicit-constructor)

  const std::string& text() const { return text_; }
  bool is_true() const { return !text_.empty() && text_ != "0"; }

 private:
  std::string text_;
};
using Markers = std::map<std::string, Marker, std::less<>>;

// Gives the text of a fragment such as `clean.am`.
using FragmentSource = std::function<const std::string&(const std::string& name)>;

class Fragments {
 public:
  // What a fragment gives, apart from its variables and what it adds to the shared targets.
  struct Text {
    std::string heading;  // The comments and blank lines at its start.
    std::string other;    // Lines that belong to no rule.
    std::string rules;
  };

  Fragments(FragmentSource source, const Conditionals& conditionals, Variables& variables,
            Rules& rules)
      : source_(std::move(source)),
        conditionals_(conditionals),
        variables_(variables),
        rules_(rules) {}

  // A marker that has no value here or in `common` is Unsupported. `context` is for the Place
  // of what the fragment defines.
  Text read(const std::string& name, const Markers& markers = {}, const std::string& context = "");

  Markers common;
  std::string folder;  // What starts the name of a fragment in a message.

 private:
  class Reader;

  FragmentSource source_;
  Conditionals conditionals_;
  Variables& variables_;
  Rules& rules_;
  Names seen_;
};

// `text` without the lines that start with `##`, which are for its own readers, and without the
// blank lines before them.
std::string without_private_comments(std::string_view text);
bool is_private_comment(std::string_view line);

}  // namespace acm4::automake
