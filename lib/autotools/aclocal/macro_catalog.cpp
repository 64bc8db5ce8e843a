#include "autotools/aclocal/macro_catalog.hpp"

#include "base/paths.hpp"
#include "base/text.hpp"
#include "m4/core/host.hpp"

namespace acm4::autotools {
namespace {

using Sign = ScannedFile::Sign;

// A hash of the first byte, the last byte and the length.
std::uint16_t outline_of(std::string_view name) {
  const auto code = [](char c) { return std::size_t{static_cast<unsigned char>(c)}; };
  return static_cast<std::uint16_t>(code(name.front()) << 9 ^ code(name.back()) << 4 ^ name.size());
}

}  // namespace

std::shared_ptr<const ScannedFile> WorkplaceFiles::scan(const std::string& path,
                                                        const Location& named_at) {
  if (policy_ != nullptr) {
    try {
      policy_->check_read(path);
    } catch (const Refusal& refusal) {
      throw Failure(refusal.what(), named_at);
    }
  }
  std::shared_ptr<const ScannedFile> file = cache_.scan(here_, path);
  if (!file) throw Failure("file '" + path + "' does not exist", named_at);
  return file;
}

const CatalogFile& MacroCatalog::add_file(const std::string& path, MacroOwner owner,
                                          const Location& named_at) {
  if (const auto known = by_path_.find(path); known != by_path_.end()) return *known->second;
  std::shared_ptr<const ScannedFile> scan = source_.scan(path, named_at);
  CatalogFile& file = files_.emplace_back(CatalogFile{path, owner, files_.size(), std::move(scan)});
  by_path_.emplace(file.path, &file);
  const std::string_view hidden = file.scan->hidden_by_return();
  if (warnings_ != nullptr && !hidden.empty()) {
    warnings_->note(
        "a comment hides a definition, because a CR alone does not end its line; save the file "
        "with LF line ends",
        {path, file.scan->line_of(hidden)});
  }
  if (!take_signs(file)) return file;
  for (const Sign& sign : file.scan->signs()) {
    if (!sign.is_include()) continue;
    const bool is_optional = sign.kind == Sign::Kind::kOptionalInclude;
    const std::string name = source_.included(std::string(sign.text), is_optional);
    if (name.empty() && is_optional) continue;
    file.includes.push_back(&add_file(name, owner, {path, file.scan->line_of(sign.text)}));
  }
  return file;
}

int MacroCatalog::add_folder(const MacroFolder& folder) {
  int error = 0;
  const std::string tidy = tidy_path(folder.path);
  const std::string prefix = tidy == "." ? "" : tidy.ends_with('/') ? tidy : tidy + '/';
  for (const std::string& name : macro_files_among(source_.list(folder.path, error))) {
    add_file(prefix + name, folder.owner);
  }
  return error;
}

// Gives whether the file counts, which it does not if a namesake is as late or later.
bool MacroCatalog::take_signs(const CatalogFile& file) {
  const auto place = [&file](const Sign& sign) {
    return Location{file.path, file.scan->line_of(sign.text)};
  };
  const auto warn = [&](const std::string& text, const Sign& sign) {
    if (warnings_ != nullptr) warnings_->warn("syntax", text, place(sign));
  };
  Namesakes& namesakes = by_base_name_[base_name(file.path)];
  // A file without a serial number gives way to any namesake that has one. Automake's own
  // files are never installed, so their numbers do not count.
  const bool heeds_serials = heeds_serials_ && file.owner != MacroOwner::kAutomake;
  bool counts = !heeds_serials || namesakes.serial.empty();
  bool has_defined = false;
  for (const Sign& sign : file.scan->signs()) {
    if (sign.is_definition()) {
      has_defined = true;
      if (sign.kind == Sign::Kind::kUnderquotedDefinition && warnings_ != nullptr &&
          !warnings_->has_warned_of_underquoted()) {
        warnings_->warn_of_underquoted(sign.text, place(sign));
      }
      if (counts) by_macro_.emplace(sign.text, &file);
      outlines_[outline_of(sign.text)] = true;
    } else if (sign.is_include()) {
      continue;
    } else if (!is_well_formed_serial(sign.text)) {
      warn("ill-formed serial number '" + std::string(sign.text) +
               "', expecting a version string with only digits and dots",
           sign);
    } else if (has_defined) {
      warn("the serial number must appear before any macro definition", sign);
    } else if (heeds_serials) {
      counts = is_latest_serial(file, sign.text);
    }
  }
  if (counts) namesakes.files.push_back(&file);
  return counts;
}

// If it is, the macros of the file's namesakes are forgotten.
bool MacroCatalog::is_latest_serial(const CatalogFile& file, std::string_view serial) {
  Namesakes& namesakes = by_base_name_[base_name(file.path)];
  if (std::is_lteq(compare_versions(serial, namesakes.serial))) return false;
  for (const CatalogFile* const older : namesakes.files) {
    for (const Sign& sign : older->scan->signs()) {
      if (sign.is_definition() && file_of(sign.text) == older) by_macro_.erase(sign.text);
    }
  }
  namesakes = {serial, {}};
  return true;
}

const CatalogFile* MacroCatalog::file_of(std::string_view macro) const {
  const auto found = by_macro_.find(macro);
  return found == by_macro_.end() ? nullptr : found->second;
}

std::vector<std::string_view> MacroCatalog::macros_in(std::string_view code) const {
  std::vector<std::string_view> macros;
  const auto is_between_names = [](char c) { return !continues_name(c); };
  for (std::size_t next = 0; (next = skip(code, next, is_between_names)) < code.size();) {
    const std::string_view word = name_at(code, next);
    if (outlines_[outline_of(word)] && by_macro_.contains(word)) macros.push_back(word);
    next += word.size();
  }
  return macros;
}

}  // namespace acm4::autotools
