# Our Autoconf programs beside GNU's.
file(GLOB scripts CONFIGURE_DEPENDS scripts/*.sh)
foreach(version 2.69 2.71 2.72 latest)
  # Debian's unstable suite moves, so its Autoconf is no part of CI.
  set(labels "")
  if(version STREQUAL latest)
    set(labels LABELS full)
  endif()
  foreach(script IN LISTS scripts)
    get_filename_component(name ${script} NAME_WE)
    acm4_python_test(autoconf.${name}.${version} like_gnu.py ${script} ${version} ${labels})
  endforeach()
  acm4_python_test(autoconf.random.${version} random_text.py 4 ${version} ${labels})
  if(NOT ACM4_LIBRARY_SOURCES) # The static build has no unit tests.
    acm4_python_test(autoconf.native_forms.${version} native_forms.py
                     $<TARGET_FILE:unit_autom4te> ${version} ${labels})
  endif()
  foreach(job configure traces header)
    acm4_python_test(autoconf.${job}.libltdl.${version} real_projects.py ${job} libltdl .
                     ${version} ${labels})
  endforeach()
  acm4_python_test(autoconf.configure.xorg-server.${version} real_projects.py configure
                   xorg-server . ${version} ${labels})
endforeach()
acm4_python_test(autoconf.random.long random_text.py 200 2.71 LABELS full)

acm4_python_test(autoconf.configure.libiberty real_projects.py configure gdb libiberty)
acm4_python_test(autoconf.configure.all all_projects.py LABELS full)
foreach(name openvswitch newlib gdb binutils glibc gcc)
  acm4_python_test(autoconf.configure.${name} real_projects.py configure ${name} LABELS full)
  # The total comes last, and so finds GNU's results already made.
  set_property(TEST autoconf.configure.all APPEND PROPERTY DEPENDS autoconf.configure.${name})
endforeach()
foreach(name xorg-server openvswitch gdb)
  acm4_python_test(autoconf.traces.${name} real_projects.py traces ${name} LABELS full)
  acm4_python_test(autoconf.header.${name} real_projects.py header ${name} LABELS full)
endforeach()
acm4_python_test(autoconf.autotest real_projects.py autotest openvswitch LABELS full)
foreach(version 2.72 latest)
  foreach(job configure traces header autotest)
    acm4_python_test(autoconf.${job}.openvswitch.${version} real_projects.py ${job} openvswitch
                     . ${version} LABELS full)
  endforeach()
endforeach()
acm4_python_test(autoconf.build.libltdl build_libltdl.py)
