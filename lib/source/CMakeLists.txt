file(GLOB sources CONFIGURE_DEPENDS *.cpp)
acm4_library(source ${sources})
