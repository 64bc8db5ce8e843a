#include "lint/bootstrap_scripts.hpp"

#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::lint {
namespace {

constexpr std::string_view kScripts =
    "autogen autogen.sh autogen.pl autopull.sh boot bootstrap bootstrap.sh bootstrap.conf "
    "buildconf buildconf.sh "
    "reconf regen.sh Makefile.cvs Makefile.git Makefile.dist";

const MacroFile* project_file(const Document& document, std::string_view name) {
  return document.macros.workspace().file(join_path(document.macros.project(), name));
}

std::string script_with(const Document& document, std::string_view text) {
  for (const std::string_view name : split(kScripts)) {
    const MacroFile* script = project_file(document, name);
    if (script != nullptr && contains(script->text, text)) return std::string(name);
  }
  return {};
}

}  // namespace

std::string maker_of(const Document& document, std::string_view path) {
  if (base_name(path).empty()) return {};
  if (std::string script = script_with(document, base_name(path)); !script.empty()) return script;
  if (std::string source = std::string(path) + ".in"; project_file(document, source) != nullptr)
    return source;
  const MacroFile* ignored = project_file(document, ".gitignore");
  return ignored != nullptr && contains(ignored->text, base_name(path)) ? ".gitignore" : "";
}

bool bootstrap_mentions(const Document& document, std::string_view text) {
  return !script_with(document, text).empty();
}

}  // namespace acm4::lint
