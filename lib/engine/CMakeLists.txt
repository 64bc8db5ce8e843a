file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
acm4_library(engine ${sources} USES acm4_source Boost::headers)

option(ACM4_PORTABLE_SCAN "Scan a byte at a time, as on a processor without SSE2" OFF)
if(ACM4_PORTABLE_SCAN)
  target_compile_definitions(acm4_engine PUBLIC ACM4_PORTABLE_SCAN)
endif()
