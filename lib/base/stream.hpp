// The two ends of a stream of bytes, and their forms in memory.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

namespace acm4 {

// Where bytes come from. A failure is a std::system_error.
class Reader {
 public:
  virtual ~Reader() = default;

  // Gives what is at hand, at most `size` bytes, waiting only if there is nothing. 0 is the end.
  virtual std::size_t read(char* buffer, std::size_t size) = 0;

  // Tries to take back the last `count` bytes, so that a child process that shares the stream
  // reads them. Only a seekable standard input has a reason to.
  virtual bool give_back(std::size_t /*count*/) { return false; }
};

// Where bytes go. Writers do their own buffering. A failure is a std::system_error.
class Sink {
 public:
  virtual ~Sink() = default;
  virtual void write(std::string_view bytes) = 0;

  // The same, but the bytes need not have arrived, nor a failure be known, before the next write()
  // or flush() returns.
  virtual void write_behind(std::string_view bytes) { write(bytes); }
  virtual void flush() {}
};

class StringReader final : public Reader {
 public:
  explicit StringReader(std::string text) : text_(std::move(text)) {}
  std::size_t read(char* buffer, std::size_t size) override;

 private:
  std::string text_;
  std::size_t next_ = 0;
};

class DiscardingSink final : public Sink {
 public:
  void write(std::string_view /*bytes*/) override {}
};

class StringSink final : public Sink {
 public:
  void write(std::string_view bytes) override { text.append(bytes); }
  std::string text;
};

}  // namespace acm4
