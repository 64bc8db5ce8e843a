#include "autotools/autom4te/delivery.hpp"

#include <unistd.h>

#include <algorithm>

#include "autotools/installation/caller.hpp"

namespace acm4::autotools {

Delivery::Delivery(const JobSettings& settings, const Hooks& hooks)
    : settings_(settings), hooks_(hooks), stdout_(STDOUT_FILENO, "standard output") {}

Sink* Delivery::stream() {
  if (hooks_.output != nullptr) return hooks_.output;
  return settings_.writes_to_stdout() ? &stdout_ : nullptr;
}

int Delivery::deliver(std::string_view text, std::optional<unsigned> mode, bool passes,
                      Session& session) {
  Sink* const sink = stream();
  if (sink != nullptr) sink->write(text);
  if (!passes) return 1;
  if (sink != nullptr) {
    session.commit(settings_.writes_to_stdout() ? settings_.depfile : *settings_.output);
    return 0;
  }
  const std::string& path = *settings_.output;
  const bool replace = settings_.force || !settings_.here.file_holds(path, text) ||
                       settings_.here.is_symbolic_link(path) || is_outdated(path, session);
  replace ? session.outputs().add(path, text, mode) : session.outputs().add_unchanged(path);
  session.commit(path);
  session.log().info(replace ? "wrote " + path : path + " is up to date");
  return 0;
}

bool Delivery::is_outdated(const std::string& path, const Session& session) const {
  const bool as_make = settings_.is_part_of_autoreconf;
  const auto outdates = [&](const std::string& source) {
    if (as_make) return settings_.here.is_outdated_by(path, source);
    return !settings_.here.is_outdated_by(source, path) || !settings_.here.exists(source);
  };
  return std::ranges::any_of(session.files_read(), outdates) || (!as_make && is_run_by_make());
}

}  // namespace acm4::autotools
