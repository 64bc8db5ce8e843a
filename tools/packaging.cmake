# The manual's place in an installed tree, and the Debian package that `cpack` makes.
install(DIRECTORY docs/man/ DESTINATION ${CMAKE_INSTALL_MANDIR}/man1 FILES_MATCHING PATTERN *.1)
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR} PATTERN man EXCLUDE)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR} OPTIONAL)

set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "fast m4 processor and linter for people who use Autoconf")
set(CPACK_ACM4_TRIPLET ${CMAKE_LIBRARY_ARCHITECTURE})
set(CPACK_PACKAGE_CONTACT acm4 CACHE STRING "The Maintainer field of the package")
set(CPACK_PACKAGE_DESCRIPTION
    "acm4 expands configure.ac to the same bytes as Autoconf, stands in for GNU m4,
and checks macro files for quoting and portability faults.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS "autoconf (>= 2.69)") # For its macro library.
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "automake, bash-completion, libtool")
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/debian_policy.cmake)
include(CPack)
