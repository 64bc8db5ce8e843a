# cpack runs this on the staged tree, to give it the form that Debian's policy asks of a package.
set(usr ${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX})
set(share ${usr}/share)

# The policy wants a changelog in every package. The project's history is in Git.
string(TIMESTAMP now "%a, %d %b %Y %H:%M:%S +0000" UTC)
set(maintainer "${CPACK_PACKAGE_CONTACT}")
if(NOT maintainer MATCHES "<")
  string(APPEND maintainer " <>")
endif()
file(WRITE ${share}/doc/acm4/changelog
     "acm4 (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium\n\n"
     "  * This package is built from the sources of acm4 ${CPACK_PACKAGE_VERSION}.\n\n"
     " -- ${maintainer}  ${now}\n")

file(GLOB pages ${share}/man/man1/*.1)
execute_process(COMMAND gzip -9n ${pages} ${share}/doc/acm4/changelog COMMAND_ERROR_IS_FATAL ANY)

# Debian's Zsh looks in site-functions only under /usr/local.
file(RENAME ${share}/zsh/site-functions ${share}/zsh/vendor-completions)

# A cross build finds a pkg-config file only in the folder of its architecture, one level further down.
if(EXISTS ${usr}/lib/pkgconfig)
  file(READ ${usr}/lib/pkgconfig/acm4.pc text)
  string(REPLACE "{pcfiledir}" "{pcfiledir}/.." text "${text}")
  file(REMOVE_RECURSE ${usr}/lib/pkgconfig)
  file(WRITE ${usr}/lib/${CPACK_ACM4_TRIPLET}/pkgconfig/acm4.pc "${text}")
endif()

# The umask of whoever builds must not reach the package.
execute_process(COMMAND chmod -R u+rwX,go=rX ${CPACK_TEMPORARY_DIRECTORY} COMMAND_ERROR_IS_FATAL ANY)
