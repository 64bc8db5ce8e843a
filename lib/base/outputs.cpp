#include "base/outputs.hpp"

#include <algorithm>
#include <stdexcept>
#include "base/output_file.hpp"
#include "base/paths.hpp"

namespace acm4 {

void Outputs::protect(const std::string& path) { protect(regular_file_id(path), path); }

void Outputs::protect(int fd, const std::string& name) { protect(regular_file_id(fd), name); }

void Outputs::protect(const std::optional<FileId>& id, const std::string& name) {
  if (!id || std::ranges::count(sources_, *id, &NamedFile::id) != 0) return;
  if (std::ranges::count(logs_, *id) != 0) {
    throw std::runtime_error("the debug output would change the input file " + name);
  }
  sources_.push_back({*id, name});
}

void Outputs::refresh_sources() {
  for (NamedFile& source : sources_) source.id = regular_file_id(source.name).value_or(source.id);
}

void Outputs::check(const std::string& path) const {
  const std::optional<FileId> id = regular_file_id(path);
  const auto source = id ? std::ranges::find(sources_, *id, &NamedFile::id) : sources_.end();
  if (source == sources_.end()) return;
  throw std::runtime_error("the output would replace the input file " + source->name);
}

void Outputs::add_log(const std::string& path) {
  const std::optional<FileId> id = regular_file_id(path);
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
  std::string place = join_path(normal_path(folder_of(path)), base_name(path));
  if (std::ranges::count(claimed_, place) != 0) {
    throw std::runtime_error("two outputs would both be written to " + path);
  }
  claimed_.push_back(std::move(place));
}

void Outputs::add(const std::string& path, std::string_view bytes, std::optional<unsigned> mode) {
  check(path);
  auto file = std::make_unique<OutputFile>(path, mode);
  if (file->is_in_place()) {
    pending_.push_back({std::move(file), std::string(bytes)});
    return;
  }
  claim(path);
  file->write(bytes);
  pending_.push_back({std::move(file), ""});
}

void Outputs::add_with_backup(const std::string& path, std::string_view bytes,
                              std::optional<unsigned> mode, const std::string& backup) {
  claim(backup);
  add(path, bytes, mode);
  pending_.back().file->keep_old_as(backup);
}

void Outputs::add_unchanged(const std::string& path) { claim(path); }

void Outputs::commit() {
  std::vector<OutputFile*> files;
  for (const PreparedFile& pending : pending_) {
    pending.file->write(pending.held_bytes);
    files.push_back(pending.file.get());
  }
  OutputFile::commit_all(files);
  pending_.clear();
}

}  // namespace acm4
