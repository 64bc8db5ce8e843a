file(GLOB sources CONFIGURE_DEPENDS *.cpp)
acm4_library(report ${sources} USES acm4_source)
target_link_libraries(acm4_report PRIVATE $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
