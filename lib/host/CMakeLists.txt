file(GLOB sources CONFIGURE_DEPENDS *.cpp)
acm4_library(host ${sources} USES acm4_source $<TARGET_NAME_IF_EXISTS:acm4_engine>)
