// Which steps the run is on. At a terminal, a line shows them once the run has taken a while.
#pragma once

#include <condition_variable>
#include <list>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>

#include "base/console.hpp"
#include "base/thread.hpp"

namespace acm4::autotools {

// All output has to go through it, so that it can take the line away first. What cannot be written
// is dropped. Several threads may use it.
class StatusLine final : public Console {
 public:
  // The place of one package in the line.
  class Entry {
   public:
    explicit Entry(StatusLine& line);
    Entry(const Entry&) = delete;
    Entry& operator=(const Entry&) = delete;
    ~Entry();

    // The step reads like "automake in 'sub'". It is empty if the package has none.
    const std::string& step() const { return *step_; }
    void set_step(std::string_view text);

   private:
    StatusLine& line_;
    std::list<std::string>::iterator step_;
  };

  // `below` must outlive it.
  StatusLine(const std::string& program, Console& below, bool may_show);
  ~StatusLine() override { stop(); }

  void write(StandardStream stream, std::string_view text) override;
  bool is_direct() const override;
  // It takes the line away for good.
  bool take_over() override;

 private:
  void stop();
  void keep_drawing();
  void draw();
  void erase();
  void put(StandardStream stream, std::string_view text);

  std::string prefix_;
  Console& below_;
  mutable std::mutex mutex_;  // It guards the rest.
  std::condition_variable stopped_;
  std::list<std::string> steps_;
  bool may_show_;
  bool is_shown_ = false;
  bool is_within_line_ = false;  // The last line that was written has no end yet.
  std::optional<Thread> drawer_;
};

}  // namespace acm4::autotools
