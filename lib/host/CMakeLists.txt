file(GLOB sources CONFIGURE_DEPENDS *.cpp)
acm4_library(host ${sources} USES acm4_source acm4_engine)
