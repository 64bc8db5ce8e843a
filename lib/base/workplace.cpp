#include "base/workplace.hpp"

#include <array>
#include <cerrno>
#include <system_error>

#include "base/environment.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4 {

std::string Workplace::variable(const char* name) const {
  const auto changed = changes_.find(name);
  return changed != changes_.end() ? changed->second.value_or("") : environment(name);
}

std::string Workplace::resolve(const std::string& path) const {
  if (folder_ == "." || path.empty() || path.starts_with('/')) return path;
  return path == "." ? folder_ : folder_ + '/' + path;
}

bool Workplace::is_folder(const std::string& path) const {
  const std::optional<FileState> found = state(path);
  return found && found->is_folder;
}

std::optional<FileId> Workplace::id_of(const std::string& path) const {
  const std::optional<FileState> found = state(path);
  return found && found->is_regular ? std::optional(found->id) : std::nullopt;
}

std::string Workplace::read_file(const std::string& path) const {
  int error = 0;
  const std::unique_ptr<Reader> reader = open(path, error);
  if (!reader) throw std::system_error(error, std::generic_category(), "cannot open " + path);
  return read_all(*reader);
}

std::string Workplace::read_start(const std::string& path, std::size_t size) const {
  int error = 0;
  const std::unique_ptr<Reader> reader = is_regular_file(path) ? open(path, error) : nullptr;
  if (!reader) return "";
  std::string start(size, '\0');
  start.resize(reader->read(start.data(), size));
  return start;
}

bool Workplace::file_holds(const std::string& path, std::string_view bytes) const try {
  const std::optional<FileState> found = state(path);
  if (!found || !found->is_regular || found->size != bytes.size()) return false;
  int error = 0;
  const std::unique_ptr<Reader> reader = open(path, error);
  if (!reader) return false;
  std::array<char, 1 << 16> buffer;
  while (const std::size_t count = reader->read(buffer.data(), buffer.size())) {
    if (!bytes.starts_with({buffer.data(), count})) return false;
    bytes.remove_prefix(count);
  }
  return bytes.empty();
} catch (const std::system_error&) {
  return false;
}

bool Workplace::is_outdated_by(const std::string& target, const std::string& source) const {
  const std::optional<FileState> made = state(target);
  const std::optional<FileState> used = state(source);
  return !made || (used && used->changed > made->changed);
}

void Workplace::make_folders(const std::string& folder) const {
  constexpr unsigned kFolderMode = 0777;
  const std::string path = tidy_path(folder);
  for (std::size_t end = 0; end != kNowhere;) {
    end = path.find('/', end + 1);
    const std::string part = path.substr(0, end);
    const int error = is_folder(part) ? 0 : files_->make_folder(resolve(part), kFolderMode);
    if (error == 0 || is_folder(part)) continue;
    throw std::system_error(error == EEXIST && exists(part) ? ENOTDIR : error,
                            std::generic_category(), "cannot create the folder " + folder);
  }
}

void Workplace::replace_file(const std::string& path, std::string_view bytes, unsigned mode) const {
  const std::unique_ptr<FileBatch> batch = files_->start_batch();
  batch->add(resolve(path), bytes, mode, "");
  batch->commit();
}

std::unique_ptr<Process> Workplace::start(Command command) const {
  command.changes.insert(changes_.begin(), changes_.end());
  return runner_->start(command, folder_, *console_);
}

int Workplace::run(const std::string& text, const EnvironmentChanges& changes, Sink* output,
                   int& error) const {
  constexpr int kCannotRun = 127;
  constexpr int kFactorOfSignal = 256;
  std::unique_ptr<Process> process;
  try {
    process = start({.text = text, .changes = changes, .output = output});
  } catch (const std::system_error& failure) {
    error = failure.code().value();
    return kCannotRun;
  }
  const Ending ending = process->wait();
  if (ending.error != 0) error = ending.error;
  return ending.signal != 0 ? ending.signal * kFactorOfSignal : ending.status;
}

std::optional<std::vector<std::string>> Workplace::words_from_shell(const std::string& text) const {
  std::vector<std::string> words;
  if (!needs_shell(text)) {
    for (const std::string_view word : split(text)) words.emplace_back(word);
    return words;
  }
  // The first word keeps printf from giving an empty one when `text` has none.
  StringSink printed;
  int error = 0;
  if (run("printf '%s\\0' - " + text, {}, &printed, error) != 0) return std::nullopt;
  std::size_t end = printed.text.find('\0');
  while (end != kNowhere && end + 1 < printed.text.size()) {
    words.emplace_back(printed.text.c_str() + end + 1);
    end = printed.text.find('\0', end + 1);
  }
  return words;
}

}  // namespace acm4
