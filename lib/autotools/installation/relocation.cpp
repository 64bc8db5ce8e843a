#include "autotools/installation/relocation.hpp"

#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::autotools {

Relocation::Relocation(const std::string& program, const std::string& folder,
                       std::string_view landmark)
    : pack_(pack_holding(program)) {
  const std::string real = real_path(program).value_or(program);
  old_prefix_ = prefix_ = trim_end(folder_of(folder_of(real)), "/");
  const std::string file = join_path(folder, landmark);
  if (pack_ != nullptr || (exists(file) && normal_path(folder).starts_with(prefix_ + "/"))) return;
  for (std::size_t cut = folder.find('/'); cut != kNowhere; cut = folder.find('/', cut + 1)) {
    if (!exists(prefix_ + file.substr(cut))) continue;
    old_prefix_ = folder.substr(0, cut);
    return;
  }
}

std::string Relocation::place_of(const std::string& folder, std::string_view part) const {
  if (pack_ != nullptr) return pack_->path_of(part);
  if (old_prefix_ == prefix_ || !folder.starts_with(old_prefix_ + "/")) return folder;
  // The folder that all packages share need not have moved with this one.
  const std::string moved = prefix_ + folder.substr(old_prefix_.size());
  return is_folder(moved) || !is_folder(folder) ? moved : folder;
}

}  // namespace acm4::autotools
