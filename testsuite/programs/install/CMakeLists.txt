# What `cmake --install` and `cpack` make of this build.
function(acm4_install_test name method)
  acm4_python_test(install.${name} test_installing.py Installing.test_${method} ${ARGN})
  set_tests_properties(install.${name} PROPERTIES RESOURCE_LOCK install_manifest)
endfunction()

acm4_install_test(moved_tree an_installed_tree_works_after_a_move)
acm4_install_test(library the_library_links_by_cmake_and_by_pkg_config)
acm4_install_test(uninstall uninstall_removes_only_our_files)
acm4_install_test(package the_debian_package_works_and_clashes_with_nothing)
acm4_install_test(commit every_version_names_the_commit)
acm4_install_test(fresh_clone the_readme_works_in_a_fresh_clone LABELS full)
acm4_python_test(install.completion test_completion.py)

add_test(NAME install.debian13_package
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/debian13-package ${PROJECT_BINARY_DIR})
set_tests_properties(install.debian13_package PROPERTIES LABELS full SKIP_RETURN_CODE 77 TIMEOUT 5400
                                                         RESOURCE_LOCK install_manifest)
