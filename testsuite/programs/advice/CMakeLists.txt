# The notes that name a cause and its cure.
foreach(class Macros Tools Files Versions Manners)
  string(TOLOWER ${class} name)
  acm4_python_test(advice.${name} test_cures.py ${class})
endforeach()
acm4_python_test(advice.sound_packages sound_packages.py LABELS full)
acm4_python_test(advice.package_names package_names.py LABELS full)
set_tests_properties(advice.sound_packages PROPERTIES TIMEOUT 7200)
