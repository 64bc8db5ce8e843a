// The plain form of the system's functions.
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <map>
#include <thread>

#include "base/system/system.hpp"
#include "base/text.hpp"
#include "base/workplace.hpp"

namespace acm4::os {

// Only `ps` knows. It is taken from the system's own folders, whatever PATH says.
std::vector<ProcessEntry> ancestors() {
  StringSink table;
  int error = 0;
  Workplace().run("command -p ps -A -o pid= -o ppid= -o args= 2>/dev/null", {{"COLUMNS", "4096"}},
                  &table, error);
  const auto as_id = [](std::string_view word) {
    return static_cast<pid_t>(std::strtol(std::string(word).c_str(), nullptr, 10));
  };
  std::map<pid_t, ProcessEntry> processes;
  for (const std::string_view line : split(table.text, "\n")) {
    const std::vector<std::string_view> words = split(line);
    if (words.size() < 3) continue;
    processes[as_id(words[0])] = {
        as_id(words[0]), as_id(words[1]), {words.begin() + 2, words.end()}};
  }
  std::vector<ProcessEntry> chain;
  for (pid_t next = ::getppid(); next > 1 && processes.contains(next); next = chain.back().parent) {
    chain.push_back(std::move(processes.extract(next).mapped()));
  }
  return chain;
}

std::optional<std::string> started_path() { return std::nullopt; }

unsigned available_processors() { return std::max(std::thread::hardware_concurrency(), 1U); }

Descriptor open_unnamed_file(const std::string& /*folder*/, unsigned /*mode*/) {
  return Descriptor();
}

bool give_name(const Descriptor& /*unnamed*/, const char* /*name*/) {
  errno = ENOTSUP;
  return false;
}

char* resize_block(char* block, std::size_t /*old_size*/, std::size_t size) {
  return static_cast<char*>(std::realloc(block, size));
}
void free_block(char* block, std::size_t /*size*/) { std::free(block); }

void prepare_heap() {}
void place_thread(pthread_attr_t& /*attributes*/) {}
void prepare_thread() {}
void keep_freed_memory() {}

}  // namespace acm4::os
