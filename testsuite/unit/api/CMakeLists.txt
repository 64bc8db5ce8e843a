acm4_unit_tests(api acm4_api)

add_executable(library_example ${PROJECT_SOURCE_DIR}/docs/examples/library/example.cpp)
target_link_libraries(library_example PRIVATE acm4_api)
add_test(NAME docs.library COMMAND library_example)
set_tests_properties(docs.library PROPERTIES PASS_REGULAR_EXPRESSION "^Hello, dlrow!\n$")
