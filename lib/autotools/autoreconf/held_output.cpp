#include "autotools/autoreconf/held_output.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <system_error>

namespace acm4::autotools {
namespace {

bool streams_lead_to_one_place() {
  struct stat output {};
  struct stat errors {};
  return ::fstat(STDOUT_FILENO, &output) == 0 && ::fstat(STDERR_FILENO, &errors) == 0 &&
         output.st_dev == errors.st_dev && output.st_ino == errors.st_ino;
}

}  // namespace

HeldOutput::HeldOutput(Sink* captured) : captured_(captured) {
  add_stream(STDERR_FILENO);
  if (captured != nullptr || !streams_lead_to_one_place()) add_stream(STDOUT_FILENO);
}

void HeldOutput::add_stream(int destination) {
  int ends[2] = {-1, -1};
  if (::pipe2(ends, O_CLOEXEC) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
  }
  ::fcntl(ends[0], F_SETFL, O_NONBLOCK);
  streams_.push_back({Descriptor(ends[0]), Descriptor(ends[1]), destination});
}

void HeldOutput::close_write_ends() {
  for (HeldStream& stream : streams_) stream.write_end = Descriptor();
}

void HeldOutput::take_over_own_streams() {
  ::dup2(output(), STDOUT_FILENO);
  ::dup2(errors(), STDERR_FILENO);
  streams_.clear();
}

bool HeldOutput::take(StatusLine* status_line) {
  // This empties the largest pipe, and yet lets the caller see a signal while output never ends.
  constexpr int kMostReads = 64;
  std::array<char, 16384> buffer;
  bool has_taken = false;
  for (const HeldStream& stream : streams_) {
    for (int reads = 0; reads < kMostReads; ++reads) {
      const ssize_t count = ::read(stream.read_end.get(), buffer.data(), buffer.size());
      if (count <= 0) break;
      has_taken = true;
      const std::string_view bytes(buffer.data(), static_cast<std::size_t>(count));
      if (captured_ != nullptr && stream.destination == STDOUT_FILENO) {
        captured_->write(bytes);
      } else if (status_line != nullptr) {
        status_line->write(stream.destination, bytes);
      }
    }
  }
  return has_taken;
}

}  // namespace acm4::autotools
