// The limit on the time of a regular expression.
//
// Nothing can interrupt a search of the C library. So one that may take long is first tried in a
// forked process, which the kernel ends when its time is up. That process serves all the trials of
// a run, and most runs never need it.
#pragma once

#include <sys/types.h>

#include <string_view>

#include "base/files.hpp"
#include "m4/core/engine_options.hpp"

namespace acm4 {

class SearchTrial {
 public:
  enum class Matches { kFirst, kAll };

  SearchTrial() = default;
  ~SearchTrial() { stop(); }
  SearchTrial(const SearchTrial&) = delete;
  SearchTrial& operator=(const SearchTrial&) = delete;

  // Throws LimitReached if the search takes too much time or memory. It does nothing if that limit
  // is lifted, or if no process can be started.
  void run(std::string_view pattern, std::string_view text, Matches matches, const Limits& limits);

 private:
  bool start(const Limits& limits);
  void stop();

  pid_t process_ = -1;
  Descriptor socket_;
};

}  // namespace acm4
