file(GLOB sources CONFIGURE_DEPENDS *.cpp)
acm4_library(cli ${sources})
target_link_libraries(acm4_cli PRIVATE Boost::program_options)

# spdlog and fmt are used as headers: two more shared libraries would slow every start.
target_include_directories(acm4_cli SYSTEM PRIVATE
                           $<TARGET_PROPERTY:spdlog::spdlog,INTERFACE_INCLUDE_DIRECTORIES>)
set_source_files_properties(log.cpp PROPERTIES
                            COMPILE_DEFINITIONS "SPDLOG_FMT_EXTERNAL;FMT_HEADER_ONLY"
                            COMPILE_OPTIONS $<$<CONFIG:Release>:-Os>)
set_source_files_properties(version.cpp PROPERTIES
                            COMPILE_DEFINITIONS ACM4_VERSION="${PROJECT_VERSION}")
