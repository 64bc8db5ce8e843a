#include "m4/core/file_loader.hpp"

#include <cerrno>
#include <system_error>
#include <utility>

#include "diagnostics/gnu_form.hpp"

namespace acm4 {
namespace {

// Adds the size of what it reads to `total`, and turns a failure into a ReadError.
class CheckedReader final : public Reader {
 public:
  CheckedReader(std::unique_ptr<Reader> reader, std::uint64_t& total)
      : reader_(std::move(reader)), total_(total) {}

  std::size_t read(char* buffer, std::size_t size) override {
    try {
      const std::size_t count = reader_->read(buffer, size);
      total_ += count;
      return count;
    } catch (const std::system_error&) {
      throw ReadError();
    }
  }
  bool give_back(std::size_t count) override { return reader_->give_back(count); }

 private:
  std::unique_ptr<Reader> reader_;
  std::uint64_t& total_;
};

}  // namespace

FileLoader::FileLoader(Host& host, const EngineOptions& options, TextBudget& budget, Input& input,
                       Output& output, Debug& debug, WorkMeter& work, const RunObserver& observer)
    : host_(host),
      options_(options),
      budget_(budget),
      input_(input),
      output_(output),
      debug_(debug),
      work_(work),
      observer_(observer) {
  input.set_listener(*this);
}

FoundFile FileLoader::search(std::string_view name, Host::Use use, const Place& from) {
  FoundFile found{nullptr, std::string(name), ENOENT};
  if (name.empty()) return found;
  if (from.file != nullptr) count_request();
  found.reader = host_.open(found.path, use, found.error);
  for (const std::string& folder : options_.search_path) {
    if (found.reader || name.front() == '/' || !options_.gnu) break;
    // As in GNU m4, a folder's trailing slashes go, and an empty one is the current folder.
    const std::size_t last = folder.find_last_not_of('/');
    const std::string base = folder.empty() ? "." : folder.substr(0, last + 1);
    found.path = (base + '/').append(name);
    int ignored = 0;
    found.reader = host_.open(found.path, use, ignored);
    if (found.reader && debug_.has(kDebugPath)) {
      debug_.note(from, "path search for " + cited(name) + " found " + cited(found.path));
    }
  }
  if (!found.reader) return found;
  found.reader = std::make_unique<CheckedReader>(std::move(found.reader), bytes_read_);
  if (observer_.is_set()) observer_->opened(found.path);
  return found;
}

void FileLoader::push(std::string_view name, std::unique_ptr<Reader> reader, int first_line) {
  push({std::make_unique<CheckedReader>(std::move(reader), bytes_read_), std::string(name)}, {},
       first_line);
}

void FileLoader::push(FoundFile file, const Place& from, int first_line) {
  if (debug_.has(kDebugInput)) debug_.note(from, "input read from " + file.path);
  if (from.file == nullptr) loop_starts_.clear();
  input_.push_file(std::move(file.reader), {intern(file.path), first_line, from.origin});
  output_.note_file_change();
}

const std::string* FileLoader::intern(std::string_view name) {
  constexpr std::size_t kCostOfName = 96;
  if (const auto known = names_.find(name); known != names_.end()) return &*known;
  budget_.charge(kCostOfName + name.size());
  return &*names_.emplace(name).first;
}

void FileLoader::count_request() {
  constexpr std::uint64_t kCostOfRequest = 4096;
  const std::uint64_t work = work_.expanded_bytes() + bytes_read_ + kCostOfRequest * ++requests_;
  loop_starts_.resize(input_.open_files() + 1);
  std::uint64_t& start = loop_starts_.back();
  if (start == 0 || input_.is_in_file()) start = work;
  if (work - start > or_unlimited(options_.limits.reread_bytes)) {
    throw LimitReached{LimitReached::kRereads};
  }
}

void FileLoader::file_resumed() {
  work_.note_file_read();
  if (loop_starts_.size() > input_.open_files()) loop_starts_.resize(input_.open_files());
}

// A person who is typing must see the answer before we wait for more.
void FileLoader::before_read() {
  if (!options_.interactive && !options_.at_terminal) return;
  output_.flush();
  debug_.flush();
}

void FileLoader::file_ended(const Place& end, const Place* next) {
  output_.note_file_change();
  if (!debug_.has(kDebugInput)) return;
  debug_.note(end, next == nullptr ? "input exhausted"
                                   : "input reverted to " + *next->file + ", line " +
                                         std::to_string(next->line));
}

}  // namespace acm4
