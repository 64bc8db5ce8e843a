// The way from the sources of a program or a library to its objects.
#include <algorithm>

#include "autotools/automake/compilation.hpp"
#include "autotools/automake/unsupported.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::automake {

struct Compilation::Source {
  std::string path;
  Place place;
  bool is_distributed = true;
  bool is_under_replacement = false;  // See ListEntry.
  // Messages have this name. It differs from `path` once a user's suffix rule has been applied.
  std::string listed = path;
};

namespace {

constexpr std::string_view kHeaderSuffixes = ".h .H .hxx .h++ .hh .hpp .inc";
constexpr std::string_view kUnsupportedSuffixes = ".vala .vapi .java .class .zip .jar .r";

std::string suffix_of(const std::string& path) {
  const std::size_t dot = path.find_last_of("./");
  return dot != kNowhere && path[dot] == '.' ? path.substr(dot) : "";
}

std::string without_suffix(const std::string& path) {
  return path.substr(0, path.size() - suffix_of(path).size());
}

bool has_own_flags(Makefile& makefile, const Target& target, const Language& language) {
  for (const std::string_view flags : split(language.flags)) {
    if (makefile.variables.has(target.stem + "_" + std::string(flags))) return true;
  }
  return target.uses_libtool && makefile.variables.has(target.stem + "_LIBTOOLFLAGS");
}

// What starts the name of an object that is compiled with a target's own flags. It leaves out what
// the object's folder already says: for the program s/t/b, the object of s/a.c is s/t_b-a.o.
std::string own_prefix(Makefile& makefile, const Target& target, const std::string& folder) {
  const std::string chosen = makefile.variables.value_of(target.stem + "_SHORTNAME");
  if (contains(chosen, "\n"))
    throw Unsupported(target.place, target.stem + "_SHORTNAME has several lines");
  if (!chosen.empty()) return chosen + "-";
  if (target.has_namesake) return target.stem + "-";
  std::string_view stem = target.stem;
  for (const std::string_view part : split(folder, "/")) {
    if (!stem.starts_with(canonical(part) + "_")) break;
    stem.remove_prefix(part.size() + 1);
  }
  return std::string(stem) + "-";
}

std::string default_source(Makefile& makefile, const Target& target) {
  const std::string value = makefile.variables.value_of("AM_DEFAULT_SOURCE_EXT");
  if (value.find_first_of(" \t\n") != kNowhere)
    throw Unsupported(makefile.variables.find("AM_DEFAULT_SOURCE_EXT")->place(),
                      "the default suffix is not one plain word");
  std::string source = without_suffix(target.name) + (value.empty() ? ".c" : value);
  // GNU's automake also looks for a source that is named after the target's variables.
  const std::string old = target.stem + ".c";
  if (old != source && value.empty() &&
      (makefile.rules.has(old) || makefile.rules.has("$(srcdir)/" + old) ||
       makefile.rules.has("${srcdir}/" + old) || makefile.tree.has_file(".", old)))
    throw Unsupported(target.place, "the default source may have its old name " + old);
  return source;
}

bool asks_for_header(Makefile& makefile, const Target& target, const Language& language) {
  const std::string own =
      has_own_flags(makefile, target, language) ? target.stem + "_YFLAGS" : "AM_YFLAGS";
  bool asks = false;
  for (const std::string& name : Words{own, "YFLAGS"}) {
    if (makefile.lists.is_conditional(name))
      throw Unsupported(makefile.variables.find(name)->place(), quote(name) + " is conditional");
    asks |= std::ranges::count(makefile.lists.words(name), "-d") > 0;
  }
  return asks;
}

}  // namespace

void Compilation::warn_of_folder(const Source& source) {
  Messages& messages = makefile_.messages;
  messages.warn("unsupported", source.place,
                "source file '" + source.listed +
                    "' is in a subdirectory,\nbut option 'subdir-objects' is disabled");
  messages.warn("unsupported", {}, makefile_.run.installed.subdir_objects_advice).once();
}

// Gives false if the product has been met before.
bool Compilation::note_product(const std::string& product, const Source& source) {
  const auto [earlier, is_new] = sources_by_object_.emplace(product, source.listed);
  if (earlier->second != source.listed)
    makefile_.messages.error({makefile_.am_file()}, "object " + quote(product) + " created by " +
                                                        quote(source.listed) + " and " +
                                                        quote(earlier->second));
  return is_new;
}

void Compilation::add_generated_source(const Target& target, const Language& language,
                                       const Source& source, const std::string& product) {
  // GNU's automake forgets a replacement at the first grammar. With `f = g.y m.c`, the sources
  // `$(f:.c=.cc)` are compiled as g.y and m.c.
  if (language.name == "YACC" && source.is_under_replacement)
    throw Unsupported(source.place,
                      "a replacement is applied to a list that has the grammar " + source.path);
  Words products{product};
  if (language.name == "YACC" && asks_for_header(makefile_, target, language)) {
    std::string suffix = suffix_of(product);
    std::ranges::replace(suffix, 'c', 'h');
    const std::string& header = products.emplace_back(without_suffix(product) + suffix);
    const std::string rule = header + ": " + product + "\n\t@if test ! -f $@; then rm -f " +
                             product +
                             "; else :; fi\n\t@if test ! -f $@; then $(MAKE) $(AM_MAKEFLAGS) " +
                             product + "; else :; fi\n";
    for (const Condition& condition : makefile_.rules.define_own(header, {}))
      makefile_.own_rules += condition.prefixed(rule);
  }
  for (const std::string& file : products) {
    std::string in_sources = file;
    replace_all(in_sources, "$(top_builddir)/", "$(top_srcdir)/");
    if (source.is_distributed) makefile_.distribute(in_sources);
    makefile_.cleaned[in_sources] =
        source.is_distributed ? Cleaning::kMaintainer : Cleaning::kPlain;
  }
}

void Compilation::note_object(const std::string& object, const Language& language,
                              bool has_folder) {
  const bool is_libtools = object.ends_with(".lo");
  const std::string folder = folder_part(object);
  const bool is_tracked =
      !language.dependency_style.empty() && !makefile_.options.has("no-dependencies");
  if (has_folder) {
    object_patterns_.insert(folder + "/*.$(OBJEXT)");
    if (is_libtools) {
      object_patterns_.insert(folder + "/*.lo");
      makefile_.libtool_folders.insert(folder);
    }
    Words stamps{makefile_.stamp_for(folder)};
    if (!makefile_.options.has("no-dependencies"))
      stamps.push_back(makefile_.stamp_for(folder + "/$(DEPDIR)"));
    makefile_.own_rules += wrapped(object + ":", "\t", stamps);
  }
  if (is_tracked) {
    const std::string name = without_suffix(std::string(base_name(object)));
    dependency_files_.insert(folder + "/$(DEPDIR)/" + name + (is_libtools ? ".Plo" : ".Po"));
  }
}

// The user's suffix rules lead to an object, or to a language that has one.
Words Compilation::objects_by_suffix_rule(const Target& target, Source source,
                                          std::set<const Language*>& linkers) {
  const std::string goal = target.object_suffix();
  const std::string next = makefile_.rules.next_suffix(suffix_of(source.path), goal);
  if (next.empty()) return {};
  // Only the end of a suffix such as `.tab.c` would be seen again in the new name.
  if (next.find('.', 1) != kNowhere)
    throw Unsupported(source.place, "the suffix " + quote(next) + " has a dot within it");
  const bool has_folder = contains(source.path, "/");
  source.path = without_suffix(source.path) + next;
  if (next != goal) return objects_of(target, std::move(source), linkers);
  if (has_folder && !makefile_.options.has("subdir-objects"))
    throw Unsupported(source.place, "a suffix rule compiles " + source.path);
  if (note_product(source.path, source) && has_folder) note_object(source.path, Language{}, true);
  linkers.insert(nullptr);
  return {source.path};
}

// `linkers` gets the language whose linker the object needs, or null if a suffix rule makes it.
Words Compilation::objects_of(const Target& target, Source source,
                              std::set<const Language*>& linkers) {
  const std::string suffix = suffix_of(source.path);
  if (is_substitution(source.path))
    throw Unsupported(source.place, "a list of sources has " + source.path);
  if (is_among(suffix, kHeaderSuffixes)) {
    has_headers_ = true;
    return {};
  }
  const Language* const language = language_of(suffix);
  for (const std::string& known : makefile_.rules.suffixes()) {
    if (known[0] != '.' && language == nullptr && source.path.ends_with(known))
      throw Unsupported(source.place, "the suffix " + quote(known) + " has no dot");
  }
  if (suffix.empty()) return {};
  if (is_among(suffix, kUnsupportedSuffixes) || (suffix == ".a68" && makefile_.traits.has_algol))
    throw Unsupported(source.place, "the language of " + source.path);
  if (language == nullptr) return objects_by_suffix_rule(target, std::move(source), linkers);

  const bool keeps_folders = makefile_.options.has("subdir-objects");
  const std::size_t name_start = source.path.rfind('/') + 1;
  std::string folder = source.path.substr(0, name_start);
  const std::string name = without_suffix(source.path.substr(name_start));
  suffixes_[suffix] = language;
  const bool is_renamed = has_own_flags(makefile_, target, *language);
  if (!folder.empty() && !keeps_folders) warn_of_folder(source);
  if (keeps_folders &&
      (folder.starts_with('/') || contains(folder, "//") || contains(folder, "/./")))
    throw Unsupported(source.place, "the slashes in " + source.path);
  for (const std::string_view start : {"$(srcdir)/", "${srcdir}/"}) drop_start(folder, start);
  for (const std::string_view start : {"$(top_srcdir)/", "${top_srcdir}/"}) {
    if (folder.starts_with(start)) folder.replace(0, start.size(), "$(top_builddir)/");
  }
  const std::string kept_folder = keeps_folders ? folder : "";
  const std::string object =
      kept_folder + (is_renamed ? own_prefix(makefile_, target, kept_folder) : "") + name;
  const bool is_special = is_renamed || (name_start > 0 && !keeps_folders) ||
                          (language->is_generator() && !source.is_distributed);
  const std::string product =
      object + (language->is_generator() ? generated_suffix(suffix) : target.object_suffix());
  const bool is_new = note_product(product, source);
  if (is_special && special_products_.insert(product).second) {
    specials_[language].push_back({keeps_folders ? folder + name + suffix : source.path,
                                   language->is_generator() ? product : object,
                                   is_renamed ? target.stem : "", target.uses_libtool,
                                   source.is_distributed});
  }
  if (language->is_generator()) {
    add_generated_source(target, *language, source, product);
    source.path = source.listed = product;
    return objects_of(target, source, linkers);
  }
  const std::string other_kind = object + (target.uses_libtool ? ".$(OBJEXT)" : ".lo");
  if (sources_by_object_.contains(other_kind))
    makefile_.messages.error({makefile_.am_file()}, "object " + quote(object + ".$(OBJEXT)") +
                                                        " created both with libtool and without");
  linkers.insert(&language_named(language->linker));
  note_object(product, *language, is_new && keeps_folders && !folder.empty());
  return {product};
}

const Language& Compilation::add_objects(const Target& target) {
  Variables& variables = makefile_.variables;
  if (variables.has(target.stem + "_OBJECTS"))
    throw Unsupported(target.place, target.stem + "_OBJECTS is set");
  for (const std::string suffix : {"_SOURCES", "_LDADD", "_LIBADD", "_LDFLAGS", "_DEPENDENCIES"}) {
    if (const Variable* const wrong =
            target.name != target.stem ? variables.find(target.name + suffix) : nullptr)
      throw Unsupported(wrong->place(),
                        "use " + quote(target.stem + suffix) + ", not " + quote(wrong->name));
  }
  std::set<const Language*> linkers;
  Words lists;
  bool has_sources = false;
  for (const std::string prefix : kSourcePrefixes) {
    const std::string name = prefix + target.stem + "_SOURCES";
    if (!variables.use(name)) continue;
    const bool is_extra = prefix.ends_with("EXTRA_");
    const bool is_distributed = !prefix.starts_with("nodist_");
    has_sources |= !is_extra;
    makefile_.sources.push_back(use_of(name));
    if (is_distributed && !makefile_.options.has("no-dist"))
      makefile_.dist_sources.push_back(makefile_.whole_list(name));
    const Lists::Change change = [&](const ListEntry& entry) {
      return objects_of(
          target, {entry.word, entry.variable->place(), is_distributed, entry.is_under_replacement},
          linkers);
    };
    if (is_extra) {
      for (const ListEntry& entry : makefile_.lists.entries(name)) change(entry);
      continue;
    }
    const std::string objects = (prefix.empty() ? "am_" : prefix) + target.stem + "_OBJECTS";
    makefile_.lists.derive(objects, name, "am__objects", change);
    lists.push_back(use_of(objects));
  }
  if (!has_sources) {
    const std::string source = default_source(makefile_, target);
    variables.provide(target.stem + "_SOURCES", source);
    makefile_.sources.push_back(source);
    makefile_.dist_sources.push_back(source);
    // The default source has no say in the linker if an EXTRA_ source has chosen one.
    std::set<const Language*> unheeded;
    lists =
        objects_of(target, {source, target.leading_to("")}, linkers.empty() ? linkers : unheeded);
  }
  variables.provide(target.stem + "_OBJECTS", joined(lists));
  // A target with only objects from the user's suffix rules gets no variables for its linker.
  const bool has_only_users = linkers.erase(nullptr) > 0 && linkers.empty();
  // The table of languages is in the order of preference.
  const Language& linker = linkers.empty() ? language_named("CC") : **linkers.begin();
  needs_c_linker_ |= linker.name == "CC" && !has_only_users;
  return linker;
}

}  // namespace acm4::automake
