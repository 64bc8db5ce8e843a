# acm4-automake beside GNU's. support/automakes.py has the names of the versions.
foreach(class Options Messages Limits Toolchain SafeBootstrap)
  string(TOLOWER ${class} name)
  acm4_python_test(automake.${name} test_command.py ${class})
endforeach()
acm4_python_test(automake.without_perl test_command.py WithoutPerl LABELS full)

foreach(version 1.16.5 1.17)
  acm4_python_test(automake.seeded.${version} seeded.py ${version} 0 100)
endforeach()
acm4_python_test(automake.seeded.long.1.16.5 seeded.py 1.16.5 10000 10000 LABELS full)
acm4_python_test(automake.packages.1.16.5 packages.py 1.16.5 --fewest=400 --fewest-same=619
                 --most-fallbacks=5 LABELS full)
foreach(version conda-1.16.1 conda-1.16.2 1.16.3 conda-1.16.5 1.17 1.18.1 latest)
  acm4_python_test(automake.seeded.long.${version} seeded.py ${version} 30000 1000 LABELS full)
endforeach()
foreach(version 1.17 latest)
  acm4_python_test(automake.packages.${version} packages.py ${version} --every=5 --fewest=100
                   LABELS full)
endforeach()
foreach(version conda-1.16.1 1.16.3 conda-1.16.5 1.18.1)
  acm4_python_test(automake.packages.${version} packages.py ${version} --every=13 --fewest=30
                   LABELS full)
endforeach()
foreach(version conda-1.16.1 1.16.5 1.17 1.18.1 latest)
  acm4_python_test(automake.suite.${version} suite_calls.py ${version} LABELS full)
endforeach()
set_tests_properties(automake.seeded.long.1.16.5 automake.packages.1.16.5 PROPERTIES TIMEOUT 7200)
