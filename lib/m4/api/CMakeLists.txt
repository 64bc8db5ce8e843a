# The installed library is one archive, so that the layers inside it are no promise.
add_library(acm4_api STATIC processor.cpp ${PROJECT_SOURCE_DIR}/lib/diagnostics/gnu_form.cpp
            $<TARGET_OBJECTS:acm4_m4> $<TARGET_OBJECTS:acm4_host> $<TARGET_OBJECTS:acm4_fast>
            $<TARGET_OBJECTS:acm4_builtins> $<TARGET_OBJECTS:acm4_core>
            $<TARGET_OBJECTS:acm4_regex> $<TARGET_OBJECTS:acm4_base>)
set_target_properties(acm4_api PROPERTIES OUTPUT_NAME acm4 EXPORT_NAME acm4
                                          POSITION_INDEPENDENT_CODE ON)
target_compile_options(acm4_api PRIVATE $<$<CONFIG:Release>:-Og>)
target_compile_features(acm4_api PUBLIC cxx_std_20)
target_include_directories(acm4_api PRIVATE ${PROJECT_SOURCE_DIR}/lib
                           PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
# Boost is no part of the library's interface, so its users need not find it.
target_include_directories(acm4_api SYSTEM PRIVATE
                           $<TARGET_PROPERTY:Boost::headers,INTERFACE_INCLUDE_DIRECTORIES>)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/acm4)
install(TARGETS acm4_api EXPORT acm4 INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/ TYPE INCLUDE)
install(EXPORT acm4 FILE acm4-config.cmake NAMESPACE acm4:: DESTINATION ${package_folder})

include(CMakePackageConfigHelpers)
write_basic_package_version_file(acm4-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/acm4-config-version.cmake DESTINATION ${package_folder})

# The paths are relative, so that an installed tree can be moved.
file(RELATIVE_PATH pkgconfig_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
file(RELATIVE_PATH prefix_to_lib ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_LIBDIR})
file(RELATIVE_PATH prefix_to_include ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
string(REGEX REPLACE "/$" "" pkgconfig_to_prefix ${pkgconfig_to_prefix})
configure_file(acm4.pc.in acm4.pc @ONLY)
install(FILES ${CMAKE_CURRENT_BINARY_DIR}/acm4.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
