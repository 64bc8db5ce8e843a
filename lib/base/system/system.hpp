// All that we ask of the system beyond POSIX.1-2008. No code outside this folder names a system.
//
// A build has one of two forms of these functions. posix.cpp has the plain one, which every Unix
// gets, and linux.cpp has one that is faster or knows more.
#pragma once

#include <pthread.h>
#include <sys/stat.h>
#include <sys/types.h>

#include <cstddef>
#include <ctime>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "base/files.hpp"

namespace acm4::os {

// Processes.

struct ProcessEntry {
  pid_t id;
  pid_t parent;
  std::vector<std::string> words;  // Its command line.
};

// The parent of this process, then the parent of that, and so on, as far as the system tells.
std::vector<ProcessEntry> ancestors();
// The path by which this program was started, if the system tells it apart from argv[0].
std::optional<std::string> started_path();
// How many processors this process may use.
unsigned available_processors();

// Files.

// A new file in `folder` that has no name, and the step that gives it one. The first may give no
// descriptor, and the second may fail, with errno set: the caller then has to copy.
Descriptor open_unnamed_file(const std::string& folder, unsigned mode);
bool give_name(const Descriptor& unnamed, const char* name);

// Memory.

// As realloc() and free(), for a block that may grow very large and is about to be filled. A
// failure gives null, and leaves the old block.
char* resize_block(char* block, std::size_t old_size, std::size_t size);
void free_block(char* block, std::size_t size);

// Hints, which change only the speed.

// Has a new thread start on another processor than ours. That thread must call prepare_thread().
void place_thread(pthread_attr_t& attributes);
// Frees the calling thread to move between processors, and prepares its heap.
void prepare_thread();
// Tunes the heap for a short run that touches several megabytes.
void prepare_heap();
// Tunes it for a server, whose next job needs the same memory again.
void keep_freed_memory();

// What every Unix has, though POSIX.1-2008 does not. common.cpp has these for both forms.

// The settings NAME=VALUE of the environment, and then a null pointer.
char** environment_entries();
// The times of the last change to a file's content, and to its inode.
timespec content_time(const struct stat& status);
timespec inode_time(const struct stat& status);
// Whether the names in a folder stand for devices and open descriptors. `folder` is a real path.
bool is_kernel_folder(std::string_view folder);
// The width of the terminal, or 80 if that is not known.
std::size_t terminal_columns(int fd);
// As text.find(part), but the time does not grow with the product of their sizes.
std::size_t find_bytes(std::string_view text, std::string_view part);

}  // namespace acm4::os
