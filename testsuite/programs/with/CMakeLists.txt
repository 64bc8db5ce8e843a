# GNU's drivers and projects' own scripts under acm4-with.
acm4_python_test(with.launcher test_command.py Launcher)
foreach(test small_project old_library runs_at_once life_of_a_project old_names make_settles
             precious_variables gnu_bootstrap)
  acm4_python_test(with.${test} test_command.py Autoreconf.test_${test})
endforeach()
acm4_python_test(with.x_server test_command.py Autoreconf.test_x_server LABELS full)
