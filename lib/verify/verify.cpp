#include "verify/verify.hpp"

#include <algorithm>

#include "base/paths.hpp"
#include "base/text.hpp"
#include "verify/bundled_files.hpp"
#include "verify/package.hpp"
#include "verify/repository.hpp"

namespace acm4::verify {
namespace {

// The packages, as their folders and the names of their inputs. Below the top, one that has no
// configure is only an example or a test.
std::map<std::string, std::string> packages_in(const FileTree& release) {
  std::map<std::string, std::string> packages;
  for (const std::string& path : release.paths()) {
    if (!is_among(base_name(path), "configure.ac configure.in")) continue;
    const std::string folder = folder_of(path);
    if (folder == "." || release.has(join_path(folder, "configure")))
      packages.emplace(folder, base_name(path));
  }
  return packages;
}

bool says_it_is_generated(const FileTree& release, const std::string& path) {
  const std::string_view name = base_name(path);
  if (name.ends_with(".in") && release.has(path.substr(0, path.size() - 2) + "am")) return true;
  if (!name.ends_with("in") && !is_among(name, "configure aclocal.m4 testsuite")) return false;
  const std::string start = lower_case(release.start_of(path));
  return std::ranges::any_of(
      split("gnu autoconf,automake ,autoheader,aclocal ", ","), [&start](auto tool) {
        return contains(start, "generated ") && contains(start, " by " + std::string(tool));
      });
}

// A generated file that no package has accounted for must not pass in silence. `obstacles` has the
// reason, if there is one, for each package.
void add_other_generated_files(const FileTree& release,
                               const std::map<std::string, std::string>& obstacles,
                               Report& report) {
  for (const std::string& path : release.paths()) {
    if (report.results.contains(path) || !says_it_is_generated(release, path)) continue;
    std::string folder = folder_of(path);
    while (folder != "." && !obstacles.contains(folder)) folder = folder_of(folder);
    const auto package = obstacles.find(folder);
    const bool has_reason = package != obstacles.end() && !package->second.empty();
    report.results[path] = {
        .reason = has_reason ? package->second
                             : "it looks generated, but no source in the release makes it",
        .is_generated = true};
  }
}

}  // namespace

Report verify_release(const Request& request) {
  const FileTree release(request.folder);
  const std::optional<FileTree> checkout(request.checkout);
  if (checkout && checkout->root() == release.root())
    throw Failure("--against names the release itself");
  const std::map<std::string, std::string> packages = packages_in(release);
  if (packages.empty() && !release.has("configure"))
    throw Failure("'" + request.folder +
                  "' is no release: it has no configure.ac and no configure");
  const Toolchains toolchains = find_toolchains(request.macro_dir);
  const References references(release, toolchains, request.references);
  const Setting setting{release, toolchains, references, request.limits};

  Report report;
  std::map<std::string, std::string> obstacles;
  for (const auto& [folder, input] : packages) {
    Package package = check_package(setting, folder, input);
    obstacles[folder] = package.obstacle;
    for (auto& [path, result] : package.report.results) report.add(path, std::move(result));
    report.assumptions.merge(package.report.assumptions);
    report.missing_tools.merge(package.report.missing_tools);
    report.sources.merge(package.report.sources);
  }
  if (release.has("configure") && !packages.contains("."))
    report.results["configure"] = {.reason = "there is no configure.ac", .is_generated = true};
  for (const auto& [path, reason] : release.obstacles()) report.results[path] = {.reason = reason};
  for (const std::string& path : release.caches())
    report.assumptions.emplace(path,
                               "you remove it before you run GNU's tools, which would trust it");
  add_other_generated_files(release, obstacles, report);
  check_bundled_files(release, references, report);
  if (checkout) compare_with_checkout(release, *checkout, report);
  std::erase_if(report.sources,
                [&report](const auto& path) { return report.results.contains(path); });
  return report;
}

}  // namespace acm4::verify
