#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <boost/test/unit_test.hpp>
#include <cerrno>
#include <csignal>
#include <filesystem>
#include <system_error>

#include "base/files.hpp"
#include "base/output_file.hpp"

namespace {

namespace fs = std::filesystem;
using namespace acm4;

// A folder with one file, which holds "old".
struct Folder {
  Folder() {
    BOOST_REQUIRE(::mkdtemp(folder.data()) != nullptr);
    path = folder + "/out";
    replace_file(path, "old");
  }
  ~Folder() {
    std::error_code ignored;
    fs::remove_all(folder, ignored);
  }
  auto count() const { return std::distance(fs::directory_iterator(folder), {}); }
  unsigned mode() const { return static_cast<unsigned>(fs::status(path).permissions()); }

  std::string folder = fs::temp_directory_path() / "acm4-XXXXXX";
  std::string path;
};

BOOST_FIXTURE_TEST_CASE(the_old_file_stays_until_the_commit, Folder) {
  OutputFile(path).write("dropped");
  OutputFile file(path);
  file.write("new");
  BOOST_TEST(read_file(path) == "old");
  BOOST_TEST(count() == 1);
  file.commit();
  BOOST_TEST(read_file(path) == "new");
  BOOST_TEST(count() == 1);
}

BOOST_FIXTURE_TEST_CASE(an_interrupt_in_mid_write_leaves_nothing, Folder) {
  const pid_t child = ::fork();
  if (child == 0) {
    OutputFile file(path);
    file.write("half");
    sigset_t none;
    ::sigemptyset(&none);
    ::sigprocmask(SIG_SETMASK, &none, nullptr);
    std::signal(SIGINT, SIG_DFL);
    std::raise(SIGINT);
    ::_exit(0);
  }
  int status = 0;
  ::waitpid(child, &status, 0);
  BOOST_TEST(WTERMSIG(status) == SIGINT);
  BOOST_TEST(read_file(path) == "old");
  BOOST_TEST(count() == 1);
}

BOOST_FIXTURE_TEST_CASE(a_mode_is_kept_or_given_less_the_umask, Folder) {
  const mode_t before = ::umask(027);
  ::chmod(path.c_str(), 0606);
  replace_file(path, "new");
  BOOST_TEST(mode() == 0606U);
  replace_file(path, "new", 0777);
  BOOST_TEST(mode() == 0750U);
  ::umask(before);
}

BOOST_FIXTURE_TEST_CASE(links_that_form_a_circle_are_an_error, Folder) {
  fs::create_symlink("circle", folder + "/circle");
  BOOST_CHECK_THROW(replace_file(folder + "/circle", "new"), std::system_error);
}

BOOST_FIXTURE_TEST_CASE(a_file_holds_only_its_exact_bytes, Folder) {
  BOOST_TEST(file_holds(path, "old"));
  for (const char* other : {"", "ol", "odd", "older"}) BOOST_TEST(!file_holds(path, other));
  BOOST_TEST(!file_holds(folder + "/missing", ""));
}

BOOST_FIXTURE_TEST_CASE(a_folder_cannot_be_read, Folder) {
  int error = 0;
  BOOST_TEST(!open_reader(folder, error));
  BOOST_TEST(error == EISDIR);
}

}  // namespace
