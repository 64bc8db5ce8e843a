// The files of every release of Gettext, which autopoint copies from one archive.
#pragma once

#include <map>
#include <string>

#include "verify/file_tree.hpp"

namespace acm4::verify {

// The build files in a compressed tar archive, by their names in it. It runs the program that
// autopoint runs to unpack it, but never one that lies in the release. If that fails, there are
// none.
std::map<std::string, std::string> read_gettext_archive(const std::string& path,
                                                        const FileTree& release);

}  // namespace acm4::verify
