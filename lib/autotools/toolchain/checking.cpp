#include <sha256.h>

#include <array>
#include <filesystem>

#include "autotools/toolchain/pack_files.hpp"
#include "base/file_system.hpp"
#include "base/files.hpp"
#include "base/paths.hpp"

namespace acm4::toolchain {

std::string sha256_of(std::string_view bytes) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  SHA256_CTX state;
  std::array<unsigned char, SHA256_DIGEST_LENGTH> digest{};
  SHA256_Init(&state);
  SHA256_Update(&state, reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size());
  SHA256_Final(digest.data(), &state);
  std::string text;
  for (const unsigned char byte : digest) text += {kDigits[byte >> 4], kDigits[byte & 15]};
  return text;
}

PackDifferences compare_with_manifest(const std::string& folder) {
  namespace fs = std::filesystem;
  const std::string manifest_path = join_path(folder, autotools::in_pack::kManifest);
  PackDifferences found;
  if (!is_regular_file(manifest_path)) {
    for (const fs::directory_entry& entry : fs::directory_iterator(folder))
      found.foreign.push_back(entry.path().filename());
    return found;
  }
  autotools::Manifest left =
      autotools::parse_manifest(read_file(manifest_path), manifest_path, true);
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
    const std::string name = entry.path().lexically_relative(folder);
    if (fs::is_directory(entry.symlink_status()) || name == autotools::in_pack::kManifest) continue;
    if (const auto link = left.link_targets.extract(name)) {
      if (disk().link_target(entry.path()) != link.mapped()) found.changed.push_back(name);
    } else if (const auto file = left.checksums.extract(name)) {
      if (sha256_of(disk().read(entry.path()).value_or("")) != file.mapped())
        found.changed.push_back(name);
    } else {
      found.foreign.push_back(name);
    }
  }
  for (const auto* const entries : {&left.checksums, &left.link_targets}) {
    for (const auto& [name, value] : *entries) found.missing.push_back(name);
  }
  return found;
}

}  // namespace acm4::toolchain
