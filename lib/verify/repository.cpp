#include "verify/repository.hpp"

#include "verify/texts.hpp"

namespace acm4::verify {
namespace {

Result difference_from(const FileTree& checkout, const FileTree& release, const std::string& path) {
  Result result{Result::Kind::kDiffers, "it is not what the repository has"};
  const std::optional<std::string> expected = checkout.read(path);
  const std::optional<std::string> shipped = release.read(path);
  const auto is_text = [](const std::string& bytes) {
    return bytes.find('\0') == std::string::npos;
  };
  if (expected && shipped && is_text(*expected) && is_text(*shipped))
    result.changes = changes_between(*expected, *shipped);
  return result;
}

}  // namespace

void compare_with_checkout(const FileTree& release, const FileTree& checkout, Report& report) {
  for (const std::string& path : release.paths()) {
    const auto known = report.results.find(path);
    Result* const result = known != report.results.end() ? &known->second : nullptr;
    if (result != nullptr && (result->is_generated || result->kind == Result::Kind::kSame)) {
      if (result->kind == Result::Kind::kNotChecked && !release.agrees_with(checkout, path))
        result->reason += "; the repository does not explain it either";
    } else if (release.agrees_with(checkout, path)) {
      if (result == nullptr) continue;
      if (result->lacks_reference) {
        report.results.erase(known);
        report.sources.insert(path);
      } else {
        result->reason += "; the repository has it as it is";
      }
    } else if (result != nullptr && result->differs()) {
      result->reason += "; the repository does not explain it either";
    } else if (checkout.has(path)) {
      report.results[path] = difference_from(checkout, release, path);
    } else if (result != nullptr || report.sources.contains(path)) {
      const std::string more = result != nullptr ? "; " + result->reason : "";
      report.results[path] = {
          Result::Kind::kDiffers,
          "it is only in the release, and no toolchain or reference explains it" + more};
    } else {
      report.other_files.insert(path);
    }
  }
}

}  // namespace acm4::verify
