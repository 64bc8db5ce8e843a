#include "acm4/processor.hpp"

#include <cerrno>
#include <vector>

#include "m4/builtins/standard.hpp"
#include "m4/core/call.hpp"
#include "m4/engine.hpp"
#include "m4/host/system_host.hpp"

namespace acm4 {
namespace {

using Files = std::map<std::string, std::string>;

class ProcessorHost final : public SystemHost {
 public:
  ProcessorHost(Processor::Access access, const Files& files, Sink& output, std::string& messages)
      : SystemHost("m4", &output),
        confined_(access == Processor::Access::kMemory),
        files_(files),
        messages_(messages) {}

  std::unique_ptr<Reader> open(const std::string& path, Use use, int& error) override {
    const auto file = files_.find(path);
    if (file != files_.end()) return std::make_unique<StringReader>(file->second);
    if (!confined_) return SystemHost::open(path, use, error);
    error = ENOENT;
    return nullptr;
  }

  int run(const std::string& command, Sink* captured, int& error) override {
    need_system("run", command);
    return SystemHost::run(command, captured, error);
  }

  void make_temporary(std::string& name, int& error) override {
    need_system("create", name);
    SystemHost::make_temporary(name, error);
  }

  std::unique_ptr<Sink> append_to(const std::string& path, int& error) override {
    need_system("write", path);
    return SystemHost::append_to(path, error);
  }

  void write_error(std::string_view text) override { messages_.append(text); }

 private:
  void need_system(const std::string& verb, const std::string& subject) const {
    if (confined_) throw Refusal("not allowed to " + verb + " `" + subject + "'");
  }

  bool confined_;
  const Files& files_;
  std::string& messages_;
};

void call_function(Call& call) {
  std::vector<std::string_view> arguments(call.size());
  for (std::size_t i = 0; i < arguments.size(); ++i) arguments[i] = call[i + 1];
  const auto& function = *static_cast<const Processor::Function*>(call.builtin().context);
  call.expand(function(arguments));
}

}  // namespace

void Processor::define(const std::string& name, std::string text) {
  macros_[name] = std::move(text);
}

void Processor::define_builtin(const std::string& name, Function function) {
  macros_[name] = std::move(function);
}

void Processor::add_file(const std::string& name, std::string text) {
  files_[name] = std::move(text);
}

Processor::Result Processor::expand(std::string_view text, std::string_view name) const {
  // Ours join the engine's table, where `builtin` finds them.
  std::vector<Builtin> builtins;
  for (const Builtin& standard : standard_builtins()) {
    const auto macro = macros_.find(std::string(standard.name));
    if (macro == macros_.end() || std::holds_alternative<std::string>(macro->second)) {
      builtins.push_back(standard);
    }
  }
  for (const auto& [macro, meaning] : macros_) {
    if (const auto* function = std::get_if<Function>(&meaning)) {
      builtins.push_back({macro, call_function, 0, function});
    }
  }

  Result result;
  StringSink output;
  ProcessorHost host(access_, files_, output, result.messages);
  Engine engine(host, output, EngineOptions(), builtins);
  engine.install_builtins();
  for (const auto& [macro, meaning] : macros_) {
    if (const auto* body = std::get_if<std::string>(&meaning)) engine.define(macro, *body);
  }
  engine.expand_text(name, std::string(text));
  result.status = engine.finish();
  result.output = std::move(output.text);
  return result;
}

}  // namespace acm4
