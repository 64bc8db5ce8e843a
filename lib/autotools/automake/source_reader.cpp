// Reads a Makefile.am, and the files that it includes, into variables and the user's rules.
#include <algorithm>
#include <utility>

#include "autotools/automake/steps.hpp"
#include "autotools/automake/unsupported.hpp"
#include "base/text.hpp"

namespace acm4::automake {
namespace {

// The file that an `include` line names, or nothing if the line is left to Make.
std::string_view included_file(std::string_view line) {
  if (!line.starts_with("include") || !is_space(at(line, 7))) return "";
  const std::string_view file = trim(line.substr(7, line.find('#') - 7));
  std::string_view rest = file;
  for (const std::string_view start : {"$(top_srcdir)/", "$(srcdir)/"}) {
    if (file.starts_with(start)) rest.remove_prefix(start.size());
  }
  const auto is_plain = [](char c) { return continues_name(c) || is_one_of(c, "+/.-"); };
  return !file.starts_with('/') && !rest.empty() && std::ranges::all_of(rest, is_plain) ? file : "";
}

class SourceReader {
 public:
  // `context` tells how the file was included. `open` has the files that are being read.
  SourceReader(Makefile& makefile, std::string file, std::string context, Nesting& nesting,
               Words& open)
      : makefile_(makefile),
        file_(std::move(file)),
        place_{file_, std::move(context)},
        nesting_(nesting),
        open_(open),
        relative_folder_(way_between(makefile.folder, folder_part(file_))) {}

  void read() {
    std::string text = makefile_.tree.read(file_);
    replace_all(text, "\r\n", "\n");
    if (contains(text, "\r")) throw Unsupported(place_, "a carriage return does not end its line");
    makefile_.files_read.push_back(file_);
    const std::size_t depth = nesting_.depth();
    std::string_view rest = text;
    read_heading(rest);
    while (!rest.empty()) take(std::string(take_line(rest)));
    if (is_continued_) fail("trailing backslash on last line");
    if (nesting_.depth() > depth) {
      fail("unterminated conditionals: " + nesting_.description());
    } else if (nesting_.depth() < depth) {
      fail("too many conditionals closed in include file");
    }
    makefile_.user_rules += comment_;
  }

 private:
  enum class Kind { kComment, kAssignment, kRule };

  // Each comment at the top of a file that a blank line follows goes to the top of the Makefile.in.
  void read_heading(std::string_view& rest) {
    while (!rest.empty()) {
      std::string_view after = rest;
      std::string line(take_line(after));
      if (!trim(line).empty() && !line.starts_with('#') && !is_private_comment(line)) break;
      rest = after;
      start_line(line);
      if (is_private_comment(line)) continue;
      const bool continues = std::exchange(is_continued_, line.ends_with('\\'));
      if (trim(line).empty()) {
        if (continues) fail("blank line following trailing backslash");
        makefile_.heading += std::exchange(comment_, {});
        spacing_ = "\n";
      } else {
        comment_.append(comment_.empty() ? "\n" : "").append(line).append("\n");
        spacing_.clear();
        kind_ = Kind::kComment;
      }
    }
  }

  void start_line(std::string& line) {
    place_.spot = file_ + ":" + std::to_string(++line_number_);
    if (const std::string_view bare = trim_end(line);
        bare.ends_with('\\') && bare.size() < line.size()) {
      makefile_.messages.warn("syntax", place_, "whitespace following trailing backslash");
      line.resize(bare.size());
    }
  }

  void replace_folder_names(std::string& line) const {
    if (!contains(line, "%")) return;
    const std::string name = canonical(relative_folder_);
    if (relative_folder_ == ".") {
      for (const char* const marker : {"%D%/", "%reldir%/", "%C%_", "%canon_reldir%_"})
        replace_all(line, marker, "");
    }
    for (const char* const marker : {"%D%", "%reldir%"})
      replace_all(line, marker, relative_folder_);
    for (const char* const marker : {"%C%", "%canon_reldir%"}) replace_all(line, marker, name);
  }

  void take(std::string line) {
    start_line(line);
    if (is_private_comment(line)) return;
    replace_folder_names(line);
    const bool is_comment = line.starts_with('#');
    const bool continues = std::exchange(is_continued_, line.ends_with('\\'));
    if (trim(line).empty()) {
      if (continues) fail("blank line following trailing backslash");
      spacing_ = "\n";
    } else if (is_comment) {
      if (continues && kind_ != Kind::kComment) fail("comment following trailing backslash");
      comment_ += std::exchange(spacing_, {}) + line + "\n";
      kind_ = Kind::kComment;
    } else if (continues) {
      take_continuation(line);
    } else if (!nesting_.take(line, place_)) {
      take_statement(line);
    }
  }

  void take_continuation(const std::string& line) {
    if (kind_ == Kind::kRule) {
      makefile_.user_rules += nesting_.condition().prefixed(line) + "\n";
    } else if (kind_ == Kind::kComment) {
      comment_ += "#" + line + "\n";
    } else {
      definition_.value += "\n" + line;
      if (is_continued_) return;
      definition_.value += '\n';  // So a blank line follows a value of several lines.
      finish_assignment();
    }
  }

  void take_statement(const std::string& line) {
    if (const auto rule = as_rule(line)) {
      makefile_.rules.define_users(std::string(rule->targets), nesting_.condition(), place_);
      keep_line(line);
    } else if (const auto assignment = as_assignment(line)) {
      kind_ = Kind::kAssignment;
      name_ = assignment->name;
      definition_ = {.value = std::string(assignment->value),
                     .owner = Owner::kUser,
                     .sign = assignment->sign,
                     .place = place_};
      if (!is_continued_) finish_assignment();
    } else if (const std::string_view file = included_file(line); !file.empty()) {
      include(std::string(file));
    } else {
      if (line.starts_with('\t') && trim_start(line).starts_with('#'))
        fail("'#' comment at start of rule is unportable");
      keep_line(line);
    }
  }

  void keep_line(const std::string& line) {
    kind_ = Kind::kRule;
    makefile_.variables.check_uses(line, place_);
    makefile_.user_rules += std::exchange(comment_, {}) + std::exchange(spacing_, {}) +
                            nesting_.condition().prefixed(line) + "\n";
  }

  void finish_assignment() {
    if (!nesting_.condition().is_never()) {
      definition_.comment = comment_;
      if (name_ == "SUFFIXES") {
        for (const std::string& suffix : words_of(definition_.plain_value()))
          makefile_.rules.know_suffix(suffix);
      }
      makefile_.variables.assign(name_, nesting_.condition(), std::move(definition_));
    }
    comment_.clear();
    spacing_.clear();
  }

  void include(const std::string& written) {
    // Where each file includes the next twice, the number of includes doubles with each of them.
    constexpr std::size_t kMostIncludes = 20'000;
    std::string path = written;
    std::string name = written;
    if (!drop_start(path, "$(top_srcdir)/")) {
      drop_start(path, "$(srcdir)/");
      name = "$(srcdir)/" + path;
      if (!makefile_.is_top()) path = makefile_.folder + "/" + path;
    }
    makefile_.includes.push_back(name);
    makefile_.distribute(name);
    const std::string key = makefile_.run.disk.key_of(path);
    // GNU's automake would never end.
    if (std::ranges::find(open_, key) != open_.end())
      makefile_.messages.stop(place_, quote(path) + " includes itself");
    const Limits& limits = makefile_.run.disk.settings.job.engine.limits;
    if (limits.nested_includes != 0 && open_.size() > limits.nested_includes)
      makefile_.messages.stop(
          place_, "files are included too deeply; use --include-limit=N to raise the limit");
    if (makefile_.files_read.size() > kMostIncludes)
      makefile_.messages.stop(place_,
                              "more than " + std::to_string(kMostIncludes) + " files are included");
    open_.push_back(key);
    SourceReader(makefile_, path,
                 place_.leading_to(path, quote(path) + " included from here").context, nesting_,
                 open_)
        .read();
    open_.pop_back();
  }

  void fail(std::string text) const { makefile_.messages.error(place_, std::move(text)); }

  Makefile& makefile_;
  std::string file_;
  Place place_;
  Nesting& nesting_;
  Words& open_;
  std::string relative_folder_;
  int line_number_ = 0;
  Kind kind_ = Kind::kRule;
  bool is_continued_ = false;
  std::string comment_;
  std::string spacing_;
  std::string name_;
  Definition definition_;
};

}  // namespace

void read_source(Makefile& makefile) {
  Nesting nesting({makefile.package.conditionals, makefile.package.input, makefile.messages});
  const std::string file = makefile.am_file();
  Words open{makefile.run.disk.key_of(file)};
  SourceReader(makefile, file, "", nesting, open).read();
}

}  // namespace acm4::automake
