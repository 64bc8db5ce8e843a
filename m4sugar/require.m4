# Macros that depend on each other.
#
# The text of a required macro must come before that of the outermost macro which led
# to it.  So the outermost m4_defun macro writes into a draft, the diversion GROW, and
# each m4_require opens another draft, one number lower.  A draft that is complete
# moves to the diversion where the outermost macro was called.  Prerequisites are
# complete first, so they land first.
#
#   _m4_active          a stack of the m4_defun macros that are being expanded
#   _m4_busy(NAME)      defined while NAME is one of them
#   _m4_wanted          a stack of the names that are being required
#   _m4_divert_dump     where complete drafts go; empty outside any m4_defun macro.
#                       Autoconf's other layers read it
#   _m4_draft           a stack of the serial numbers of the open drafts
#   _m4_draft_open(N)   defined while draft N is open
#   _m4_draft_number    a stack of their diversions
#   m4_provide(NAME)    defined once NAME has been expanded, as the draft that first
#                       took it, or as 0 if its place no longer matters

m4_define([_m4_divert_dump])
m4_define([_m4_wanted])
m4_define([_m4_draft], [0])
m4_define([_m4_drafts_made], [0])

# _m4_draft_begin(DIVERSION) and _m4_draft_end(DIVERSION, DESTINATION)
m4_define([_m4_draft_begin],
[m4_divert_push([$1], [quiet])m4_pushdef([_m4_draft_number], m4_divnum)dnl
m4_define([_m4_drafts_made], m4_incr(_m4_drafts_made))dnl
m4_pushdef([_m4_draft], _m4_drafts_made)m4_define([_m4_draft_open(]_m4_draft[)])])
m4_define([_m4_draft_end],
[m4_divert_pop([$1])_m4_draft_move(_m4_draft_number, [$2], m4_divnum)dnl
_m4_undefine([_m4_draft_open(]_m4_draft[)])_m4_popdef([_m4_draft], [_m4_draft_number])])
m4_define([_m4_draft_move], [_m4_switch([$2])_m4_flush([$1])_m4_switch([$3])])

# _m4_enter(NAME) and _m4_leave(NAME) stand around the body of an m4_defun macro.
m4_define([_m4_enter],
[m4_ifdef([_m4_active], [],
  [m4_define([_m4_divert_dump], m4_divnum)_m4_draft_begin([GROW])])dnl
m4_pushdef([_m4_active], [$1])m4_pushdef([_m4_busy($1)])])
m4_define([_m4_leave],
[_m4_popdef([_m4_active], [_m4_busy($1)])m4_ifdef([_m4_active], [],
  [_m4_draft_end([GROW], _m4_divert_dump)m4_define([_m4_divert_dump])])m4_provide([$1])])

m4_define([_m4_note_location], [m4_define([m4_location($1)], m4_location)])

# _m4_framed(BODY): the definition of an m4_defun macro, quoted.
m4_define([_m4_framed], [[_m4_enter(]m4_dquote([$][0])[)$1[]_m4_leave(]m4_dquote([$][0])[)]])

# m4_defun(NAME, BODY): defines a macro that can require others, and be required.
m4_define([m4_defun], [_m4_note_location([$1])m4_define([$1], _m4_framed([$2]))])

# m4_defun_init(NAME, FIRST-TIME, BODY): the first call expands FIRST-TIME and BODY as
# an m4_defun macro does, and leaves a plain macro with only BODY.
m4_define([m4_defun_init],
[m4_define([_m4_plain($1)], [$3[]])dnl
m4_defun([$1], [$2[]m4_define(]m4_dquote([$][0])[, _m4_defn([_m4_plain($1)]))$3])])

# m4_defun_once(NAME, BODY): a macro that is expanded at most once, ahead of the
# m4_defun macro that calls it.
m4_define([m4_defun_once],
[_m4_note_location([$1])m4_define([$1], [_m4_once([$1], [$2])])])
m4_define([_m4_once],
[m4_define([$1])m4_if(m4_ifdef([_m4_active], [+]), [], [_m4_enter([$1])$2[]_m4_leave([$1])],
  _m4_defn([_m4_wanted]), [$1], [$2[]_m4_settle([$1])],
  [_m4_hoist([$1], [$2[]_m4_settle([$1])], _m4_divert_dump)])])

# m4_provide(NAME): records that NAME has been expanded.
m4_define([m4_provide], [m4_provide_if([$1], [], [m4_define([m4_provide($1)], _m4_draft)])])

# _m4_settle(NAME): provides NAME for text that lands ahead of all open drafts.
m4_define([_m4_settle], [m4_define([m4_provide($1)], [0])])

# _m4_standing(NAME): `new' if NAME is not provided; `late' if its text is in a draft
# that will land after the current one; or else `met'.
m4_define([_m4_standing],
[m4_ifdef([m4_provide($1)], [_m4_standing_of(_m4_defn([m4_provide($1)]))], [[new]])])
m4_define([_m4_standing_of],
[m4_if([$1], _m4_draft, [[met]], [m4_ifdef([_m4_draft_open($1)], [[late]], [[met]])])])

# m4_provide_if(NAME, [IF-PROVIDED], [IF-NOT])
m4_define([m4_provide_if], [m4_ifdef([m4_provide($1)], [$2], [$3])])

# m4_before(THIS, OTHER): warns if OTHER has been expanded already.
m4_define([m4_before],
[m4_provide_if([$2], [m4_warn([syntax], [$2 was called before $1])])])

# m4_expand_once(TEXT, [WITNESS = TEXT]): expands TEXT unless WITNESS is provided, and
# provides it.
m4_define([m4_expand_once], [_m4_unless_provided(m4_default_quoted([$2], [$1]), [$1])])
m4_define([_m4_unless_provided], [m4_provide_if([$1], [], [m4_provide([$1])$2])])

# m4_require(NAME, [TEXT = NAME]): unless NAME is provided, expands TEXT ahead of the
# outermost m4_defun macro.
m4_define([m4_require],
[_m4_check_request([$0], [$1])m4_case(_m4_standing([$1]), [met], [],
  [new], [_m4_hoist([$1], [$2], _m4_divert_dump)],
  [m4_warn([syntax], [$0: `$1' was expanded before it was required
]_m4_defn([_m4_ordering_help]))_m4_settle([$1])_m4_hoist([$1], [$2], _m4_divert_dump)])])
m4_define([_m4_ordering_help],
[https://www.gnu.org/software/autoconf/manual/autoconf.html#Expanded-Before-Required])

# m4_divert_require(DIVERSION, NAME, [TEXT = NAME]): the same, into DIVERSION.
m4_define([m4_divert_require],
[_m4_check_request([$0], [$2])m4_provide_if([$2], [],
  [_m4_hoist([$2], [$3], _m4_divert([$1], [quiet]))])])

# _m4_check_request(CALLER, NAME)
m4_define([_m4_check_request],
[m4_ifdef([_m4_busy($2)], [m4_fatal([$1: circular dependency of $2])])dnl
m4_ifdef([_m4_active], [], [m4_fatal([$1($2): cannot be used outside of an ]m4_bmatch([$1],
  [^AC_], [[AC_DEFUN]], [[m4_defun]])['d macro])])])

# _m4_hoist(NAME, TEXT, DESTINATION)
m4_define([_m4_hoist], [_m4_hoist_through(m4_decr(_m4_draft_number), $@)])
m4_define([_m4_hoist_through],
[_m4_draft_begin([$1])m4_pushdef([_m4_wanted], [$2])m4_default([$3], [$2])
_m4_popdef([_m4_wanted])m4_provide_if([$2], [], [m4_ifdef([m4_require_silent_probe], [],
  [m4_warn([syntax], [$2 is m4_require'd but not m4_defun'd])])])_m4_draft_end([$1], [$4])])
