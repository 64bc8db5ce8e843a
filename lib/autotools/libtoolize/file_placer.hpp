// The part of libtoolize that puts one file after another in place, and says so.
#pragma once

#include <set>
#include <string>
#include <string_view>

#include "autotools/libtoolize/libtoolize_settings.hpp"
#include "base/workplace.hpp"
#include "diagnostics/reporter.hpp"

namespace acm4::autotools {

class FilePlacer {
 public:
  // Notices go to `output`. All four must outlive it.
  FilePlacer(const Workplace& here, const LibtoolizeSettings& settings, Reporter& reporter,
             Sink& output)
      : here_(here), settings_(settings), reporter_(reporter), output_(output) {}

  // A notice is left out under --quiet, and a detail without --verbose.
  void notice(const std::string& text);
  void detail(const std::string& text);
  // It is shown as an error, but does not by itself fail the run.
  void complain(std::string text) { reporter_.report({.message = std::move(text)}); }

  // The files that follow go from the folder `from` into `to`. `heading` is said before the first
  // notice about any of them.
  void start_group(std::string from, std::string to, std::string heading);
  void say_heading();
  std::string source(std::string_view name) const { return (from_ + "/").append(name); }
  std::string destination(std::string_view name) const { return (to_ + "/").append(name); }

  // Says that --force does away with a file. It stays until its successor is ready.
  void announce_removal(std::string_view name);
  // Under --force, removes a file that has no successor.
  void remove(std::string_view name);
  // Whether the project has the file, and its removal has not been announced.
  bool is_compared(std::string_view name) const;
  // Puts the file in place, unless the project's has the same serial number or a greater one and
  // there is no --force. Gives false only if it stays for a greater one.
  bool update(std::string_view name, const std::string& new_serial, const std::string& old_serial);

  bool has_failed() const { return has_failed_; }
  // Whether a file has other bytes than before.
  bool has_changed_files() const { return has_changed_files_; }

 private:
  void place(std::string_view name);

  const Workplace& here_;
  const LibtoolizeSettings& settings_;
  Reporter& reporter_;
  Sink& output_;
  std::string from_;
  std::string to_;
  std::string heading_;  // It is empty once it has been said.
  std::set<std::string> removed_;
  bool has_failed_ = false;
  bool has_changed_files_ = false;
};

}  // namespace acm4::autotools
