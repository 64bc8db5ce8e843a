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
foreach(version 2.71 2.72 latest)
  acm4_python_test(bootstrap.aclocal.long.${version} random_aclocal.py ${version} 1000 300
                   LABELS full)
  acm4_python_test(bootstrap.libtoolize.long.${version} random_libtoolize.py ${version} 1000 60
                   LABELS full)
  acm4_python_test(bootstrap.checkouts.${version} real_checkouts.py ${version} memcached libogg flac
                   file libpng1.6 expat/expat cyrus-sasl2 jansson libyaml libunwind hello sed
                   libgpg-error xorg-server openvswitch LABELS full)
endforeach()
acm4_python_test(bootstrap.debian_packages real_checkouts.py 2.71
                 @${CMAKE_CURRENT_SOURCE_DIR}/packages.list LABELS full)
set_tests_properties(bootstrap.debian_packages PROPERTIES TIMEOUT 7200)

acm4_python_test(bootstrap.aclocal_command test_aclocal.py)
acm4_python_test(bootstrap.libtoolize_command test_libtoolize.py)
foreach(class Times Work Subpackages Failures)
  string(TOLOWER ${class} name)
  acm4_python_test(bootstrap.autoreconf.${name} test_autoreconf.py ${class})
endforeach()
acm4_python_test(bootstrap.distcheck test_autoreconf.py RealPackage LABELS full)
