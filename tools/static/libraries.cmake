# The libraries for tools/build-static. It has put their sources into ACM4_LIBRARY_SOURCES, and
# this gives the same targets as lib/libraries.cmake.
enable_language(C)
set(sources ${ACM4_LIBRARY_SOURCES})

add_library(library_headers INTERFACE)
target_include_directories(library_headers SYSTEM INTERFACE ${sources}/include ${sources}/include/utf8cpp)
# With this, Boost 1.74 does without std::unary_function, which libc++ no longer has.
target_compile_definitions(library_headers INTERFACE BOOST_NO_CXX98_FUNCTION_BASE=)
foreach(name Boost::headers nlohmann_json::nlohmann_json acm4::header_libraries)
  add_library(${name} ALIAS library_headers)
endforeach()

# built_library(NAME FILES...): other people's code, whose warnings are not ours to mend.
function(built_library name)
  add_library(${name} STATIC ${ARGN})
  set_target_properties(${name} PROPERTIES UNITY_BUILD OFF)
  target_compile_options(${name} PRIVATE -w)
endfunction()

file(GLOB files ${sources}/boost/libs/program_options/src/*.cpp)
built_library(program_options ${files})
target_link_libraries(program_options PUBLIC library_headers)
set_target_properties(program_options PROPERTIES CXX_STANDARD 14)
add_library(Boost::program_options ALIAS program_options)

built_library(utf8proc ${sources}/utf8proc/utf8proc.c)
target_include_directories(utf8proc SYSTEM PUBLIC ${sources}/utf8proc)
add_library(acm4::utf8proc ALIAS utf8proc)

set(made ${CMAKE_CURRENT_BINARY_DIR}/pcre2)
configure_file(${sources}/pcre2/src/config.h.generic ${made}/config.h COPYONLY)
configure_file(${sources}/pcre2/src/pcre2.h.generic ${made}/pcre2.h COPYONLY)
configure_file(${sources}/pcre2/src/pcre2_chartables.c.dist ${made}/pcre2_chartables.c COPYONLY)
file(GLOB files ${sources}/pcre2/src/pcre2_*.c)
list(FILTER files EXCLUDE REGEX "_(dftables|fuzzsupport|jit_m[a-z]*|jit_test|printint|ucptables)[.]c$")
built_library(pcre2 ${files} ${made}/pcre2_chartables.c)
target_compile_definitions(pcre2 PRIVATE HAVE_CONFIG_H HAVE_MEMMOVE PCRE2_CODE_UNIT_WIDTH=8 SUPPORT_UNICODE)
target_include_directories(pcre2 SYSTEM PUBLIC ${made} PRIVATE ${sources}/pcre2/src)
add_library(acm4::pcre2-8 ALIAS pcre2)

# Of libmd, only SHA-256 is used. Its aliases are for the other sizes, and do not work on macOS.
set(made ${CMAKE_CURRENT_BINARY_DIR}/libmd)
file(READ ${sources}/libmd/src/sha2.c text)
string(REPLACE "#include \"local-link.h\"" "" text "${text}")
file(WRITE ${made}/sha2.c.new "${text}")
file(COPY_FILE ${made}/sha2.c.new ${made}/sha2.c ONLY_IF_DIFFERENT)
file(CONFIGURE OUTPUT ${made}/config.h CONTENT "#define SHA2_SMALL\n")
built_library(md ${made}/sha2.c)
target_include_directories(md SYSTEM PUBLIC ${sources}/libmd/include PRIVATE ${made})
add_library(acm4::md ALIAS md)

# musl's heap and some of its string functions are slow. Objects that are linked in take their place.
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
  add_library(faster_musl OBJECT ${sources}/mimalloc/src/static.c lib/base/system/musl_bytes.cpp)
  set_target_properties(faster_musl PROPERTIES UNITY_BUILD OFF)
  target_include_directories(faster_musl PRIVATE ${sources}/mimalloc/include)
  target_compile_options(faster_musl PRIVATE -fno-builtin)
  # Only as C++ does it throw std::bad_alloc. Without __USE_ISOC11, version 2.0 leaves aligned_alloc() to
  # musl, and then cannot free an exception.
  set_source_files_properties(${sources}/mimalloc/src/static.c PROPERTIES LANGUAGE CXX COMPILE_OPTIONS -w
                              COMPILE_DEFINITIONS "MI_MALLOC_OVERRIDE;MI_LIBC_MUSL;MI_STATIC_LIB;__USE_ISOC11")
endif()
