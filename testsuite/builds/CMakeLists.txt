# acm4_build_test(NAME SCRIPT ARGUMENTS...): each of these tests makes a build of its own.
function(acm4_build_test name script)
  add_test(NAME build.${name} COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/${script} ${ARGN})
  set_tests_properties(build.${name} PROPERTIES LABELS full SKIP_RETURN_CODE 77
                                                TIMEOUT 5400 RUN_SERIAL ON)
endfunction()

foreach(name clang arm64 posix static)
  acm4_build_test(${name} ${name})
endforeach()
acm4_build_test(macos link aarch64-macos "Mach-O 64-bit arm64 executable")
acm4_build_test(freebsd link x86_64-freebsd FreeBSD)
acm4_build_test(debian12 debian bookworm)
acm4_build_test(debian13 debian trixie)

# The forms for other systems are compiled in every build, so that the linters see them too.
add_library(other_forms OBJECT ${PROJECT_SOURCE_DIR}/lib/base/system/posix.cpp
                               ${PROJECT_SOURCE_DIR}/lib/base/system/musl_bytes.cpp
                               ${PROJECT_SOURCE_DIR}/lib/dialect/editors/plain.cpp)
target_link_libraries(other_forms PRIVATE acm4_base)
target_compile_options(other_forms PRIVATE -O0)
