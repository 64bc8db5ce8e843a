foreach(user autom4te libtoolize bison flex sendmail probe)
  acm4_python_test(toolchain.${user} m4_users.py M4Users.test_${user})
endforeach()
acm4_python_test(toolchain.selinux m4_users.py M4Users.test_selinux LABELS full)

foreach(version 2.71 2.72)
  acm4_python_test(toolchain.version.${version} versions.py ${version})
endforeach()
acm4_python_test(toolchain.version.latest versions.py latest LABELS full)

acm4_python_test(with.launcher with_command.py Launcher)
foreach(test small_project old_library runs_at_once life_of_a_project old_names make_settles
             precious_variables gnu_bootstrap)
  acm4_python_test(with.${test} with_command.py Autoreconf.test_${test})
endforeach()
acm4_python_test(with.x_server with_command.py Autoreconf.test_x_server LABELS full)

foreach(class Choosers AddedOptions Homebrew BuildSystems Names)
  string(REGEX REPLACE "(.)([A-Z])" "\\1_\\2" name ${class})
  string(TOLOWER ${name} name)
  acm4_python_test(layout.${name} layouts.py ${class})
endforeach()

add_test(NAME install.debian13 COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/debian13)
add_test(NAME install.debian13_package
         COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/debian13-package ${PROJECT_BINARY_DIR})
set_tests_properties(install.debian13 install.debian13_package
                     PROPERTIES LABELS full SKIP_RETURN_CODE 77 TIMEOUT 5400 RUN_SERIAL ON)

acm4_python_test(shell.completion completion.py)

acm4_python_test(install.readme installing.py Installing.test_readme_in_a_fresh_clone LABELS full)
foreach(test moved_tree library package uninstall)
  acm4_python_test(install.${test} installing.py Installing.test_${test})
  set_tests_properties(install.${test} PROPERTIES RESOURCE_LOCK install_manifest)
endforeach()
