// An engine that runs no command and writes no file.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/engine.hpp"
#include "host/memory_host.hpp"
#include "lint/shelf.hpp"

namespace acm4::lint {

class Sandbox final : MemoryHost, Sink {
 public:
  struct Setup {
    std::string folder = ".";                // Relative names start here.
    std::vector<std::string> search_path{};  // Tried next.
    std::string stand_in = "1.0";            // What each command prints.
    std::uint64_t expansions = 30'000'000;
  };

  // Why the engine stopped.
  struct Stop {
    bool runaway = false;
    std::string file;
    int line = 0;
    std::string text;
    std::vector<std::string> macros;
  };

  // `library` may be null, for plain m4.
  Sandbox(Shelf& shelf, const Library* library, Setup setup);
  ~Sandbox() override;

  Engine& engine() { return *engine_; }
  void expand(std::string_view name, std::string_view text);
  void finish();
  const std::optional<Stop>& stop() const { return stop_; }
  bool captured_a_command() const { return captured_; }

  std::string output;

 private:
  std::unique_ptr<Reader> open(const std::string& path, Use use, int& error) override;
  int run(const std::string& command, Sink* captured, int& error) override;
  std::unique_ptr<Sink> append_to(const std::string& path, int& error) override;
  void write_error(std::string_view text) override;
  void report(const Message& message) override;
  void write(std::string_view bytes) override;
  void note_exit();

  Shelf& shelf_;
  Setup setup_;
  std::unique_ptr<Engine> engine_;
  std::optional<Stop> stop_;
  bool captured_ = false;
};

}  // namespace acm4::lint
