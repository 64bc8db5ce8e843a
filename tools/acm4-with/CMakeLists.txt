acm4_program(acm4-with)

# add_link(FOLDER NAME PROGRAM): libexec/FOLDER/NAME leads to one of our programs. The links are
# relative, so that they hold in the build tree and in an installed tree that has been moved.
function(add_link folder name program)
  set(built ${PROJECT_BINARY_DIR}/libexec/${folder})
  set(staged ${CMAKE_CURRENT_BINARY_DIR}/links/${folder})
  file(MAKE_DIRECTORY ${built} ${staged})
  file(RELATIVE_PATH to_bin ${built} ${PROJECT_BINARY_DIR}/bin)
  file(CREATE_LINK ${to_bin}/${program} ${built}/${name} SYMBOLIC)
  file(RELATIVE_PATH to_bin ${CMAKE_INSTALL_FULL_LIBEXECDIR}/${folder} ${CMAKE_INSTALL_FULL_BINDIR})
  file(CREATE_LINK ${to_bin}/${program} ${staged}/${name} SYMBOLIC)
  install(FILES ${staged}/${name} DESTINATION ${CMAKE_INSTALL_LIBEXECDIR}/${folder})
endfunction()

add_link(acm4 m4 acm4-m4)
foreach(tool autom4te autoconf autoheader)
  add_link(acm4 ${tool} acm4-${tool})
  add_link(acm4/autotools ${tool} acm4-${tool})
endforeach()
add_link(acm4/autotools autoreconf acm4-with)
foreach(tool autoconf autoheader autom4te autoreconf autoscan autoupdate)
  add_link(acm4/2.69 ${tool}2.69 acm4-with)
endforeach()
# Each of these folders goes on PATH only where GNU's program of that name is installed.
foreach(name aclocal aclocal-1.16 aclocal-1.17 aclocal-1.18 aclocal-1.19 autoreconf libtoolize)
  string(REGEX REPLACE "-.*" "" tool ${name})
  add_link(acm4/bootstrap/${name} ${name} acm4-${tool})
endforeach()
