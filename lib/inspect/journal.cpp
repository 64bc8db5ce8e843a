#include "inspect/journal.hpp"

#include <cerrno>

#include "autoconf/paths.hpp"
#include "autoconf/session.hpp"

namespace acm4::inspect {
namespace {

using autoconf::Input;
using Printed = std::function<void(std::string_view)>;

constexpr std::size_t kMostBytes = 16 << 20;  // Past this, the journal just ends.

class FunctionSink final : public Sink {
 public:
  explicit FunctionSink(Printed take) : take_(std::move(take)) {}
  void write(std::string_view bytes) override { take_(bytes); }

 private:
  Printed take_;
};

// Has `change` see standard input before the hooks' own reader does.
void intercept_stdin(autoconf::Hooks& hooks, std::function<void(Input&)> change) {
  hooks.read = [read = hooks.read, change = std::move(change)](Engine& engine, Input& input) {
    if (input.reader) change(input);
    read ? read(engine, input) : input.expand(engine);
  };
}

}  // namespace

// What the two hosts share.
class Journal::Relay : public Host {
 public:
  Relay(Journal& owner, Host& inner, Sink& output, Printed printed)
      : journal(owner), machine(inner), output_(output), printed_(std::move(printed)) {}

  void write_error(std::string_view text) override { machine.write_error(text); }
  void report(const Message& message) override { machine.report(message); }

 protected:
  void pass_on(std::string_view bytes, Sink* captured) {
    if (captured == nullptr && printed_) printed_(bytes);
    (captured != nullptr ? *captured : output_).write(bytes);
  }

  Journal& journal;
  Host& machine;

 private:
  Sink& output_;
  Printed printed_;
};

class Journal::Recorder final : public Relay {
 public:
  using Relay::Relay;

  std::unique_ptr<Reader> open(const std::string& path, Use use, int& error) override {
    std::unique_ptr<Reader> reader = machine.open(path, use, error);
    if (!reader) return nullptr;
    if (!autoconf::is_regular_file(path)) return journal.sources_.record(path, std::move(reader));
    journal.sources_.admit(path);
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
    journal.add(std::move(entry));
    return status;
  }

  void make_temporary(std::string& name, int& error) override {
    Entry entry{name};
    machine.make_temporary(name, error);
    entry.answer = name;
    entry.error = error;
    journal.add(std::move(entry));
  }

  std::unique_ptr<Sink> append_to(const std::string& path, int& error) override {
    return machine.append_to(path, error);
  }
};

class Journal::Replayer final : public Relay {
 public:
  using Relay::Relay;

  std::unique_ptr<Reader> open(const std::string& path, Use use, int& error) override {
    if (const std::string* const text = journal.sources_.recorded(path)) {
      return std::make_unique<StringReader>(*text);
    }
    if (autoconf::exists(path) && !autoconf::is_regular_file(path)) {
      error = EISDIR;  // Any other kind would have been recorded, and might block.
      return nullptr;
    }
    std::unique_ptr<Reader> reader = machine.open(path, use, error);
    if (reader) journal.sources_.admit(path);
    return reader;
  }

  int run(const std::string& command, Sink* captured, int& error) override {
    const Entry entry = journal.take(command);
    pass_on(entry.answer, captured);
    error = entry.error;
    return entry.status;
  }

  void make_temporary(std::string& name, int& error) override {
    const Entry entry = journal.take(name);
    name = entry.answer;
    error = entry.error;
  }

  std::unique_ptr<Sink> append_to(const std::string& /*path*/, int& /*error*/) override {
    return std::make_unique<autoconf::DiscardingSink>();
  }
};

void Journal::add(Entry entry) {
  bytes_ += sizeof entry + entry.request.size() + entry.answer.size();
  if (bytes_ <= kMostBytes) entries_.push_back(std::move(entry));
}

Journal::Entry Journal::take(const std::string& request) {
  if (entries_.empty() || entries_.front().request != request) throw Diverged();
  Entry entry = std::move(entries_.front());
  entries_.pop_front();
  return entry;
}

void Journal::record(autoconf::Hooks& hooks, Printed printed) {
  hooks.wrap_host = [this, printed = std::move(printed)](Host& machine, Sink& output) {
    return std::make_unique<Recorder>(*this, machine, output, printed);
  };
  intercept_stdin(hooks, [this](Input& input) {
    input.reader = sources_.record(input.name, std::move(input.reader));
  });
}

void Journal::replay(autoconf::Hooks& hooks, Printed printed) {
  hooks.wrap_host = [this, printed = std::move(printed)](Host& machine, Sink& output) {
    return std::make_unique<Replayer>(*this, machine, output, printed);
  };
  intercept_stdin(hooks, [this](Input& input) {
    const std::string* const text = sources_.recorded(input.name);
    input.reader = std::make_unique<StringReader>(text != nullptr ? *text : "");
  });
}

}  // namespace acm4::inspect
