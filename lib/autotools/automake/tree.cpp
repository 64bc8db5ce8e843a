#include "autotools/automake/tree.hpp"

#include <algorithm>
#include <system_error>

#include "autotools/automake/fragments.hpp"
#include "base/encoding.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::automake {
namespace {

[[noreturn]] void stop_at_unreadable(Messages& messages, const std::string& path,
                                     const std::system_error& error) {
  messages.stop({}, "cannot open < " + path + ": " + error.code().message());
}

}  // namespace

const Disk::Folder& Disk::folder_named(const std::string& name) const {
  const std::lock_guard lock(mutex_);
  const auto [entry, is_new] = folders_.try_emplace(name);
  if (is_new) {
    int error = 0;
    const std::vector<std::string> files = settings.job.here.list_folder(name, error);
    entry->second = {settings.job.here.normal_path(name), {files.begin(), files.end()}};
  }
  return entry->second;
}

std::string Disk::key_of(const std::string& folder, const std::string& name) const {
  return folder_named(folder).real_name + "/" + name;
}

std::string Disk::key_of(std::string_view path) const {
  return key_of(folder_part(path), std::string(base_name(path)));
}

bool Disk::has_file(const std::string& folder, const std::string& name) const {
  const bool is_listed =
      contains(name, "/") || name.starts_with('.') || folder_named(folder).files.contains(name);
  return (is_listed && settings.job.here.is_regular_file(folder + "/" + name)) ||
         (!installed_.empty() && installed_.contains(key_of(folder, name)));
}

std::string Disk::read(const std::string& path) const {
  const autotools::JobSettings& job = settings.job;
  if (policy_ != nullptr) policy_->check_read(path);
  const std::uint64_t limit = job.engine.limits.text_bytes;
  const std::optional<FileState> state = job.here.state(path);
  if (state && limit != 0 && static_cast<std::uint64_t>(state->size) > limit) {
    throw Failure("'" + path + "' has more than " + std::to_string(limit) +
                  " bytes; use --memory-limit=N to raise the limit");
  }
  return job.here.read_file(path);
}

const std::string& Disk::fragment(const std::string& name) const {
  const std::lock_guard lock(mutex_);
  const auto found = fragments_.find(name);
  if (found != fragments_.end()) return found->second;
  std::string text = without_private_comments(read(library + "/am/" + name));
  return fragments_[name] = std::move(text);
}

void Disk::add(const Installation& file) {
  if (installed_.insert(key_of(file.destination)).second) installations_.push_back(file);
}

bool Tree::has_file(const std::string& folder, const std::string& name) {
  if (disk_.has_file(folder, name)) return true;
  std::string key = disk_.key_of(folder, name);
  if (installed_.contains(key)) return true;
  // Only a file of the library can be installed, but it is cheaper to note them all.
  missed_.insert(std::move(key));
  return false;
}

bool Tree::is_outdated() const {
  return std::ranges::any_of(disk_.installations(), [this](const Installation& file) {
    return missed_.contains(disk_.key_of(file.destination));
  });
}

std::string Tree::read(const std::string& path) const {
  try {
    std::string text = disk_.read(path);
    if (!disk_.settings.job.keep_bytes) decode(text);
    return text;
  } catch (const std::system_error& error) {
    stop_at_unreadable(messages_, path, error);
  }
}

const std::string& Tree::fragment(const std::string& name) const {
  try {
    return disk_.fragment(name);
  } catch (const std::system_error& error) {
    stop_at_unreadable(messages_, disk_.library + "/am/" + name, error);
  }
}

void Tree::require(const Place& place, const std::string& folder, const std::string& name,
                   autotools::AutomakeFault fault) {
  const Settings& settings = disk_.settings;
  const std::string key = disk_.key_of(folder, name);
  if (installed_.contains(key) || disk_.is_installed(key)) return;
  const bool is_there = disk_.has_file(folder, name);
  // The licence that a project has chosen is never replaced.
  if (is_there && !(settings.add_missing && settings.force_missing && name != "COPYING")) return;
  const std::string path = folder + "/" + name;
  const std::string source = disk_.library + "/" + name;
  const bool is_standard = settings.job.here.is_regular_file(source);
  if (is_standard && settings.add_missing) {
    installed_.insert(key);
    installations_.push_back({source, path});
  }
  if (is_there) return;
  if (!is_standard || !settings.add_missing) {
    messages_
        .error(place,
               "required file " + quote(path) + " not found" +
                   (is_standard ? "\n  'automake --add-missing' can install " + quote(name) : ""))
        .about(is_standard ? autotools::AutomakeFault::kLacksOwnFile : fault, name)
        .once();
    return;
  }
  std::string note = "installing " + quote(path);
  if (name == "COPYING") {
    note +=
        " using GNU General Public License v3 file\n"
        "    Consider adding the COPYING file to the version control system\n"
        "    for your code, to avoid questions about which license your project uses";
  }
  messages_.note(place, note).once();
}

}  // namespace acm4::automake
