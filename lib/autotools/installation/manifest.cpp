// The text of a pack's manifest. Each line is a key and its values, and the files come last.
#include <algorithm>

#include "autotools/installation/pack.hpp"
#include "base/text.hpp"
#include "diagnostics/failure.hpp"

namespace acm4::autotools {
namespace {

// Removes the first word of `line`, and the space after it.
std::string take_field(std::string_view& line) {
  std::string field(line.substr(0, line.find(' ')));
  line.remove_prefix(std::min(field.size() + 1, line.size()));
  return field;
}

bool stays_inside(std::string_view path) {
  return !path.empty() && !path.starts_with('/') && std::ranges::count(split(path, "/"), "..") == 0;
}

}  // namespace

std::string Manifest::text() const {
  std::string text = "acm4-pack " + std::to_string(kFormat) + "\n";
  const auto add = [&text](std::string_view key, std::string_view first, std::string_view rest) {
    text.append(key).append(" ").append(first).append(rest.empty() ? "" : " ").append(rest) += '\n';
  };
  for (const auto& [package, version] : versions) add("version", package, version);
  for (const std::string& folder : macro_folders) add("macros", folder, "");
  if (!autopoint_needs.empty()) add("needs", "autopoint", joined(autopoint_needs));
  for (const auto& [path, checksum] : checksums) add("sha256", checksum, path);
  for (const auto& [path, target] : link_targets) add("link", target, path);
  return text;
}

Manifest parse_manifest(std::string_view text, const std::string& path, bool with_files) {
  std::string_view heading = trim_end(take_line(text));
  if (take_field(heading) != "acm4-pack") throw Failure("this is no pack's manifest", {path, 1});
  if (heading != std::to_string(Manifest::kFormat)) {
    throw Failure("the pack has format " + std::string(heading) +
                      ", which this acm4 does not know; use the programs in the pack's own bin",
                  {path, 1});
  }
  Manifest manifest;
  for (int number = 2; !text.empty(); ++number) {
    std::string_view rest = trim_end(take_line(text), "\r");
    if (rest.empty()) continue;
    const std::string key = take_field(rest);
    const std::string first = take_field(rest);
    const bool is_file = key == "sha256" || key == "link";
    if (is_file && !with_files) break;
    if (key == "version" && !rest.empty()) {
      manifest.versions[first] = rest;
    } else if (key == "macros" && stays_inside(first)) {
      manifest.macro_folders.push_back(first);
    } else if (key == "needs") {
      for (const std::string_view name : split(rest)) manifest.autopoint_needs.emplace_back(name);
    } else if (is_file && stays_inside(rest)) {
      (key == "link" ? manifest.link_targets : manifest.checksums)[std::string(rest)] = first;
    } else {
      throw Failure("this line of the manifest cannot be read", {path, number});
    }
  }
  return manifest;
}

}  // namespace acm4::autotools
