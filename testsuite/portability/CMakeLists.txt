foreach(target clang arm64)
  add_test(NAME portability.${target} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${target})
  set_tests_properties(portability.${target} PROPERTIES LABELS full SKIP_RETURN_CODE 77
                                                        TIMEOUT 5400 RUN_SERIAL ON)
endforeach()
