#include "m4/core/file_loader.hpp"

#include <cerrno>
#include <system_error>
#include <utility>

#include "diagnostics/gnu_form.hpp"

namespace acm4 {
namespace {

class CheckedReader final : public Reader {
 public:
  explicit CheckedReader(std::unique_ptr<Reader> reader) : reader_(std::move(reader)) {}

  std::size_t read(char* buffer, std::size_t size) override {
    try {
      return reader_->read(buffer, size);
    } catch (const std::system_error&) {
      throw ReadError();
    }
  }
  bool give_back(std::size_t count) override { return reader_->give_back(count); }

 private:
  std::unique_ptr<Reader> reader_;
};

}  // namespace

FileLoader::FileLoader(Host& host, const EngineOptions& options, Input& input, Output& output,
                       Debug& debug, WorkMeter& work, const ObserverSlot& observer)
    : host_(host),
      options_(options),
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
  found.reader = std::make_unique<CheckedReader>(std::move(found.reader));
  if (observer_.is_set()) observer_->opened(found.path);
  return found;
}

void FileLoader::push(std::string_view name, std::unique_ptr<Reader> reader, const Place& from,
                      int first_line) {
  if (debug_.has(kDebugInput)) debug_.note(from, std::string("input read from ").append(name));
  input_.push_file(std::make_unique<CheckedReader>(std::move(reader)),
                   {intern(name), first_line, from.origin});
  output_.note_file_change();
}

const std::string* FileLoader::intern(std::string_view name) {
  return &*names_.emplace(name).first;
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
