# The library is built in as frozen state, which our own engine makes from m4sugar/ and dialect.m4.
add_executable(acm4_freeze_library freeze_library.cpp)
target_link_libraries(acm4_freeze_library PRIVATE acm4_host acm4_builtins acm4_engine)

file(GLOB library CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/m4sugar/*.m4)
add_custom_command(
  OUTPUT built_in.cpp
  COMMAND acm4_freeze_library ${CMAKE_CURRENT_BINARY_DIR}/built_in.cpp
  DEPENDS acm4_freeze_library ${library} dialect.m4
  WORKING_DIRECTORY ${PROJECT_SOURCE_DIR}
  COMMENT "Freezing m4sugar"
  VERBATIM)

acm4_library(dialect command.cpp start.cpp terminal.cpp ${CMAKE_CURRENT_BINARY_DIR}/built_in.cpp
             USES acm4_inspect)
