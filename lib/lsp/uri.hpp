// The protocol names files by URIs.
#pragma once

#include <string>
#include <string_view>

namespace acm4::lsp {

// An absolute path. A URI that names no local file, as that of a new buffer, gets a path of its own
// at which no file can be.
std::string path_of(std::string_view uri);

// `path` must be absolute.
std::string uri_of(const std::string& path);

// The same URI with the characters beyond ASCII as they are, and not escaped.
std::string with_raw_unicode(const std::string& uri);

}  // namespace acm4::lsp
