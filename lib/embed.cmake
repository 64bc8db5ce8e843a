# acm4_embed(NAME FILES...): writes the files' text, each followed by a NUL, as one C++ string
# literal that a source file can take in with #include "NAME".
function(acm4_embed name)
  set(output ${CMAKE_CURRENT_BINARY_DIR}/${name})
  set(literal "")
  foreach(file IN LISTS ARGN)
    file(READ ${file} text)
    string(APPEND literal "R\"embedded(${text})embedded\" \"\\0\"\n")
  endforeach()
  file(WRITE ${output}.new "${literal}")
  file(COPY_FILE ${output}.new ${output} ONLY_IF_DIFFERENT)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})
endfunction()
