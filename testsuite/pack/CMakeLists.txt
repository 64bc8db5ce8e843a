# acm4-toolchain, packs, and installations that have been moved.
foreach(class Listing Making Using Moved)
  string(TOLOWER ${class} name)
  acm4_python_test(pack.${name} test_packs.py ${class})
endforeach()
acm4_python_test(pack.bare_root bare_root.py LABELS full)
set_tests_properties(pack.bare_root PROPERTIES TIMEOUT 5400 RUN_SERIAL ON)
