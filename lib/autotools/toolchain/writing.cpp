// The new pack is first written to a hidden folder inside its own, and then takes the old one's
// place by a few renames.
#include <algorithm>
#include <filesystem>

#include "autotools/toolchain/pack_files.hpp"
#include "base/interrupts.hpp"
#include "base/output_file.hpp"
#include "base/paths.hpp"
#include "diagnostics/failure.hpp"

namespace acm4::toolchain {
namespace {

namespace fs = std::filesystem;

// These modes do not depend on the umask, since projects get their modes from these files.
constexpr auto kOpenMode = static_cast<fs::perms>(0755);
constexpr auto kDataMode = static_cast<fs::perms>(0644);

void check_is_free(const std::string& folder) {
  if (!exists(folder)) return;
  if (!is_folder(folder)) throw Failure("'" + folder + "' is not a folder");
  const PackDifferences found = compare_with_manifest(folder);
  if (!found.foreign.empty()) {
    throw Failure("'" + folder + "' holds other files, such as '" +
                  std::ranges::min(found.foreign) + "'; name a new or an empty folder");
  }
  if (!found.changed.empty()) {
    throw Failure("'" + std::ranges::min(found.changed) + "' has been changed in the pack '" +
                  folder + "'; remove that file, or name another folder");
  }
}

void write_files(const PackContents& contents, const fs::path& top) {
  const auto prepared = [&top](const std::string& name) {
    check_for_interrupt();
    fs::create_directories((top / name).parent_path());
    return top / name;
  };
  const auto add = [&prepared](const std::string& name, const PackContents::File& file) {
    const fs::path path = prepared(name);
    replace_file(path, file.bytes);
    fs::permissions(path, file.is_executable ? kOpenMode : kDataMode);
  };
  for (const auto& [name, file] : contents.files) add(name, file);
  for (const auto& [name, target] : contents.manifest.link_targets)
    fs::create_symlink(target, prepared(name));
  for (const std::string& name : contents.manifest.macro_folders)
    fs::create_directories(top / name);
  add(std::string(autotools::in_pack::kManifest), {contents.manifest.text()});
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(top)) {
    if (fs::is_directory(entry.symlink_status())) fs::permissions(entry.path(), kOpenMode);
  }
}

}  // namespace

void write_pack(const PackContents& contents, const std::string& folder) {
  check_is_free(folder);
  const bool is_new = fs::create_directories(folder);
  const fs::path work = fs::path(folder) / ".acm4-packing";
  std::vector<std::pair<fs::path, fs::path>> moves;
  const auto move_all = [&](const fs::path& from, const fs::path& to) {
    const std::vector<fs::path> entries(fs::directory_iterator(from), fs::directory_iterator{});
    for (const fs::path& entry : entries) {
      if (entry == work) continue;
      fs::rename(entry, to / entry.filename());
      moves.emplace_back(entry, to / entry.filename());
    }
  };
  if (!fs::create_directory(work)) throw Failure("another run is writing to '" + folder + "'");
  try {
    write_files(contents, work / "new");
    fs::create_directory(work / "old");
    move_all(folder, work / "old");
    move_all(work / "new", folder);
  } catch (...) {
    for (; !moves.empty(); moves.pop_back()) fs::rename(moves.back().second, moves.back().first);
    fs::remove_all(is_new ? fs::path(folder) : work);
    throw;
  }
  fs::remove_all(work);
}

}  // namespace acm4::toolchain
