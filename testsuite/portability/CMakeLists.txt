foreach(target clang arm64)
  add_test(NAME portability.${target} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${target})
  set_tests_properties(portability.${target} PROPERTIES LABELS full SKIP_RETURN_CODE 77
                                                        TIMEOUT 5400 RUN_SERIAL ON)
endforeach()

# The forms for other systems are compiled in every build, so that the linters see them too.
add_library(other_forms OBJECT ${PROJECT_SOURCE_DIR}/lib/base/system/posix.cpp
                               ${PROJECT_SOURCE_DIR}/lib/dialect/editors/plain.cpp)
target_link_libraries(other_forms PRIVATE acm4_base)
target_compile_options(other_forms PRIVATE -O0)
