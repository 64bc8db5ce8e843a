#include "base/outputs.hpp"

#include <algorithm>
#include <stdexcept>

#include "base/paths.hpp"

namespace acm4 {

void Outputs::protect(const std::string& path) { protect(here_.id_of(path), path); }

void Outputs::protect(int fd, const std::string& name) { protect(regular_file_id(fd), name); }

void Outputs::protect(const std::optional<FileId>& id, const std::string& name) {
  if (!id || std::ranges::count(sources_, *id, &NamedFile::id) != 0) return;
  if (std::ranges::count(logs_, *id) != 0) {
    throw std::runtime_error("the debug output would change the input file " + name);
  }
  sources_.push_back({*id, name});
}

void Outputs::refresh_sources() {
  for (NamedFile& source : sources_) source.id = here_.id_of(source.name).value_or(source.id);
}

void Outputs::check(const std::string& path) const {
  const std::optional<FileId> id = here_.id_of(path);
  const auto source = id ? std::ranges::find(sources_, *id, &NamedFile::id) : sources_.end();
  if (source == sources_.end()) return;
  throw std::runtime_error("the output would replace the input file " + source->name);
}

void Outputs::add_log(const std::string& path) {
  const std::optional<FileId> id = here_.id_of(path);
  if (!id) return;
  const auto source = std::ranges::find(sources_, *id, &NamedFile::id);
  if (source != sources_.end()) {
    throw std::runtime_error("the debug output would change the input file " + source->name);
  }
  logs_.push_back(*id);
}

void Outputs::claim(const std::string& path) {
  check(path);
  // The last part is not resolved, since a symbolic link there is replaced and not followed.
  std::string place = join_path(here_.normal_path(folder_of(path)), base_name(path));
  if (std::ranges::count(claimed_, place) != 0) {
    throw std::runtime_error("two outputs would both be written to " + path);
  }
  claimed_.push_back(std::move(place));
}

void Outputs::add(const std::string& path, std::string_view bytes, std::optional<unsigned> mode,
                  const std::string& backup) {
  if (!backup.empty()) claim(backup);
  check(path);
  if (batch_->add(here_.resolve(path), bytes, mode, here_.resolve(backup))) claim(path);
}

void Outputs::add_unchanged(const std::string& path) { claim(path); }

}  // namespace acm4
