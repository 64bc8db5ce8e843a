# GNU's drivers and projects' own scripts under acm4-with.
acm4_python_test(with.launcher test_command.py Launcher)

# acm4_with_test(NAME METHOD [LABELS LABELS...])
function(acm4_with_test name method)
  acm4_python_test(with.${name} test_command.py Autoreconf.${method} ${ARGN})
endfunction()

acm4_with_test(small_project test_a_small_project_gets_gnus_tree)
acm4_with_test(old_library test_autoreconf_269_gives_its_own_tree)
acm4_with_test(runs_at_once test_runs_that_overlap_leave_whole_files_and_no_others)
acm4_with_test(life_of_a_project test_a_project_passes_distcheck_and_rebuilds_after_an_edit)
acm4_with_test(old_names test_the_names_of_269_choose_that_version)
acm4_with_test(make_settles test_make_settles_after_one_rebuild)
acm4_with_test(precious_variables test_precious_variables_keep_no_trace_of_acm4)
acm4_with_test(gnu_bootstrap test_gnus_bootstrap_tools_give_the_same_tree)
acm4_with_test(x_server test_the_x_server_gets_gnus_tree LABELS full)
