# What `cmake --install` and `cpack` make of this build.
foreach(test moved_tree library package uninstall)
  acm4_python_test(install.${test} test_installing.py Installing.test_${test})
  set_tests_properties(install.${test} PROPERTIES RESOURCE_LOCK install_manifest)
endforeach()
acm4_python_test(install.fresh_clone test_installing.py Installing.test_readme_in_a_fresh_clone
                 LABELS full)
acm4_python_test(install.completion test_completion.py)

add_test(NAME install.debian13_package
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/debian13-package ${PROJECT_BINARY_DIR})
set_tests_properties(install.debian13_package PROPERTIES LABELS full SKIP_RETURN_CODE 77 TIMEOUT 5400
                                                         RESOURCE_LOCK install_manifest)
