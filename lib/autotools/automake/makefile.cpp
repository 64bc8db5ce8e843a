#include "autotools/automake/makefile.hpp"

#include <algorithm>

#include "autotools/automake/advice.hpp"
#include "autotools/automake/unsupported.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::automake {

Makefile::Makefile(const Run& shared, Tree& files, Messages& said, const ConfiguredFile& file,
                   std::string am_stem)
    : run(shared),
      package(shared.package),
      traits(*shared.installed.traits),
      tree(files),
      messages(said),
      configured(file),
      stem(std::move(am_stem)),
      folder(folder_part(file.output)),
      options(package.options),
      variables(messages, traits),
      lists(variables),
      rules(messages),
      fragments(
          [&files](const std::string& name) -> const std::string& { return files.fragment(name); },
          {package.conditionals, package.input, messages}, variables, rules) {}

std::string Makefile::built_path(const std::string& path) const {
  return folder_part(path) == folder ? std::string(base_name(path)) : "$(top_builddir)/" + path;
}

std::string Makefile::source_path(const std::string& path) const {
  return folder_part(path) == folder ? "$(srcdir)/" + std::string(base_name(path))
                                     : "$(top_srcdir)/" + path;
}

std::string Makefile::aux_folder() const {
  return run.aux_folder == "." ? "$(top_srcdir)"
                               : "$(top_srcdir)/" + std::string(trim_end(run.aux_folder, "/"));
}

void Makefile::add(const std::string& fragment, const Markers& markers, const Place& cause) {
  const Fragments::Text text = fragments.read(fragment + ".am", markers, cause.context);
  if (std::string_view other = trim(text.other); !other.empty())
    throw Unsupported({am_file()}, "an unusual name gives the line " + quote(take_line(other)));
  own_rules += text.rules;
}

bool Makefile::take_extension(const std::string& target) {
  if (!rules.has_users(target)) return false;
  rules.depend(".PHONY", {target});
  for (const Condition& gap : rules.gaps_of(target)) own_rules += gap.prefix() + target + ":\n";
  return true;
}

std::string Makefile::whole_list(const std::string& variable) {
  if (!lists.is_conditional(variable)) return use_of(variable);
  const std::string name = "am__" + variable + "_DIST";
  variables.provide(name, joined(without_repeats(lists.words(variable))));
  return use_of(name);
}

void Makefile::require_file(const Place& place, const std::string& name,
                            autotools::AutomakeFault fault) {
  distribute(name);
  if (!rules.has(name)) tree.require(place, folder, name, fault);
}

void Makefile::require_aux_file(const Place& place, const std::string& name) {
  if (run.aux_folder == folder) return require_file(place, name);
  distribute(aux_folder() + "/" + name);
  tree.require(place, run.aux_folder, name);
}

Message* Makefile::require_variable(const Place& place, const std::string& reason,
                                    const std::string& name, const Condition& condition) {
  // GNU's automake says this a second time here.
  warn_of_input_name(package.input, tree, messages, true);
  const bool has_value = variables.use(name);
  const std::vector<Condition> gaps = variables.gaps_of(name, condition);
  if (gaps.empty()) return nullptr;
  if (name == "LIBTOOL" && traits.has_longer_libtool_advice)
    throw Unsupported(place, reason + " but 'LIBTOOL' is undefined");
  std::string text = reason + " but " + quote(name) + " is undefined\n";
  if (has_value) text += "in the following conditions:\n" + listed(gaps);
  return &messages.error(place, text + advice_on_variable(name, package.input));
}

std::string Makefile::stamp_for_folder_of(const std::string& file) {
  const std::string subfolder = folder_part(file);
  return subfolder == "." ? "" : stamp_for(subfolder);
}

std::string Makefile::stamp_for(const std::string& subfolder) {
  std::string plain(trim_end(subfolder, "/"));
  while (plain.starts_with("./")) plain.erase(0, 2);
  std::string stamp = plain + "/$(am__dirstamp)";
  if (stamped_.insert(plain).second) {
    variables.provide("am__dirstamp", "$(am__leading_dot)dirstamp");
    cleaned[stamp] = Cleaning::kDist;
    own_rules += stamp + ":\n\t@$(MKDIR_P) " + subfolder +
                 (traits.appends_to_stamps ? "\n\t@: >>" : "\n\t@: > ") + stamp + "\n";
  }
  return stamp;
}

void Makefile::define_verbosity(const std::string& name, const std::string& quiet,
                                const std::string& loud) {
  const std::string own = "am__v_" + name + "_";
  for (const auto& [variable, value] : {std::pair{"AM_V_" + name, use_of(own + "@AM_V@")},
                                        {own, use_of(own + "@AM_DEFAULT_V@")},
                                        {own + "0", quiet},
                                        {own + "1", loud}}) {
    variables.provide_unwrapped(variable, value);
  }
}

std::string Makefile::define_silent_label(const std::string& name) {
  std::string label = name;
  label.resize(std::max<std::size_t>(label.size(), 8), ' ');
  define_verbosity(name, "@echo \"  " + label + "\" $@;");
  return use_of("AM_V_" + name);
}

}  // namespace acm4::automake
