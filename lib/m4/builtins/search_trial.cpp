#include "m4/builtins/search_trial.hpp"

#include <malloc.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <climits>
#include <csignal>
#include <cstdlib>
#include <string>

#include "m4/core/budget.hpp"
#include "m4/core/gnu_regex.hpp"

namespace acm4 {
namespace {

// The pattern and the text follow this on the socket.
struct Request {
  std::size_t pattern_size;
  std::size_t text_size;
  std::size_t wants_all;
};

// The answer is one of these bytes. A process whose time is up gives none.
constexpr char kFinished = 'f';
constexpr char kOutOfMemory = 'm';

bool send_all(int socket, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::send(socket, bytes.data(), bytes.size(), MSG_NOSIGNAL);
    if (count < 0 && errno != EINTR) return false;
    bytes.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
  }
  return true;
}

bool receive_all(int socket, char* bytes, std::size_t size) {
  while (size != 0) {
    const ssize_t count = ::recv(socket, bytes, size, 0);
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) return false;
    bytes += count;
    size -= static_cast<std::size_t>(count);
  }
  return true;
}

// Lets this process grow by `bytes`, where the system says how large it is.
void limit_growth(std::uint64_t bytes) {
  const std::string sizes = read_start("/proc/self/statm", 32);
  rlimit limit{};
  if (bytes == 0 || sizes.empty() || ::getrlimit(RLIMIT_AS, &limit) != 0) return;
  const std::uint64_t size =
      std::strtoull(sizes.c_str(), nullptr, 10) * static_cast<std::uint64_t>(::getpagesize());
  limit.rlim_cur = std::min<std::uint64_t>(limit.rlim_cur, size + or_unlimited(bytes));
  ::setrlimit(RLIMIT_AS, &limit);
  ::mallopt(M_TOP_PAD, 0);  // Our programs have the heap grow in steps that may not fit.
}

// The forked process keeps only its socket, as descriptor 0, and only its timer can signal it.
void isolate(int socket, const Limits& limits) {
  limit_growth(limits.text_bytes);
  const rlimit no_core{};
  ::setrlimit(RLIMIT_CORE, &no_core);
  ::dup2(socket, 0);
  ::closefrom(1);
  for (const int fatal : {SIGPROF, SIGSEGV}) std::signal(fatal, SIG_DFL);
  sigset_t others;
  ::sigfillset(&others);
  ::sigdelset(&others, SIGPROF);
  ::sigprocmask(SIG_SETMASK, &others, nullptr);
}

[[noreturn]] void serve(int socket, const Limits& limits) {
  try {
    isolate(socket, limits);
    const auto seconds =
        static_cast<time_t>(std::min<std::uint64_t>(limits.regex_seconds, INT_MAX));
    const itimerval timer{.it_interval = {}, .it_value = {.tv_sec = seconds, .tv_usec = 0}};
    RegexCache patterns;
    std::string bytes;
    for (Request request{}; receive_all(0, reinterpret_cast<char*>(&request), sizeof request);) {
      bytes.resize(request.pattern_size + request.text_size);
      if (!receive_all(0, bytes.data(), bytes.size())) break;
      ::setitimer(ITIMER_PROF, &timer, nullptr);
      Regex& regex = patterns.get(std::string_view(bytes).substr(0, request.pattern_size));
      const std::string_view text = std::string_view(bytes).substr(request.pattern_size);
      std::size_t at = 0;
      while (at <= text.size() && regex.search(text, at) && request.wants_all != 0) {
        at = regex.next_start();
      }
      send_all(0, {&kFinished, 1});
    }
  } catch (const std::exception&) {
    send_all(0, {&kOutOfMemory, 1});
  }
  std::_Exit(0);
}

}  // namespace

void SearchTrial::run(std::string_view pattern, std::string_view text, Matches matches,
                      const Limits& limits) {
  if (limits.regex_seconds == 0 || (!socket_ && !start(limits))) return;
  const Request request{pattern.size(), text.size(), matches == Matches::kAll ? 1U : 0U};
  std::string head(reinterpret_cast<const char*>(&request), sizeof request);
  if (send_all(socket_.get(), head.append(pattern))) send_all(socket_.get(), text);
  char answer = '\0';
  if (receive_all(socket_.get(), &answer, 1) && answer == kFinished) return;
  stop();
  throw LimitReached{answer == kOutOfMemory ? LimitReached::kText : LimitReached::kRegexTime};
}

bool SearchTrial::start(const Limits& limits) {
  int ends[2];
  if (::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) return false;
  Descriptor ours(ends[0]);
  const Descriptor theirs(ends[1]);
  process_ = ::fork();
  if (process_ == 0) serve(theirs.get(), limits);
  if (process_ > 0) socket_ = std::move(ours);
  return process_ > 0;
}

void SearchTrial::stop() {
  if (!socket_) return;
  // A process that was forked later may hold the socket too, so closing it would not be enough.
  ::shutdown(socket_.get(), SHUT_RDWR);
  socket_ = Descriptor();
  while (::waitpid(process_, nullptr, 0) < 0 && errno == EINTR) {
  }
}

}  // namespace acm4
