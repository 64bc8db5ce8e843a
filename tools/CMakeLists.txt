# The program `acm4` also has the name acm4-TOOL for each of these.
set(ACM4_TOOLS aclocal autoconf autoheader autom4te automake autoreconf libtoolize lint lsp m4 toolchain verify with)

add_subdirectory(acm4)
# The program writes these scripts itself, so it has to run here.
if(NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR)
  add_subdirectory(completion)
endif()
