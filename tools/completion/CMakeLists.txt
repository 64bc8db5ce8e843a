# Each program prints its own completion scripts. A shell loads the file that has the command's name.
set(scripts)
foreach(program acm4 acm4-aclocal acm4-autoreconf acm4-libtoolize
        acm4-autoconf acm4-autoheader acm4-autom4te acm4-lint acm4-lsp acm4-m4 acm4-with)
  foreach(entry "bash;bash-completion/completions;${program}" "zsh;zsh/site-functions;_${program}"
          "fish;fish/vendor_completions.d;${program}.fish")
    list(POP_FRONT entry shell folder name)
    set(script ${PROJECT_BINARY_DIR}/share/${folder}/${name})
    file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/${folder})
    add_custom_command(OUTPUT ${script} COMMAND ${program} --completion=${shell} > ${script}
                       DEPENDS ${program} COMMENT "Writing the completion of ${program} for ${shell}")
    install(FILES ${script} DESTINATION ${CMAKE_INSTALL_DATADIR}/${folder})
    list(APPEND scripts ${script})
  endforeach()
endforeach()
add_custom_target(completions ALL DEPENDS ${scripts})
add_dependencies(programs completions)
