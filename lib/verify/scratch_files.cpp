#include "verify/scratch_files.hpp"

#include <algorithm>
#include <cerrno>
#include <system_error>

#include "base/paths.hpp"
#include "base/text.hpp"
#include "m4/core/host.hpp"

namespace acm4::verify {
namespace {

class ScratchBatch final : public FileBatch {
 public:
  explicit ScratchBatch(ScratchFiles& files) : files_(files) {}

  bool add(const std::string& path, std::string_view bytes, std::optional<unsigned> /*mode*/,
           const std::string& /*backup*/) override {
    added_.emplace_back(path, bytes);
    return true;
  }
  void commit() override {
    for (auto& [path, bytes] : std::exchange(added_, {})) files_.set(path, std::move(bytes));
  }

 private:
  ScratchFiles& files_;
  std::vector<std::pair<std::string, std::string>> added_;
};

}  // namespace

// The toolchain's own links are trusted, and the release's are not.
bool ScratchFiles::is_visible(const std::string& path) const {
  const auto holds = [&path](const std::string& folder) {
    return lies_under(path, folder) && !contains(path.substr(folder.size()) + "/", "/../");
  };
  if (!lies_under(path, release_.root()) && std::ranges::any_of(toolchain_folders_, holds))
    return true;
  return release_.name_of(path).has_value();
}

const ScratchFiles::Written* ScratchFiles::written_at(const std::string& path) const {
  const auto has_its_name = [name = base_name(path)](const auto& file) {
    return base_name(file.first) == name;
  };
  if (std::ranges::none_of(written_, has_its_name)) return nullptr;
  const auto found = written_.find(normal_path(path));
  return found != written_.end() ? &found->second : nullptr;
}

void ScratchFiles::set(const std::string& path, std::string bytes) {
  written_[normal_path(path)] = {std::move(bytes), ++writes_};
}

bool ScratchFiles::remove(const std::string& path) {
  const bool was_there = state(path).has_value();
  written_[normal_path(path)] = {};
  return was_there;
}

std::vector<std::string> ScratchFiles::new_files() const {
  std::vector<std::string> names;
  for (const auto& [path, file] : written_) {
    const std::optional<std::string> name = release_.name_of(path);
    if (file.bytes && name && !release_.has(*name)) names.push_back(*name);
  }
  return names;
}

std::optional<FileState> ScratchFiles::state(const std::string& path) const {
  constexpr unsigned kPermissions = 0644;
  const Written* const file = written_at(path);
  if (file == nullptr) return is_visible(path) ? disk().state(path) : std::nullopt;
  if (!file->bytes) return std::nullopt;
  return FileState{.id = {.device = ~std::uint64_t(), .inode = file->number},
                   .size = file->bytes->size(),
                   .permissions = kPermissions,
                   .is_regular = true};
}

std::optional<std::string> ScratchFiles::link_target(const std::string& path) const {
  return written_at(path) == nullptr && is_visible(path) ? disk().link_target(path) : std::nullopt;
}

std::optional<std::string> ScratchFiles::real_path(const std::string& path) const {
  return state(path) ? std::optional(normal_path(path)) : std::nullopt;
}

// A file that is written takes the place of a link, and not of what that leads to.
std::string ScratchFiles::normal_path(const std::string& path) const {
  if (is_folder(path)) return disk().normal_path(path);
  return join_path(disk().normal_path(folder_of(path)), base_name(path));
}

std::vector<std::string> ScratchFiles::list_folder(const std::string& folder, int& error) const {
  if (!is_visible(folder)) {
    error = ENOENT;
    return {};
  }
  std::vector<std::string> names = disk().list_folder(folder, error);
  const std::string normal = normal_path(folder);
  for (const auto& [path, file] : written_) {
    if (folder_of(path) != normal) continue;
    std::erase(names, base_name(path));
    if (file.bytes) names.emplace_back(base_name(path));
  }
  std::ranges::sort(names);
  return names;
}

std::unique_ptr<Reader> ScratchFiles::open(const std::string& path, int& error) const {
  const Written* const file = written_at(path);
  if (file != nullptr && file->bytes) return std::make_unique<StringReader>(*file->bytes);
  const std::lock_guard lock(mutex_);
  if (file == nullptr && !is_visible(path) && withheld_.empty()) withheld_ = path;
  const std::optional<FileState> found = state(path);
  // A FIFO or a device could keep us waiting.
  if (!found || !found->is_regular || found->size > kLargestFile) {
    error = found && found->is_folder ? EISDIR : found && found->is_regular ? EFBIG : ENOENT;
    return nullptr;
  }
  if (lies_under(path, release_.root())) files_read_.insert(release_.name_of(path).value_or(""));
  return disk().open(path, error);
}

std::unique_ptr<FileBatch> ScratchFiles::start_batch() {
  return std::make_unique<ScratchBatch>(*this);
}

void ScratchFiles::replace_with_link(const std::string& path, const std::string& /*destination*/) {
  throw std::system_error(EROFS, std::generic_category(), "cannot make the link " + path);
}

int ScratchFiles::make_folder(const std::string& path, unsigned /*mode*/) {
  return state(path) ? EEXIST : EROFS;
}

std::unique_ptr<Sink> ScratchFiles::append_to(const std::string& path, int& /*error*/) {
  throw Refusal("the input wants to write the file '" + path + "'");
}

void ScratchFiles::make_temporary(std::string& /*name*/, int& /*error*/) {
  throw Refusal("the input wants to make a temporary file");
}

}  // namespace acm4::verify
