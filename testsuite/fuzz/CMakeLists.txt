add_custom_target(fuzz_targets)
add_library(fuzz_support OBJECT target.cpp $<$<NOT:$<BOOL:${ACM4_SANITIZE}>>:replay.cpp>)
target_link_libraries(fuzz_support PUBLIC acm4_m4)

# acm4_fuzz_target(NAME TARGETS...): NAME.cpp, with a test that tries the files in inputs/NAME.
function(acm4_fuzz_target name)
  add_executable(fuzz_${name} ${name}.cpp)
  target_link_libraries(fuzz_${name} PRIVATE fuzz_support ${ARGN})
  add_dependencies(fuzz_targets fuzz_${name})
  file(GLOB inputs CONFIGURE_DEPENDS inputs/${name}/*)
  add_test(NAME fuzz.${name} COMMAND fuzz_${name} ${inputs})
  set_tests_properties(fuzz.${name} PROPERTIES LABELS fuzz TIMEOUT 300)
  if(ACM4_SANITIZE)
    target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
    string(REPLACE ";" "," inputs "${inputs}")
    add_test(NAME fuzz.${name}.seeded
             COMMAND fuzz_${name} -seed=1 -runs=3000 -max_total_time=20 -max_len=512
                     -seed_inputs=${inputs} -dict=${CMAKE_CURRENT_SOURCE_DIR}/words.dict
                     -verbosity=0 -print_funcs=0)
    set_tests_properties(fuzz.${name}.seeded PROPERTIES LABELS fuzz)
  endif()
endfunction()

acm4_fuzz_target(engine)
acm4_fuzz_target(frozen)
acm4_fuzz_target(eval)
acm4_fuzz_target(format)
acm4_fuzz_target(regex)
acm4_fuzz_target(trace_format acm4_autom4te)
acm4_fuzz_target(languages acm4_autom4te)
acm4_fuzz_target(lint acm4_lint)
acm4_fuzz_target(messages acm4_cli)
acm4_fuzz_target(makefile acm4_automake)
target_include_directories(fuzz_makefile PRIVATE ../unit)
