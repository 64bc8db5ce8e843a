#include "workspace/loaded_library.hpp"

#include <cerrno>
#include <utility>

#include "base/file_system.hpp"
#include "base/paths.hpp"
#include "m4/builtins/standard.hpp"

namespace acm4 {
namespace {

// The files of the library that make a language, in the order to read them. Each has a `.m4` form,
// and may have a `.m4f` form that holds those before it too.
std::vector<std::string> layers_of(Language language) {
  std::vector<std::string> layers{"m4sugar/m4sugar"};
  if (language != Language::kSugar) layers.emplace_back("m4sugar/m4sh");
  if (language == Language::kAutotest) layers.emplace_back("autotest/autotest");
  if (language == Language::kAutoconf) layers.emplace_back("autoconf/autoconf");
  return layers;
}

// Reads the library's own files, and nothing else.
class LibraryHost final : public MemoryHost {
 public:
  explicit LibraryHost(std::string folder) : folder_(std::move(folder)) {}

  std::unique_ptr<Reader> open(const std::string& path, Use /*use*/, int& error) override {
    std::optional<std::string> text = disk().read(join_path(folder_, path));
    if (!text) error = ENOENT;
    return text ? std::make_unique<StringReader>(std::move(*text)) : nullptr;
  }

 private:
  std::string folder_;
};

// The state that Autoconf's installation would have frozen.
std::optional<std::string> freeze_from_source(const std::string& folder, Language language) {
  LibraryHost host(folder);
  DiscardingSink output;
  Engine engine(host, output, {}, standard_builtins());
  engine.install_builtins();
  for (const std::string& layer : layers_of(language)) engine.expand_file(layer + ".m4");
  return engine.status() == 0 ? engine.freeze() : std::nullopt;
}

}  // namespace

std::unique_ptr<LoadedLibrary> LoadedLibrary::load(const std::string& folder, Language language) {
  std::optional<std::string> state =
      disk().read(join_path(folder, layers_of(language).back() + ".m4f"));
  if (!state) state = freeze_from_source(folder, language);
  return state ? std::make_unique<LoadedLibrary>(folder, std::move(*state)) : nullptr;
}

LoadedLibrary::LoadedLibrary(std::string folder, std::string frozen_state)
    : folder_(std::move(folder)),
      frozen_state_(std::move(frozen_state)),
      engine_(host_, output_, {}, standard_builtins()) {
  engine_.load_frozen_text(folder_, frozen_state_);
}

}  // namespace acm4
