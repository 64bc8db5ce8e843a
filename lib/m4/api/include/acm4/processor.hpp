// The public interface of acm4: GNU m4's language, expanded in memory.
#pragma once

#include <functional>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <variant>

namespace acm4 {

// A set of macros and files to start from. Several threads may call expand() at once.
class Processor {
 public:
  // What the input may reach.
  enum class Access {
    kMemory,  // Only the files of add_file(). A command, or writing a file, is a fatal error.
    kSystem,  // Also the machine's files and its shell, as under m4.
  };

  // A builtin. It gets $1 and up, as views that last until it returns, and gives the expansion,
  // which is rescanned. An exception that it throws leaves through expand().
  using Function = std::function<std::string(std::span<const std::string_view> arguments)>;

  struct Result {
    std::string output;    // What m4 would write to standard output,
    std::string messages;  // to standard error,
    int status = 0;        // and its exit status.
  };

  explicit Processor(Access access = Access::kMemory) : access_(access) {}

  // Each of these replaces an earlier macro of the same name, a standard builtin too.
  void define(const std::string& name, std::string text);
  void define_builtin(const std::string& name, Function function);

  // Makes a file for `include` and its like. It hides a real one of the same name.
  void add_file(const std::string& name, std::string text);

  // One whole run, which leaves the processor as it was. `name` is for messages and `__file__`.
  Result expand(std::string_view text, std::string_view name = "input") const;

 private:
  Access access_;
  std::map<std::string, std::variant<std::string, Function>> macros_;
  std::map<std::string, std::string> files_;
};

}  // namespace acm4
