find_package(Python3 3.9 REQUIRED COMPONENTS Interpreter)

# acm4_python_test(NAME SCRIPT [ARGUMENTS...] [LABELS LABELS...]): a test whose driver may import
# support/harness.py, and finds the programs in $ACM4_BIN.
function(acm4_python_test name script)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" LABELS)
  add_test(NAME ${name} COMMAND ${Python3_EXECUTABLE} -B ${CMAKE_CURRENT_SOURCE_DIR}/${script}
                                ${arg_UNPARSED_ARGUMENTS})
  set(environment PYTHONPATH=set:${PROJECT_SOURCE_DIR}/testsuite/support
                  ACM4_BIN=set:${PROJECT_BINARY_DIR}/bin)
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 LABELS "${arg_LABELS}"
                                          ENVIRONMENT_MODIFICATION "${environment}")
endfunction()

acm4_add_folders()
