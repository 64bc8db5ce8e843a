#include "autotools/libtoolize/file_placer.hpp"

#include <system_error>
#include <utility>

#include "base/text.hpp"

namespace acm4::autotools {

void FilePlacer::notice(const std::string& text) {
  if (!settings_.quiet) output_.write(reporter_.program() + ": " + text + "\n");
}

void FilePlacer::detail(const std::string& text) {
  if (settings_.verbose) output_.write(reporter_.program() + ": " + text + "\n");
}

void FilePlacer::start_group(std::string from, std::string to, std::string heading) {
  from_ = std::move(from);
  to_ = std::move(to);
  heading_ = std::move(heading);
}

void FilePlacer::say_heading() {
  if (!heading_.empty()) notice(std::exchange(heading_, ""));
}

void FilePlacer::announce_removal(std::string_view name) {
  const std::string path = destination(name);
  if (!settings_.force || !here_.is_regular_file(path)) return;
  detail("rm -f '" + path + "'");
  removed_.insert(path);
}

bool FilePlacer::is_compared(std::string_view name) const {
  return here_.is_regular_file(destination(name)) && !removed_.contains(destination(name));
}

void FilePlacer::remove(std::string_view name) {
  if (!settings_.force || settings_.dry_run || here_.normal_path(to_) == here_.normal_path(from_))
    return;
  has_changed_files_ |= here_.remove(destination(name));
}

bool FilePlacer::update(std::string_view name, const std::string& new_serial,
                        const std::string& old_serial) {
  const std::string from = source(name);
  const std::string to = destination(name);
  if (!here_.is_regular_file(from)) throw Failure("'" + from + "' does not exist.");
  const std::strong_ordering order = compare_versions(new_serial, old_serial);
  const bool may_stay = is_compared(name) && !settings_.force;
  if (is_compared(name) && std::is_neq(order)) {
    detail("'" + from + "' is serial " + new_serial + (std::is_gt(order) ? ", greater" : ", less") +
           " than " + old_serial + " in '" + to + "'");
  }
  if (!may_stay || std::is_gt(order)) place(name);
  return !may_stay || std::is_gteq(order);
}

void FilePlacer::place(std::string_view name) {
  const std::string from = source(name);
  const std::string to = destination(name);
  const std::string verb = settings_.copy ? "copying" : "linking";
  const bool is_there = here_.is_regular_file(to);
  if (settings_.dry_run) {
    // GNU's program shows this command once more under --force.
    output_.write("rm -f " + to + "\n" + (settings_.force ? "rm -f " + to + "\n" : ""));
  }
  say_heading();
  if (settings_.dry_run && is_there && !settings_.force) {
    has_failed_ = true;  // It also stumbles over the file that it has not really removed.
    return complain("'" + to + "' exists: use '--force' to overwrite");
  }
  try {
    if (!settings_.dry_run) {
      const std::string bytes = here_.read_file(from);
      has_changed_files_ |= !here_.file_holds(to, bytes);
      here_.make_folders(to_);
      if (here_.normal_path(to_) == here_.normal_path(from_))
        throw Failure(to + " is Libtool's own file");
      settings_.copy ? here_.replace_file(to, bytes, here_.state(from)->permissions)
                     : here_.replace_with_link(to, from);
    }
  } catch (const std::system_error& error) {
    has_failed_ = true;
    return reporter_.report(
        {.message = verb + " '" + from + "' to '" + to_ + "/' failed: " + error.code().message()});
  }
  notice(settings_.verbose ? (settings_.copy ? "cp -f " : "ln -s ") + from + " " + to_
                           : verb + " file '" + to + "'");
}

}  // namespace acm4::autotools
