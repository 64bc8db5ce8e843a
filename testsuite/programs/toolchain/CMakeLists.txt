# Toolchains of other versions and layouts, acm4-toolchain, and its packs.
foreach(version 2.71 2.72)
  acm4_python_test(toolchain.version.${version} test_versions.py ${version})
endforeach()
acm4_python_test(toolchain.version.latest test_versions.py latest LABELS full)

foreach(class Choosers AddedOptions Homebrew BuildSystems Names)
  string(REGEX REPLACE "(.)([A-Z])" "\\1_\\2" name ${class})
  string(TOLOWER ${name} name)
  acm4_python_test(toolchain.layout.${name} test_layouts.py ${class})
endforeach()

foreach(class Listing Making Using Moved)
  string(TOLOWER ${class} name)
  acm4_python_test(toolchain.pack.${name} test_packs.py ${class})
endforeach()
acm4_python_test(toolchain.pack.bare_root bare_root.py LABELS full)
set_tests_properties(toolchain.pack.bare_root PROPERTIES TIMEOUT 5400 RUN_SERIAL ON)
