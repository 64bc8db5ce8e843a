#include "workspace/workspace.hpp"

#include <boost/test/unit_test.hpp>
#include <string>
#include <vector>

namespace acm4::test {
namespace {

// An editor's unsaved texts, over saved files that are in memory too.
struct Editor {
  Editor() {
    saved.set("/project/m4/a.m4", "AC_DEFUN([APP_A], [:])\n");
    saved.set("/project/m4/b.m4", "AC_DEFUN([APP_B], [:])\n");
  }

  bool is_indexed(std::string_view macro) { return workspace.index("/project/m4").contains(macro); }

  OverlayFileSystem saved{nullptr};
  OverlayFileSystem unsaved{&saved};
  Workspace workspace{unsaved, std::nullopt};
};

BOOST_FIXTURE_TEST_SUITE(workspaces, Editor)

BOOST_AUTO_TEST_CASE(an_overlay_hides_a_file_until_it_is_removed) {
  unsaved.set("/project/m4/../m4/a.m4", "new");
  BOOST_TEST(unsaved.read("/project/m4/a.m4").value_or("") == "new");
  unsaved.remove("/project/m4/a.m4");
  BOOST_TEST(unsaved.read("/project/m4/a.m4").value_or("") == "AC_DEFUN([APP_A], [:])\n");
}

BOOST_AUTO_TEST_CASE(an_overlay_lists_each_name_once_and_in_order) {
  unsaved.set("/project/m4/b.m4", "");
  unsaved.set("/project/m4/aa.m4", "");
  unsaved.set("/project/m4-other/c.m4", "");
  BOOST_TEST(unsaved.list("/project/m4") == (std::vector<std::string>{"a.m4", "aa.m4", "b.m4"}));
}

BOOST_AUTO_TEST_CASE(unsaved_text_is_indexed_in_place_of_the_file) {
  unsaved.set("/project/m4/a.m4", "AC_DEFUN([APP_NEW], [:])\n");
  BOOST_TEST(is_indexed("APP_NEW"));
  BOOST_TEST(!is_indexed("APP_A"));
  BOOST_TEST(workspace.index("/project/m4").at("APP_B")->file->path == "/project/m4/b.m4");
}

BOOST_AUTO_TEST_CASE(a_refresh_reads_one_file_again_and_keeps_the_others) {
  BOOST_TEST(is_indexed("APP_A"));
  const MacroFile* const other = workspace.file("/project/m4/b.m4");
  unsaved.set("/project/m4/a.m4", "AC_DEFUN([APP_NEW], [:])\n");
  unsaved.set("/project/m4/b.m4", "AC_DEFUN([APP_UNSEEN], [:])\n");
  BOOST_TEST(!is_indexed("APP_NEW"));

  workspace.refresh("/project/./m4/a.m4");
  BOOST_TEST(is_indexed("APP_NEW"));
  BOOST_TEST(!is_indexed("APP_A"));
  BOOST_TEST(!is_indexed("APP_UNSEEN"));
  BOOST_TEST(workspace.file("/project/m4/b.m4") == other);
}

BOOST_AUTO_TEST_CASE(a_refresh_notices_a_file_that_has_come_or_gone) {
  BOOST_TEST(workspace.file("/project/m4/c.m4") == nullptr);
  BOOST_TEST(is_indexed("APP_B"));
  unsaved.set("/project/m4/c.m4", "AC_DEFUN([APP_C], [:])\n");
  saved.remove("/project/m4/b.m4");
  workspace.refresh("/project/m4/c.m4");
  workspace.refresh("/project/m4/b.m4");
  BOOST_TEST(is_indexed("APP_C"));
  BOOST_TEST(!is_indexed("APP_B"));
  BOOST_TEST(workspace.file("/project/m4/b.m4") == nullptr);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace
}  // namespace acm4::test
