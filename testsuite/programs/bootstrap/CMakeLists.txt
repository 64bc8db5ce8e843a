# aclocal, libtoolize and autoreconf beside GNU's.
foreach(version 2.69 2.71 2.72 latest)
  set(labels "")
  if(NOT version STREQUAL 2.71)
    set(labels LABELS full)
  endif()
  acm4_python_test(bootstrap.steps.${version} autoreconf_steps.py ${version} ${labels})
endforeach()

# Each version of Autoconf brings the Automake and Libtool of its Debian suite.
foreach(version 2.71 2.72)
  acm4_python_test(bootstrap.aclocal.${version} random_aclocal.py ${version} 0 25)
  acm4_python_test(bootstrap.libtoolize.${version} random_libtoolize.py ${version} 0 8)
  acm4_python_test(bootstrap.checkout.${version} real_checkouts.py ${version} libogg)
endforeach()
foreach(version 2.71 2.72 latest conda)
  acm4_python_test(bootstrap.aclocal.long.${version} random_aclocal.py ${version} 1000 300
                   LABELS full)
  acm4_python_test(bootstrap.libtoolize.long.${version} random_libtoolize.py ${version} 1000 60
                   LABELS full)
  acm4_python_test(bootstrap.libtoolize.expansion.${version} libtoolize_expansion.py ${version}
                   LABELS full)
  set(checkouts libogg flac file libpng1.6 expat/expat cyrus-sasl2 jansson libyaml libunwind hello sed
                libgpg-error openvswitch)
  # These use macros of the system's packages, which conda-forge's aclocal does not search.
  if(NOT version STREQUAL conda)
    list(APPEND checkouts memcached xorg-server)
  endif()
  acm4_python_test(bootstrap.checkouts.${version} real_checkouts.py ${version} ${checkouts} LABELS full)
endforeach()
acm4_python_test(bootstrap.libtoolize.expansion libtoolize_expansion.py 2.71 7)

set(packages @${CMAKE_CURRENT_SOURCE_DIR}/packages.list)
set(sid_packages @${CMAKE_CURRENT_SOURCE_DIR}/sid-packages.list)
acm4_python_test(bootstrap.debian_packages real_checkouts.py --fewest=143 2.71 ${packages}
                 LABELS full)
acm4_python_test(bootstrap.debian_packages.unpacked real_checkouts.py --as-unpacked --fewest=143
                 2.71 ${packages} LABELS full)
acm4_python_test(bootstrap.debian_packages.sid real_checkouts.py --as-unpacked --suite=sid
                 --fewest=20 2.71 ${sid_packages} LABELS full)
set_tests_properties(bootstrap.debian_packages bootstrap.debian_packages.unpacked
                     bootstrap.debian_packages.sid PROPERTIES TIMEOUT 7200)

# The five long tests make 500 steps in all.
acm4_python_test(bootstrap.edits random_edits.py 2.71,2.72 0 1 12)
foreach(first 100 200 300 400 500)
  acm4_python_test(bootstrap.edits.long.${first} random_edits.py 2.71,2.72 ${first} 4 25 LABELS full)
endforeach()

foreach(suite automake autoconf libtool)
  acm4_python_test(bootstrap.upstream.${suite} upstream_suites.py ${suite} LABELS full)
endforeach()

acm4_python_test(bootstrap.aclocal_command test_aclocal.py)
acm4_python_test(bootstrap.libtoolize_command test_libtoolize.py)
foreach(class Times Work Subpackages Failures)
  string(TOLOWER ${class} name)
  acm4_python_test(bootstrap.autoreconf.${name} test_autoreconf.py ${class})
endforeach()
acm4_python_test(bootstrap.distcheck test_autoreconf.py RealPackage LABELS full)
