#include "inspect/replay_log.hpp"

#include <cerrno>

#include "autotools/autom4te/session.hpp"

namespace acm4::inspect {
namespace {

using autotools::InputFile;
using Printed = std::function<void(std::string_view)>;

constexpr std::size_t kMostBytes = 16 << 20;  // Past this, the log just ends.

class FunctionSink final : public Sink {
 public:
  explicit FunctionSink(Printed take) : take_(std::move(take)) {}
  void write(std::string_view bytes) override { take_(bytes); }

 private:
  Printed take_;
};

// Has `change` see standard input before the hooks' own reader does.
void intercept_stdin(autotools::Hooks& hooks, std::function<void(InputFile&)> change) {
  hooks.read = [read = hooks.read, change = std::move(change)](Engine& engine, InputFile& input) {
    if (input.reader) change(input);
    read ? read(engine, input) : input.expand(engine);
  };
}

}  // namespace

// What the two hosts share.
class ReplayLog::Relay : public Host {
 public:
  Relay(ReplayLog& owner, Host& inner, Sink& output, Printed printed)
      : replay_log(owner), machine(inner), output_(output), printed_(std::move(printed)) {}

  void check_in() override { machine.check_in(); }
  void write_error(std::string_view text) override { machine.write_error(text); }
  void report(const Diagnostic& message) override { machine.report(message); }

 protected:
  void pass_on(std::string_view bytes, Sink* captured) {
    if (captured == nullptr && printed_) printed_(bytes);
    (captured != nullptr ? *captured : output_).write(bytes);
  }

  ReplayLog& replay_log;
  Host& machine;

 private:
  Sink& output_;
  Printed printed_;
};

class ReplayLog::Recorder final : public Relay {
 public:
  using Relay::Relay;

  std::unique_ptr<Reader> open(const std::string& path, Use use, int& error) override {
    std::unique_ptr<Reader> reader = machine.open(path, use, error);
    if (!reader) return nullptr;
    if (!replay_log.sources_.here().is_regular_file(path))
      return replay_log.sources_.record(path, std::move(reader));
    replay_log.sources_.admit(path);
    return reader;
  }

  int run(const std::string& command, Sink* captured, int& error) override {
    Entry entry{command};
    FunctionSink tee([&](std::string_view bytes) {
      if (entry.answer.size() <= kMostBytes) entry.answer += bytes;
      pass_on(bytes, captured);
    });
    const int status = entry.status = machine.run(command, &tee, error);
    entry.error = error;
    replay_log.add(std::move(entry));
    return status;
  }

  void make_temporary(std::string& name, int& error) override {
    Entry entry{name};
    machine.make_temporary(name, error);
    entry.answer = name;
    entry.error = error;
    replay_log.add(std::move(entry));
  }

  std::unique_ptr<Sink> append_to(const std::string& path, int& error) override {
    return machine.append_to(path, error);
  }
};

class ReplayLog::Replayer final : public Relay {
 public:
  using Relay::Relay;

  std::unique_ptr<Reader> open(const std::string& path, Use use, int& error) override {
    if (const std::string* const text = replay_log.sources_.recorded(path)) {
      return std::make_unique<StringReader>(*text);
    }
    if (replay_log.sources_.here().exists(path) &&
        !replay_log.sources_.here().is_regular_file(path)) {
      error = EISDIR;  // Any other kind would have been recorded, and might block.
      return nullptr;
    }
    std::unique_ptr<Reader> reader = machine.open(path, use, error);
    if (reader) replay_log.sources_.admit(path);
    return reader;
  }

  int run(const std::string& command, Sink* captured, int& error) override {
    const Entry entry = replay_log.take(command);
    pass_on(entry.answer, captured);
    error = entry.error;
    return entry.status;
  }

  void make_temporary(std::string& name, int& error) override {
    const Entry entry = replay_log.take(name);
    name = entry.answer;
    error = entry.error;
  }

  std::unique_ptr<Sink> append_to(const std::string& /*path*/, int& /*error*/) override {
    return std::make_unique<DiscardingSink>();
  }
};

void ReplayLog::add(Entry entry) {
  bytes_ += sizeof entry + entry.request.size() + entry.answer.size();
  if (bytes_ <= kMostBytes) entries_.push_back(std::move(entry));
}

ReplayLog::Entry ReplayLog::take(const std::string& request) {
  if (entries_.empty() || entries_.front().request != request) throw Diverged();
  Entry entry = std::move(entries_.front());
  entries_.pop_front();
  return entry;
}

void ReplayLog::record(autotools::Hooks& hooks, Printed printed) {
  hooks.wrap_host = [this, printed = std::move(printed)](Host& machine, Sink& output) {
    return std::make_unique<Recorder>(*this, machine, output, printed);
  };
  intercept_stdin(hooks, [this](InputFile& input) {
    input.reader = sources_.record(input.name, std::move(input.reader));
  });
}

void ReplayLog::replay(autotools::Hooks& hooks, Printed printed) {
  hooks.wrap_host = [this, printed = std::move(printed)](Host& machine, Sink& output) {
    return std::make_unique<Replayer>(*this, machine, output, printed);
  };
  intercept_stdin(hooks, [this](InputFile& input) {
    const std::string* const text = sources_.recorded(input.name);
    input.reader = std::make_unique<StringReader>(text != nullptr ? *text : "");
  });
}

}  // namespace acm4::inspect
