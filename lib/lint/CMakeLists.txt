include(${PROJECT_SOURCE_DIR}/lib/syntax/embed.cmake)
file(GLOB pages CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/rules/*.md)
acm4_embed(${CMAKE_CURRENT_BINARY_DIR}/pages.inc ${pages})
acm4_embed(${CMAKE_CURRENT_BINARY_DIR}/advice.inc ${CMAKE_CURRENT_SOURCE_DIR}/advice.txt)

file(GLOB sources CONFIGURE_DEPENDS *.cpp rules/*.cpp)
acm4_library(lint ${sources} USES acm4_report acm4_syntax acm4_autoconf acm4_host acm4_builtins
             acm4_engine)
target_include_directories(acm4_lint PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_link_libraries(acm4_lint PRIVATE Boost::program_options)
