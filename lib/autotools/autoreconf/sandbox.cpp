#include "autotools/autoreconf/sandbox.hpp"

#include <algorithm>
#include <cerrno>

#include "base/paths.hpp"

namespace acm4::autotools {

class Sandbox::Batch final : public FileBatch {
 public:
  explicit Batch(const Sandbox& sandbox)
      : sandbox_(sandbox), inner_(sandbox.outside_.files().start_batch()) {}

  bool add(const std::string& path, std::string_view bytes, std::optional<unsigned> mode,
           const std::string& backup) override {
    return inner_->add(sandbox_.writable(path), bytes, mode,
                       backup.empty() ? "" : sandbox_.writable(backup));
  }
  void commit() override { inner_->commit(); }

 private:
  const Sandbox& sandbox_;
  std::unique_ptr<FileBatch> inner_;
};

void Sandbox::admit(const std::string& folder) {
  policy_.admit_folder(folder);
  int error = 0;
  for (const std::string& name : outside_.list_folder(folder, error)) {
    const std::string path = join_path(folder, name);
    if (outside_.is_symbolic_link(path))
      policy_.admit_file(outside_.real_path(path).value_or(path));
  }
}

std::string Sandbox::readable(const std::string& path) const {
  policy_.check_read(path);
  return outside_.resolve(path);
}

std::string Sandbox::writable(const std::string& path) const {
  policy_.check_project_output(path);
  return outside_.resolve(path);
}

std::unique_ptr<FileBatch> Sandbox::start_batch() { return std::make_unique<Batch>(*this); }

int Sandbox::make_folder(const std::string& path, unsigned mode) {
  return outside_.exists(path) ? EEXIST : outside_.files().make_folder(writable(path), mode);
}

void Sandbox::make_temporary(std::string& name, int& /*error*/) {
  throw Refusal("--safe refuses to make the file '" + name + "'");
}

std::unique_ptr<Process> Sandbox::start(const Command& command, const std::string& folder,
                                        Console& console) {
  if (std::ranges::count(safety_.allowed_commands, command.text) == 0) {
    constexpr std::string_view kExec = "exec ";
    throw Refusal("--safe refuses to run '" +
                  command.text.substr(command.text.starts_with(kExec) ? kExec.size() : 0) + "'");
  }
  Workplace there = outside_;
  there.enter(folder);
  there.set_console(console);
  return there.start(command);
}

}  // namespace acm4::autotools
