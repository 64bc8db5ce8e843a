# Warnings, errors, and the patterns that must not reach the output.

# m4_location: FILE:LINE of the input.
m4_define([m4_location], [__file__:__line__])

# m4_errprintn(MESSAGE): MESSAGE and a newline, on standard error.
m4_define([m4_errprintn], [m4_errprint([$1
])])

# m4_warning(MESSAGE): a warning that has no category and cannot be turned off.
m4_define([m4_warning], [m4_errprintn(m4_location[: warning: $1])])

# m4_fatal(MESSAGE, [STATUS = 1]): reports an error and ends the run.
m4_define([m4_fatal],
[m4_errprintn(m4_location[: error: $1
]m4_expansion_stack)m4_exit(m4_if([$2], [], [1], [$2]))])

# m4_assert(EXPRESSION, [STATUS = 1]): an error if EXPRESSION is zero.
m4_define([m4_assert],
[m4_if(m4_eval([$1]), [0], [m4_fatal([assert failed: $1], [$2])])])

# m4_warn(CATEGORY, MESSAGE): a warning that the user can turn on and off.
m4_define([m4_warn],
[_m4_warn([$1], [$2], m4_ifdef([_m4_active], [m4_expansion_stack]))])

# _m4_warn(CATEGORY, MESSAGE, STACK): the driver traces it, and prints the warning.
m4_define([_m4_warn])

# m4_expansion_stack: a line for each m4_defun macro that is being expanded,
# innermost first, and a last one for the place in the input.
m4_define([m4_expansion_stack],
[m4_stack_foreach_sep_lifo([_m4_active], [_m4_stack_line(], [)])m4_location[: the top level]])
m4_define([_m4_stack_line],
[m4_ifdef([m4_location($1)], [_m4_defn([m4_location($1)])[: ]])[$1 is expanded from...
]])

# m4_pattern_forbid(PATTERN, [MESSAGE]): words of the output that match are
# errors.  The driver traces this macro and does the work.
m4_define([m4_pattern_forbid])

# m4_pattern_allow(PATTERN): exempts the words that match.
m4_define([m4_pattern_allow])

# _m4_too_few(CALLER, COUNT, [ARGUMENT]): the error for a short argument list.
m4_define([_m4_too_few],
[m4_fatal([$1: too few arguments: $2]m4_if([$2], [0], [], [[: $3]]))])
