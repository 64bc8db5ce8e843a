# bash-completion loads the file that has the command's name.
foreach(program acm4 acm4-aclocal acm4-autoreconf acm4-libtoolize
        acm4-autoconf acm4-autoheader acm4-autom4te acm4-lint acm4-lsp acm4-m4 acm4-with)
  install(FILES acm4.bash RENAME ${program}
          DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
endforeach()
