#include "autotools/automake/settings.hpp"

namespace acm4::automake {

OptionTable automake_rows(Settings& settings) {
  const auto choose = [&settings](const GivenOption& given) { settings.strictness = given.name; };
  return {
      operands(append_to(settings.makefiles)),
      {"help", 'h', "", "list the options"},
      {"version", 0, "", "show the versions of acm4 and of Automake"},
      {"add-missing", 'a', "", "add the standard files that are missing, as links",
       switch_on(settings.add_missing)},
      {"copy", 'c', "", "add them as copies", switch_on(settings.copy)},
      {"force-missing", 'f', "", "replace those that are there too",
       switch_on(settings.force_missing)},
      {"libdir", 0, "DIR", "take those files and the fragments from DIR", store(settings.library)},
      {"print-libdir", 0, "", "print the name of that folder", switch_on(settings.prints_library)},
      {"foreign", 0, "", "ask for none of GNU's conventions", choose},
      {"gnu", 0, "", "ask for GNU's conventions, which is the default", choose},
      {"gnits", 0, "", "ask for those, and a few more", choose},
      {"ignore-deps", 'i', "", "leave out dependency tracking",
       switch_on(settings.ignores_dependencies)},
      {"include-deps", 0, "", "keep it, which is the default",
       assign(settings.ignores_dependencies, false)},
      {"no-force", 0, "", "leave a Makefile.in alone if it is up to date",
       assign(settings.force, false)},
      {"warnings", 'W', "LIST", "turn these categories of warnings on or off",
       append_to(settings.job.warnings)},
      {"verbose", 'v', "", "log the work on standard error", switch_on(settings.verbose)},
  };
}

Words arguments_for_gnu(const Settings& settings) {
  Words words;
  for (const auto& [is_given, option] : {std::pair{settings.add_missing, "--add-missing"},
                                         {settings.copy, "--copy"},
                                         {settings.force_missing, "--force-missing"},
                                         {!settings.force, "--no-force"},
                                         {settings.prints_library, "--print-libdir"},
                                         {settings.ignores_dependencies, "--ignore-deps"},
                                         {settings.verbose, "--verbose"}}) {
    if (is_given) words.emplace_back(option);
  }
  if (!settings.strictness.empty()) words.push_back("--" + settings.strictness);
  if (!settings.library.empty()) words.push_back("--libdir=" + settings.library);
  for (const std::string& list : settings.job.warnings) words.push_back("--warnings=" + list);
  if (!settings.makefiles.empty()) words.emplace_back("--");
  words.insert(words.end(), settings.makefiles.begin(), settings.makefiles.end());
  return words;
}

}  // namespace acm4::automake
