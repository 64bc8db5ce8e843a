# The static build has only those libraries that the program needs.
if(ACM4_LIBRARY_SOURCES)
  return()
endif()
find_package(Boost 1.74 CONFIG REQUIRED COMPONENTS unit_test_framework)

add_custom_target(unit_tests)
add_library(unit_main OBJECT main.cpp)
target_link_libraries(unit_main PUBLIC Boost::unit_test_framework)

# acm4_unit_tests(NAME TARGETS...): the *.cpp of the current folder, as the program unit_NAME.
function(acm4_unit_tests name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_executable(unit_${name} ${sources})
  target_link_libraries(unit_${name} PRIVATE unit_main ${ARGN})
  target_include_directories(unit_${name} PRIVATE ${PROJECT_SOURCE_DIR}/testsuite/unit)
  target_compile_definitions(unit_${name} PRIVATE ACM4_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  target_compile_options(unit_${name} PRIVATE -O0) # Test bodies gain nothing from the optimiser.
  add_dependencies(unit_tests unit_${name})
  add_test(NAME unit.${name} COMMAND unit_${name})
  set_tests_properties(unit.${name} PROPERTIES LABELS unit)
endfunction()

acm4_add_folders()
