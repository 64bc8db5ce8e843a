#include "lint/other_versions.hpp"

#include "autotools/installation/versions.hpp"
#include "base/text.hpp"

namespace acm4::lint {

std::vector<VersionBreak> find_version_breaks(const MacroScope& scope, Expansion::Setup setup) {
  setup.is_users = nullptr;
  Workspace& workspace = scope.workspace();
  // A project that names no oldest version has made no promise about older ones than that in use.
  const std::string_view required = version_required_in(scope.file().text);
  const std::string_view oldest = required.empty() ? workspace.version() : required;
  std::vector<VersionBreak> breaks;
  for (const std::string_view version : split(autotools::kReleases)) {
    if (version == workspace.version() || is_earlier(version, oldest)) continue;
    setup.library = workspace.library_of_version(std::string(version));
    if (setup.library == nullptr) continue;
    const Expansion expansion(scope, setup);
    if (expansion.stop() || !shell::Script::is_valid(expansion.text()))
      breaks.push_back({std::string(version), setup.library});
  }
  return breaks;
}

std::string_view version_required_in(std::string_view text) {
  std::string_view version;
  for_each_name(text, [&](std::string_view name) {
    if (name != "AC_PREREQ") return;
    const auto end = static_cast<std::size_t>(name.data() + name.size() - text.data());
    const std::size_t begin = skip(text, end, [](char c) { return is_one_of(c, "([ "); });
    version =
        Span{begin, skip(text, begin, [](char c) { return is_digit(c) || c == '.'; })}.in(text);
  });
  return version;
}

}  // namespace acm4::lint
