#include "autotools/advice/packages.hpp"

#include <boost/test/unit_test.hpp>
#include <cstdlib>

#include "base/environment.hpp"

namespace acm4::advice {
namespace {

// No package manager is on PATH, so only the text of os-release decides.
struct WithEmptyPath {
  WithEmptyPath() { ::setenv("PATH", "", 1); }
  WithEmptyPath(const WithEmptyPath&) = delete;
  WithEmptyPath& operator=(const WithEmptyPath&) = delete;
  ~WithEmptyPath() { ::setenv("PATH", path.c_str(), 1); }

  std::string path = environment("PATH");
};

std::string command_for(std::string_view macro, std::string_view os_release) {
  return install_command(*package_of_macro(macro), package_manager(os_release));
}

BOOST_FIXTURE_TEST_SUITE(packages, WithEmptyPath)

BOOST_AUTO_TEST_CASE(the_longest_prefix_counts) {
  BOOST_TEST(package_of_macro("AM_INIT_AUTOMAKE")->name == "automake");
  BOOST_TEST(package_of_macro("AM_ICONV")->name == "gettext");
  BOOST_TEST(package_of_macro("AM_PATH_SDL2")->macro_file == "sdl2.m4");
  BOOST_TEST(package_of_macro("KETTLE_LID") == nullptr);
  BOOST_TEST(package_of_macro("make") == nullptr);
}

BOOST_AUTO_TEST_CASE(each_system_gets_its_own_name) {
  BOOST_TEST(command_for("XORG_MACROS_VERSION", "ID=debian\n") == "apt install xutils-dev");
  BOOST_TEST(command_for("AM_ICONV", "ID=\"rocky\"\nID_LIKE=\"rhel fedora\"\n") ==
             "dnf install gettext-devel");
  BOOST_TEST(command_for("AX_PTHREAD", "NAME=x\nID=alpine\n") == "apk add autoconf-archive");
}

BOOST_AUTO_TEST_CASE(no_name_is_guessed) {
  BOOST_TEST(command_for("AM_PATH_XML2", "ID=arch\n") == "");
  BOOST_TEST(command_for("AM_PATH_XML2", "ID=fedora\n") ==
             "dnf install /usr/share/aclocal/libxml2.m4");
  BOOST_TEST(command_for("AX_PTHREAD", "ID=other\n") == "");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace acm4::advice
