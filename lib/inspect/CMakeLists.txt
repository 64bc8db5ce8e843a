file(GLOB sources CONFIGURE_DEPENDS *.cpp)
acm4_library(inspect ${sources} USES acm4_autoconf acm4_report acm4_syntax)
target_link_libraries(acm4_inspect PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
