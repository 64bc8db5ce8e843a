#include "lsp/uri.hpp"

#include <algorithm>
#include <charconv>
#include <filesystem>

#include "base/encoding.hpp"
#include "base/paths.hpp"
#include "base/text.hpp"

namespace acm4::lsp {
namespace {

constexpr int kHexadecimal = 16;

// Only the bytes from `lowest` on lose their escapes.
std::string unescaped(std::string_view text, unsigned lowest = 1) {
  std::string plain;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::string_view digits = text.substr(i + 1, 2);
    unsigned byte = 0;
    const bool is_escape =
        text[i] == '%' && digits.size() == 2 &&
        std::from_chars(digits.data(), digits.data() + 2, byte, kHexadecimal).ptr ==
            digits.data() + 2 &&
        byte >= lowest;
    plain += is_escape ? static_cast<char>(byte) : text[i];
    i += is_escape ? 2 : 0;
  }
  return plain;
}

}  // namespace

std::string path_of(std::string_view uri) {
  for (const std::string_view start : {"file:///", "file://localhost/", "file:/"}) {
    if (uri.starts_with(start) && at(uri, start.size()) != '/')
      return tidy_path("/" + unescaped(uri.substr(start.size())));
  }
  std::string name(uri);
  std::ranges::replace(name, '/', ' ');
  return "/dev/null/" + name;
}

std::string with_raw_unicode(const std::string& uri) {
  constexpr unsigned kFirstBeyondAscii = 0x80;
  const std::string raw = unescaped(uri, kFirstBeyondAscii);
  return valid_utf8(raw) == raw ? raw : uri;
}

std::string uri_of(const std::string& path) {
  constexpr std::string_view kDigits = "0123456789ABCDEF";
  std::string uri = "file://";
  for (const char c : std::filesystem::path(path).lexically_normal().string()) {
    const auto byte = static_cast<unsigned char>(c);
    if (continues_name(c) || is_one_of(c, "/-.~")) {
      uri += c;
    } else {
      uri += {'%', kDigits[byte / kHexadecimal], kDigits[byte % kHexadecimal]};
    }
  }
  return uri;
}

}  // namespace acm4::lsp
