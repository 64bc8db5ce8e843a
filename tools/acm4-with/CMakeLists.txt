acm4_program(acm4-with main.cpp library_choice.cpp USES acm4_autoconf acm4_cli)

# The links are relative, so that they hold in the build tree and in a tree that has been moved.
set(links ${CMAKE_INSTALL_FULL_LIBEXECDIR}/acm4)
file(RELATIVE_PATH bin_to_links ${CMAKE_INSTALL_FULL_BINDIR} ${links})
file(RELATIVE_PATH links_to_bin ${links} ${CMAKE_INSTALL_FULL_BINDIR})
target_compile_definitions(acm4-with PRIVATE ACM4_INSTALLED_LINKS="${bin_to_links}")

file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/libexec/acm4)
foreach(tool m4 autom4te autoconf autoheader)
  file(CREATE_LINK ../../bin/acm4-${tool} ${PROJECT_BINARY_DIR}/libexec/acm4/${tool} SYMBOLIC)
  file(CREATE_LINK ${links_to_bin}/acm4-${tool} ${CMAKE_CURRENT_BINARY_DIR}/${tool} SYMBOLIC)
  install(FILES ${CMAKE_CURRENT_BINARY_DIR}/${tool} DESTINATION ${CMAKE_INSTALL_LIBEXECDIR}/acm4)
endforeach()
