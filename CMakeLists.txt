cmake_minimum_required(VERSION 3.22)
project(acm4 VERSION 0.1.0 DESCRIPTION "A fast m4 processor for people who use Autoconf" LANGUAGES CXX)

option(BUILD_TESTING "Build the tests" ON)
option(ACM4_WERROR "Treat compiler warnings as errors" OFF)
option(ACM4_STATIC_RUNTIME "Link Boost and the C++ runtime statically, for a fast start" ON)
option(ACM4_SANITIZE "Build with ASan, UBSan and libFuzzer, which takes Clang" OFF)
option(ACM4_LINE_EDITOR "Give the prompt editing, history and completion, which takes libedit" ON)
option(ACM4_POSIX_ONLY "Use only what every Unix has, on Linux too" OFF)
option(ACM4_BUILD_SOON "Optimise only the inner loops, which shortens a build with the sanitizers" OFF)
set(ACM4_FREEZER acm4_freeze_library CACHE STRING
    "For a cross build, the path of lib/acm4_freeze_library in a build for this machine")
# Most of the time for a small file goes to its headers, which a unity build reads only once.
option(CMAKE_UNITY_BUILD "Compile the files of each library as one" ON)
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(GNUInstallDirs)

# -O3, -march=x86-64-v3 and a profile-guided build each gain 3% at most.
add_compile_options(-Wall -Wextra -Wconversion -ffunction-sections -fdata-sections
                    $<$<CONFIG:Release>:-O2> $<$<BOOL:${ACM4_WERROR}>:-Werror>)
# GCC collects its garbage less often with this, which saves a tenth of the time for a large unit.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-expand=400>)
if(ACM4_SANITIZE)
  add_compile_options(-fsanitize=address,undefined,fuzzer-no-link -fno-sanitize-recover=all
                      -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS -DACM4_SANITIZE)
  add_link_options(-fsanitize=address,undefined)
  set(ACM4_STATIC_RUNTIME OFF)
endif()

find_package(Threads REQUIRED)
if(ACM4_LIBRARY_SOURCES)
  include(tools/static/libraries.cmake)
else()
  include(lib/libraries.cmake)
endif()

add_custom_target(programs)

# acm4_add_folders(): every folder below the current one that has a CMakeLists.txt.
function(acm4_add_folders)
  file(GLOB lists CONFIGURE_DEPENDS */CMakeLists.txt)
  foreach(list IN LISTS lists)
    get_filename_component(folder ${list} DIRECTORY)
    add_subdirectory(${folder})
  endforeach()
endfunction()

add_subdirectory(lib)
add_subdirectory(tools)
include(tools/packaging.cmake)
if(BUILD_TESTING)
  enable_testing()
  add_subdirectory(testsuite)
endif()
