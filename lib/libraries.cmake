# Finds the installed libraries.

# Homebrew, MacPorts and the ports of the BSDs keep theirs where a compiler may not look.
list(APPEND CMAKE_SYSTEM_PREFIX_PATH $ENV{HOMEBREW_PREFIX} /opt/homebrew /opt/local /usr/local /usr/pkg)

# acm4_find_c_library(NAME HEADER): gives the target acm4::NAME. It is linked statically if it can be,
# since each shared library slows every start.
function(acm4_find_c_library name header)
  find_path(${name}_INCLUDE_DIR ${header} REQUIRED)
  if(ACM4_STATIC_RUNTIME)
    find_library(${name}_LIBRARY NAMES lib${name}.a ${name} REQUIRED)
  else()
    find_library(${name}_LIBRARY NAMES ${name} REQUIRED)
  endif()
  add_library(acm4::${name} INTERFACE IMPORTED)
  target_include_directories(acm4::${name} INTERFACE ${${name}_INCLUDE_DIR})
  target_link_libraries(acm4::${name} INTERFACE ${${name}_LIBRARY})
endfunction()

set(Boost_USE_STATIC_LIBS ${ACM4_STATIC_RUNTIME})
find_package(Boost 1.74 CONFIG REQUIRED COMPONENTS program_options)
find_package(nlohmann_json 3 REQUIRED)
acm4_find_c_library(utf8proc utf8proc.h)
acm4_find_c_library(pcre2-8 pcre2.h)
acm4_find_c_library(md sha256.h)

# spdlog and fmt are used as headers too: two more shared libraries would slow every start.
find_package(spdlog REQUIRED)
find_path(FMT_INCLUDE_DIR fmt/format.h REQUIRED)
find_path(UTFCPP_INCLUDE_DIR utf8.h PATH_SUFFIXES utf8cpp REQUIRED)
find_path(DTL_INCLUDE_DIR dtl/dtl.hpp REQUIRED)
add_library(acm4::header_libraries INTERFACE IMPORTED)
target_include_directories(acm4::header_libraries INTERFACE ${FMT_INCLUDE_DIR} ${UTFCPP_INCLUDE_DIR}
                           ${DTL_INCLUDE_DIR}
                           $<TARGET_PROPERTY:spdlog::spdlog,INTERFACE_INCLUDE_DIRECTORIES>)

if(ACM4_LINE_EDITOR)
  acm4_find_c_library(edit histedit.h)
endif()
if(ACM4_LINE_EDITOR AND edit_LIBRARY MATCHES "[.]a$")
  # An archive needs the libraries that the system has built it with. That for the terminal stays a shared
  # one, since it has to suit the system's own terminfo.
  find_library(terminal_LIBRARY NAMES tinfo tinfow ncursesw curses)
  find_library(bsd_LIBRARY NAMES libbsd.a bsd)
  foreach(name terminal bsd md)
    if(${name}_LIBRARY)
      target_link_libraries(acm4::edit INTERFACE ${${name}_LIBRARY})
    endif()
  endforeach()
endif()
