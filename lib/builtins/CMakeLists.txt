file(GLOB sources CONFIGURE_DEPENDS *.cpp)
acm4_library(builtins ${sources} USES acm4_engine)
