#include "m4/host/memory_host.hpp"

#include <cerrno>
#include "diagnostics/gnu_form.hpp"

namespace acm4 {
namespace {

class Appender final : public Sink {
 public:
  explicit Appender(std::string& file) : file_(file) {}
  void write(std::string_view bytes) override { file_.append(bytes); }

 private:
  std::string& file_;
};

}  // namespace

std::unique_ptr<Reader> MemoryHost::open(const std::string& path, Use /*use*/, int& error) {
  const auto file = files.find(path);
  if (file != files.end()) return std::make_unique<StringReader>(file->second);
  error = ENOENT;
  return nullptr;
}

int MemoryHost::run(const std::string& command, Sink* /*captured*/, int& /*error*/) {
  commands.push_back(command);
  return 0;
}

void MemoryHost::make_temporary(std::string& name, int& error) {
  constexpr std::string_view kPattern = "XXXXXX";
  if (!name.ends_with(kPattern)) {
    error = EINVAL;
    return;
  }
  const std::size_t start = name.size() - kPattern.size();
  for (std::size_t serial = files.size();; ++serial) {
    name.replace(start, kPattern.size(), std::to_string(1'000'000 + serial % 1'000'000), 1);
    if (files.emplace(name, "").second) return;
  }
}

std::unique_ptr<Sink> MemoryHost::append_to(const std::string& path, int& /*error*/) {
  return std::make_unique<Appender>(files[path]);
}

void MemoryHost::report(const Diagnostic& message) {
  messages.push_back(message);
  write_error(gnu_form("m4", message));
}

}  // namespace acm4
