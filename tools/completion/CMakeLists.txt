# Each program prints its own completion scripts. A shell loads the file that has the command's name.
set(scripts)
list(TRANSFORM ACM4_TOOLS PREPEND acm4- OUTPUT_VARIABLE links)
foreach(program acm4 ${links})
  foreach(entry "bash;bash-completion/completions;${program}" "zsh;zsh/site-functions;_${program}"
          "fish;fish/vendor_completions.d;${program}.fish")
    list(POP_FRONT entry shell folder name)
    set(script ${PROJECT_BINARY_DIR}/share/${folder}/${name})
    file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/${folder})
    add_custom_command(OUTPUT ${script}
                       COMMAND ${CMAKE_CROSSCOMPILING_EMULATOR} ${PROJECT_BINARY_DIR}/bin/${program}
                               --completion=${shell} > ${script}
                       DEPENDS acm4 COMMENT "Writing the completion of ${program} for ${shell}")
    install(FILES ${script} DESTINATION ${CMAKE_INSTALL_DATADIR}/${folder})
    list(APPEND scripts ${script})
  endforeach()
endforeach()
add_custom_target(completions ALL DEPENDS ${scripts})
add_dependencies(programs completions)
