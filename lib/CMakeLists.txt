# The libraries, from the bottom up: each may use only those before it. Every *.cpp in a library's
# folders belongs to it, so a new file needs no change here.
include(embed.cmake)

# acm4_optimise(TARGET LEVEL): a release build optimises at -O2 only where the inner loops are, since the
# lower levels compile much sooner. -O1 is for the other code that a run spends time in, and -Og is for
# code that only directs the work, or answers a person.
function(acm4_optimise target level)
  # Users may link the lower layers into a shared object. Hidden symbols make that cost no speed.
  set_target_properties(${target} PROPERTIES POSITION_INDEPENDENT_CODE ON CXX_VISIBILITY_PRESET hidden)
  if(level STREQUAL -O2)
    # GCC otherwise inlines less in one large unit than it would in the files apart.
    target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:--param=inline-unit-growth=100>)
    set(first acm4_base)
  else()
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:${level}>
                           $<$<BOOL:${ACM4_BUILD_SOON}>:-O0>)
    set(first acm4_diagnostics)
  endif()
  # The first library of each kind precompiles the usual headers for the others.
  if(first STREQUAL target)
    target_precompile_headers(${first} PRIVATE <algorithm> <array> <chrono> <deque> <filesystem>
                              <functional> <map> <memory> <optional> <set> <span> <string>
                              <unordered_map> <vector>)
  else()
    target_precompile_headers(${target} REUSE_FROM ${first})
  endif()
endfunction()

# acm4_library(NAME LEVEL FOLDERS... [SOURCES FILES...] [USES TARGETS...]): the target acm4_NAME.
#
# A library is compiled as one unit, and each unit instantiates the standard templates again. So small
# folders of one layer share a library, which saves about a quarter of their time.
function(acm4_library name level)
  cmake_parse_arguments(PARSE_ARGV 2 arg "" "" "SOURCES;USES")
  list(TRANSFORM arg_UNPARSED_ARGUMENTS APPEND /*.cpp OUTPUT_VARIABLE patterns)
  file(GLOB sources CONFIGURE_DEPENDS ${patterns})
  add_library(acm4_${name} STATIC ${sources} ${arg_SOURCES})
  target_include_directories(acm4_${name} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/lib>
                             PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
  target_link_libraries(acm4_${name} PUBLIC ${arg_USES})
  acm4_optimise(acm4_${name} ${level})
endfunction()

if(CMAKE_SYSTEM_NAME STREQUAL Linux AND NOT ACM4_POSIX_ONLY)
  set(system_form base/system/linux.cpp)
else()
  set(system_form base/system/posix.cpp)
endif()
acm4_library(base -O2 base SOURCES base/system/common.cpp ${system_form} USES Threads::Threads)
target_link_libraries(acm4_base PRIVATE acm4::header_libraries)
# With musl, older versions of spdlog need the names that _LARGEFILE64_SOURCE gives.
set_source_files_properties(base/log.cpp PROPERTIES
                            COMPILE_DEFINITIONS "SPDLOG_FMT_EXTERNAL;FMT_HEADER_ONLY;_LARGEFILE64_SOURCE"
                            COMPILE_OPTIONS "$<$<CONFIG:Release>:-Og>;$<$<BOOL:${ACM4_BUILD_SOON}>:-O0>"
                            SKIP_PRECOMPILE_HEADERS ON)
set_source_files_properties(base/version.cpp PROPERTIES
                            COMPILE_DEFINITIONS ACM4_VERSION="${PROJECT_VERSION}")

acm4_library(diagnostics -O1 diagnostics USES acm4_base)
target_link_libraries(acm4_diagnostics PRIVATE acm4::header_libraries acm4::utf8proc
                      nlohmann_json::nlohmann_json)

acm4_library(regex -O2 regex USES acm4_base)
acm4_library(core -O2 m4/core USES acm4_diagnostics acm4_regex Boost::headers)
option(ACM4_PORTABLE_SCAN "Scan a byte at a time, as on a processor without SSE2" OFF)
if(ACM4_PORTABLE_SCAN)
  target_compile_definitions(acm4_core PUBLIC ACM4_PORTABLE_SCAN)
endif()
acm4_library(builtins -O2 m4/builtins USES acm4_core)
acm4_library(fast -O2 m4/fast USES acm4_builtins)
# The hot loops inline all that they call. Across files, as in a unity build or under -flto, that takes
# the compiler many minutes. So each file that has or instantiates a [[gnu::flatten]] function stays apart.
set_source_files_properties(m4/core/call.cpp m4/core/expander.cpp m4/core/macro_call.cpp m4/core/output.cpp
                            m4/fast/fast_paths.cpp m4/fast/interpreter.cpp m4/fast/interpreter_calls.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
foreach(layer core builtins fast)
  target_compile_options(acm4_${layer} PRIVATE -fno-lto)
endforeach()
acm4_library(host -O1 m4/host USES acm4_core)
acm4_library(m4 -O2 m4 USES acm4_builtins acm4_fast acm4_host)
add_subdirectory(m4/api)

acm4_embed(signatures.inc syntax/signatures.txt)
acm4_library(syntax -O2 shell syntax USES acm4_base Boost::headers)
acm4_library(provenance -O2 provenance USES acm4_core)

acm4_library(options -O1 options USES acm4_m4)
target_link_libraries(acm4_options PRIVATE Boost::program_options)

acm4_library(installation -O1 autotools/installation USES acm4_diagnostics)
file(RELATIVE_PATH bin_to_links ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR}/acm4)
target_compile_definitions(acm4_installation PRIVATE ACM4_INSTALLED_LINKS="${bin_to_links}")
acm4_library(autom4te -O2 autotools/autom4te autotools/autom4te/natives
             USES acm4_installation acm4_options acm4_m4)
# The patterns of m4_pattern_forbid are Perl's.
target_link_libraries(acm4_autom4te PRIVATE acm4::pcre2-8)
acm4_library(automake -O1 autotools/automake USES acm4_autom4te)

acm4_embed(packages.inc autotools/advice/packages.txt)
acm4_library(tools -O1 autotools/autoheader autotools/aclocal autotools/libtoolize autotools/advice
             autotools/autoreconf autotools/launcher autotools/toolchain verify workspace
             USES acm4_automake acm4_syntax)
target_link_libraries(acm4_tools PRIVATE acm4::md nlohmann_json::nlohmann_json)

file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/rules/*.md)
acm4_embed(pages.inc ${pages})
acm4_embed(advice.inc lint/advice.txt)
acm4_embed(common_warnings.inc lint/common_warnings.txt)
acm4_embed(standard_functions.inc lint/standard_functions.txt)
acm4_library(lint -O1 lint lint/model lint/rules USES acm4_tools acm4_provenance)
target_link_libraries(acm4_lint PRIVATE Boost::program_options)

# m4sugar is built in as frozen state, which our own engine makes from m4sugar/ and dialect.m4.
add_executable(acm4_freeze_library EXCLUDE_FROM_ALL dialect/generator/freeze_library.cpp)
target_link_libraries(acm4_freeze_library PRIVATE acm4_m4)
file(GLOB m4sugar CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/m4sugar/*.m4)
add_custom_command(
  OUTPUT built_in.cpp
  COMMAND ${ACM4_FREEZER} ${CMAKE_CURRENT_BINARY_DIR}/built_in.cpp
  DEPENDS ${ACM4_FREEZER} ${m4sugar} dialect/dialect.m4
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  COMMENT "Freezing m4sugar"
  VERBATIM)

set(commit ${CMAKE_CURRENT_BINARY_DIR}/commit.cpp)
add_custom_target(acm4_commit BYPRODUCTS ${commit} VERBATIM
                  COMMAND ${CMAKE_COMMAND} -DSOURCES=${PROJECT_SOURCE_DIR} -DOUTPUT=${commit}
                          -P ${CMAKE_CURRENT_SOURCE_DIR}/cli/commit.cmake)

set(generated ${CMAKE_CURRENT_BINARY_DIR}/built_in.cpp ${commit})
set_source_files_properties(${generated} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
acm4_library(cli -Og inspect upgrade lsp dialect gnu_m4 cli SOURCES ${generated} USES acm4_lint)
add_dependencies(acm4_cli acm4_commit)
target_link_libraries(acm4_cli PRIVATE nlohmann_json::nlohmann_json)
if(ACM4_LINE_EDITOR)
  target_sources(acm4_cli PRIVATE dialect/editors/libedit.cpp)
  target_link_libraries(acm4_cli PRIVATE acm4::edit)
else()
  target_sources(acm4_cli PRIVATE dialect/editors/plain.cpp)
endif()
