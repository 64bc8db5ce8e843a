#include "m4/host/access_policy.hpp"

#include <algorithm>

#include "base/paths.hpp"
#include "diagnostics/failure.hpp"
#include "diagnostics/reporter.hpp"
#include "m4/core/host.hpp"

namespace acm4 {

std::optional<std::string> AccessPolicy::real_parent(const std::string& path) const {
  return here_.real_path(folder_of(path));
}

std::string AccessPolicy::required_real_path(const std::string& path) const {
  if (auto real = here_.real_path(path)) return *real;
  throw Failure("cannot use '" + path + "' as a root for --safe: no such folder");
}

AccessPolicy::AccessPolicy(const std::vector<std::string>& roots, Workplace here)
    : here_(std::move(here)), project_(required_real_path(".")), roots_{project_} {
  for (const std::string& root : roots) roots_.push_back(required_real_path(root));
}

bool AccessPolicy::passes_project_link(const std::string& path) const {
  for (std::size_t end = 0; end != std::string::npos;) {
    end = path.find('/', end + 1);
    const std::string prefix = path.substr(0, end);
    if (!here_.is_symbolic_link(prefix)) continue;
    if (lies_under(real_parent(prefix).value_or(project_), project_)) return true;
  }
  return false;
}

void AccessPolicy::admit_folder(const std::string& path) {
  if (passes_project_link(path)) return;
  if (auto real = here_.real_path(path)) roots_.push_back(*real);
}

void AccessPolicy::admit_file(const std::string& path) {
  if (passes_project_link(path) || !here_.is_regular_file(path)) return;
  if (auto parent = real_parent(path)) {
    roots_.push_back(join_path(*parent, base_name(path)));
  }
}

void AccessPolicy::check_read(const std::string& path) const {
  if (!here_.exists(path) || here_.is_folder(path)) return;  // Opening it will fail.
  const std::string refusal = "--safe refuses to read '" + path + "'";
  const std::optional<std::string> real = here_.real_path(path);
  if (!real || !here_.is_regular_file(path)) throw Refusal(refusal + ": it is not a regular file");
  const auto holds = [&real](const std::string& root) { return lies_under(*real, root); };
  if (std::ranges::any_of(roots_, holds)) return;
  throw Refusal(refusal + (*real == path ? "" : " (" + *real + ")") +
                ": it is outside the project and the search path; --safe-root admits a folder");
}

void AccessPolicy::check_output(const std::string& path) const {
  const std::string refusal = "--safe refuses to write '" + path + "'";
  if (passes_project_link(path)) throw Refusal(refusal + " through a symbolic link in the project");
  // Writing to a FIFO would wait for ever, and a device could be anything.
  const std::string folder = real_parent(path).value_or("");
  if (here_.exists(path) && !here_.is_regular_file(path) && lies_under(folder, project_) &&
      folder != "/dev") {
    throw Refusal(refusal + ": it is not a regular file");
  }
}

void AccessPolicy::check_project_output(const std::string& path) const {
  check_output(path);
  if (lies_under(real_parent(path).value_or(""), project_)) return;
  throw Refusal("--safe refuses to write '" + path + "': it is not in a folder of the project");
}

}  // namespace acm4
