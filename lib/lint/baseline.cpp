#include "lint/baseline.hpp"

#include <filesystem>
#include <map>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <tuple>

#include "base/encoding.hpp"
#include "base/files.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::lint {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kFormatVersion = 1;

// The file, the rule, and the words of the line.
using Key = std::tuple<std::string, std::string, std::string>;

class KeyMaker {
 public:
  explicit KeyMaker(const std::string& baseline) : folder_(normal_path(folder_of(baseline))) {}

  Key operator()(const Diagnostic& finding) {
    const std::string& file = finding.location.file;
    const auto [name, is_new] = names_.try_emplace(file);
    if (is_new)
      name->second = valid_utf8(
          std::filesystem::path(normal_path(file)).lexically_proximate(folder_).string());
    return {name->second, finding.rule, valid_utf8(joined(split(finding.location.source_line)))};
  }

 private:
  std::string folder_;
  std::map<std::string, std::string> names_;
};

std::map<Key, std::size_t> read_baseline(const std::string& path) {
  std::string text = read_file(path);
  decode(text);
  try {
    const Json baseline = Json::parse(text);
    if (baseline.at("version") != kFormatVersion)
      throw std::runtime_error(path + ": this baseline was written by a later acm4-lint");
    std::map<Key, std::size_t> counts;
    for (const Json& entry : baseline.at("findings")) {
      counts[{entry.at("file").get<std::string>(), entry.at("rule").get<std::string>(),
              entry.at("line").get<std::string>()}] += entry.at("count").get<std::size_t>();
    }
    return counts;
  } catch (const Json::exception& error) {
    const std::string_view what = error.what();
    throw std::runtime_error(
        path + ": this is not a baseline: " + std::string(what.substr(what.find("] ") + 2)));
  }
}

}  // namespace

std::string baseline_text(const std::string& path, std::span<const Diagnostic> findings) {
  KeyMaker key_of(path);
  std::map<Key, std::size_t> counts;
  for (const Diagnostic& finding : findings) ++counts[key_of(finding)];
  Json entries = Json::array();
  for (const auto& [key, count] : counts) {
    const auto& [file, rule, line] = key;
    entries.push_back({{"file", file}, {"rule", rule}, {"line", line}, {"count", count}});
  }
  return Json{{"version", kFormatVersion}, {"findings", std::move(entries)}}.dump(2) + "\n";
}

std::size_t remove_known(const std::string& path, std::vector<Diagnostic>& findings) {
  std::map<Key, std::size_t> counts = read_baseline(path);
  KeyMaker key_of(path);
  return std::erase_if(findings, [&](const Diagnostic& finding) {
    const auto found = counts.find(key_of(finding));
    if (found == counts.end() || found->second == 0) return false;
    --found->second;
    return true;
  });
}

}  // namespace acm4::lint
