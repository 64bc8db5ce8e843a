file(GLOB sources CONFIGURE_DEPENDS *.cpp)
acm4_library(autoconf ${sources} USES acm4_cli acm4_host acm4_source
             acm4_builtins acm4_engine)

# The patterns of m4_pattern_forbid are Perl's. One shared library fewer is a faster start.
find_path(PCRE2_INCLUDE_DIR pcre2.h REQUIRED)
if(ACM4_STATIC_RUNTIME)
  find_library(PCRE2_LIBRARY NAMES libpcre2-8.a pcre2-8 REQUIRED)
else()
  find_library(PCRE2_LIBRARY NAMES pcre2-8 REQUIRED)
endif()
target_include_directories(acm4_autoconf SYSTEM PRIVATE ${PCRE2_INCLUDE_DIR})
target_link_libraries(acm4_autoconf PRIVATE ${PCRE2_LIBRARY})
