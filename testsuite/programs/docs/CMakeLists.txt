# The manual's examples give what it says.
foreach(page acm4 acm4-lint acm4-verify inspecting m4sugar quoting upgrading)
  acm4_python_test(docs.${page} examples.py ${page}.md)
endforeach()
acm4_python_test(docs.m4sugar.gnu examples.py m4sugar.md gnu LABELS full)

add_test(NAME docs.tables COMMAND ${Python3_EXECUTABLE} ${PROJECT_SOURCE_DIR}/tools/update-docs --check
                                  ${PROJECT_BINARY_DIR}/bin)
