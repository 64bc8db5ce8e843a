#include "autotools/aclocal/installer.hpp"

#include <algorithm>
#include <map>

#include "base/outputs.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"
#include "diagnostics/diff.hpp"

namespace acm4::autotools {
namespace {

struct PlannedCopy {
  std::string source;
  std::string destination;
  std::string bytes;
};

// A file comes after those that it includes.
std::vector<PlannedCopy> plan_copies(const Workplace& here, const FileList& files,
                                     const std::string& folder) {
  std::vector<PlannedCopy> copies;
  for (const CatalogFile* const file : files) {
    if (file->owner != MacroOwner::kSystem) continue;
    std::vector<const CatalogFile*> sources = with_includes(*file);
    std::ranges::rotate(sources, sources.begin() + 1);
    for (const CatalogFile* const source : sources) {
      PlannedCopy copy{source->path, (folder + "/").append(base_name(source->path)),
                       here.read_file(source->path)};
      const auto earlier = std::ranges::find(copies.rbegin(), copies.rend(), copy.destination,
                                             &PlannedCopy::destination);
      const bool is_there = earlier != copies.rend()
                                ? earlier->bytes == copy.bytes
                                : here.file_holds(copy.destination, copy.bytes);
      if (!is_there) copies.push_back(std::move(copy));
    }
  }
  return copies;
}

void announce(const PlannedCopy& copy, bool overwrites, Reporter& reporter) {
  reporter.report({.severity = Severity::kNote,
                   .message = (overwrites ? "overwriting '" : "installing '") + copy.destination +
                              (overwrites ? "' with '" : "' from '") + copy.source + "'"});
}

void show_difference(const Workplace& here, const PlannedCopy& copy, const std::string& command,
                     const AccessPolicy* policy) {
  if (policy != nullptr) {
    const bool is_there = here.is_regular_file(copy.destination);
    if (is_there) policy->check_read(copy.destination);
    const std::string old_bytes = is_there ? here.read_file(copy.destination) : "";
    return here.console().write(StandardStream::kOutput,
                                unified_diff(copy.destination, old_bytes, copy.bytes));
  }
  const std::string old_file = here.exists(copy.destination) ? copy.destination : "/dev/null";
  const auto as_word = [](const std::string& path) {
    return " " + shell_quoted(path.starts_with('-') ? "./" + path : path);
  };
  int ignored = 0;
  here.run(command + as_word(old_file) + as_word(copy.source), {}, nullptr, ignored);
}

// The folders that are still to be made cannot be links, so the last one that exists decides.
void check_folder(const Workplace& here, std::string folder, const AccessPolicy& policy) {
  if (here.exists(folder)) return;
  if (std::ranges::count(split(folder, "/"), "..") != 0) {
    throw Failure("--safe refuses to create the folder '" + folder + "'");
  }
  while (!here.exists(folder_of(folder))) folder = folder_of(folder);
  policy.check_project_output(folder);
}

}  // namespace

bool install_macro_files(const FileList& files, const std::string& folder,
                         const AclocalSettings& settings, const AccessPolicy* policy,
                         Reporter& reporter, const Log& log) {
  const Workplace& here = settings.job.here;
  const std::vector<PlannedCopy> copies = plan_copies(here, files, folder);
  std::map<std::string, const PlannedCopy*> last_copies;
  for (const PlannedCopy& copy : copies) {
    log.info("installing " + copy.source + " to " + copy.destination);
    announce(copy, here.exists(copy.destination) || last_copies.contains(copy.destination),
             reporter);
    if (!settings.diff_command.empty()) show_difference(here, copy, settings.diff_command, policy);
    if (!settings.dry_run) last_copies[copy.destination] = &copy;
  }
  if (last_copies.empty()) return false;

  // The user's own -I may lie anywhere, but what configure.ac names has to be in the project.
  const bool is_named_by_user = !settings.folders.empty();
  if (policy != nullptr && !is_named_by_user) check_folder(here, tidy_path(folder), *policy);
  here.make_folders(folder);
  Outputs outputs(here);
  for (const auto& [destination, copy] : last_copies) {
    if (policy != nullptr) {
      is_named_by_user ? policy->check_output(destination)
                       : policy->check_project_output(destination);
    }
    const std::optional<unsigned> mode = here.state(copy->source)->permissions;
    outputs.add(destination, copy->bytes, here.exists(destination) ? std::nullopt : mode);
  }
  outputs.commit();
  return true;
}

}  // namespace acm4::autotools
