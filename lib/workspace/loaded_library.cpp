#include "workspace/loaded_library.hpp"

#include <utility>

#include "base/file_system.hpp"
#include "base/paths.hpp"
#include "m4/builtins/standard.hpp"

namespace acm4 {
namespace {

std::string_view frozen_file_of(Language language) {
  if (language == Language::kAutotest) return "autotest/autotest.m4f";
  if (language == Language::kM4sh) return "m4sugar/m4sh.m4f";
  return language == Language::kSugar ? "m4sugar/m4sugar.m4f" : "autoconf/autoconf.m4f";
}

}  // namespace

std::unique_ptr<LoadedLibrary> LoadedLibrary::load(const std::string& folder, Language language) {
  std::optional<std::string> state = disk().read(join_path(folder, frozen_file_of(language)));
  return state ? std::make_unique<LoadedLibrary>(folder, std::move(*state)) : nullptr;
}

LoadedLibrary::LoadedLibrary(std::string folder, std::string frozen_state)
    : folder_(std::move(folder)),
      frozen_state_(std::move(frozen_state)),
      engine_(host_, output_, {}, standard_builtins()) {
  engine_.load_frozen_text(folder_, frozen_state_);
}

}  // namespace acm4
