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

# acm4_list_rules(NAME MANUAL): writes a line ACM4_RULE(some_rule) for each row of the manual's table
# that links to a page rules/some-rule.md.
function(acm4_list_rules name manual)
  file(READ ${manual} text)
  string(REGEX MATCHALL "\\(rules/[a-z0-9-]+\\.md\\) \\|" links "${text}")
  list(TRANSFORM links REPLACE "\\(rules/(.*)\\.md.*" "ACM4_RULE(\\1)\n")
  list(TRANSFORM links REPLACE "-" "_")
  list(JOIN links "" lines)
  file(CONFIGURE OUTPUT ${name} CONTENT "${lines}")
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${manual})
endfunction()
