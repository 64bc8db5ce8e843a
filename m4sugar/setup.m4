# The start and the end of a script.

# m4_init: forbids m4sugar's own names in the output, discards text until the script
# chooses a diversion, and has the stack of diversions checked at the end.
m4_define([m4_init],
[m4_pattern_forbid([^_?m4_])m4_pattern_forbid([^dnl$])dnl
m4_divert([KILL])m4_wrap([_m4_check_levels()])])

m4_define([_m4_check_levels],
[m4_ifdef([_m4_level_return],
  [m4_fatal([m4_init: unbalanced m4_divert_push:
]m4_divert_stack)])m4_divert([KILL])])
