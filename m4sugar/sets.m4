# Sets of strings.  A set is three kinds of macro:
#
#   _m4_entries([SET])        a stack of the values, in the order of their arrival
#   _m4_entry([SET],[VALUE])  1 for a member; 0 for a value that was removed but is
#                             still in the stack, which the next full walk drops
#   _m4_members([SET])        how many members there are

# m4_set_size(SET): how many members SET has.
m4_define([m4_set_size],
[m4_ifdef([_m4_members([$1])], [m4_indir([_m4_members([$1])])], [0])])
m4_define([_m4_set_resize], [m4_define([_m4_members([$1])], $2(m4_set_size([$1])))])

# m4_set_empty(SET, [IF-EMPTY], [IF-NOT])
m4_define([m4_set_empty], [m4_if(m4_set_size([$1]), [0], [$2], [$3])])

# m4_set_contains(SET, VALUE, [IF-PRESENT], [IF-ABSENT])
m4_define([m4_set_contains],
[m4_if(m4_ifdef([_m4_entry([$1],[$2])], [_m4_defn([_m4_entry([$1],[$2])])]), [1], [$3], [$4])])

# m4_set_add(SET, VALUE, [IF-NEW], [IF-PRESENT]): makes VALUE a member.
m4_define([m4_set_add], [m4_set_contains([$1], [$2], [$4], [_m4_set_admit([$1], [$2])$3])])
m4_define([_m4_set_admit],
[m4_ifdef([_m4_entry([$1],[$2])], [], [m4_pushdef([_m4_entries([$1])], [$2])])dnl
m4_define([_m4_entry([$1],[$2])], [1])_m4_set_resize([$1], [m4_incr])])

# m4_set_add_all(SET, VALUE...): makes each VALUE a member.
m4_define([m4_set_add_all],
[m4_if(m4_eval([$# < 2]), [1], [], [_m4_each([m4_set_add([$1],], [)], [], m4_shift($@))])])

# m4_set_remove(SET, VALUE, [IF-PRESENT], [IF-ABSENT]): takes VALUE out.
m4_define([m4_set_remove],
[m4_set_contains([$1], [$2], [_m4_set_expel([$1], [$2])$3], [$4])])
m4_define([_m4_set_expel],
[m4_if(_m4_defn([_m4_entries([$1])]), [$2], [_m4_set_forget_top([$1], [$2])],
  [m4_define([_m4_entry([$1],[$2])], [0])])_m4_set_resize([$1], [m4_decr])])
m4_define([_m4_set_forget_top],
[_m4_undefine([_m4_entry([$1],[$2])])_m4_popdef([_m4_entries([$1])])])

# _m4_set_drain(SET): empties SET, and gives `,[MEMBER]' for each, newest first.
m4_define([_m4_set_drain],
[m4_ifdef([_m4_entries([$1])],
  [_m4_set_drain_top([$1], _m4_defn([_m4_entries([$1])]))_m4_set_drain([$1])],
  [_m4_undefine([_m4_members([$1])])])])
m4_define([_m4_set_drain_top],
[m4_set_contains([$1], [$2], [,[$2]])_m4_set_forget_top([$1], [$2])])

# m4_set_delete(SET): takes all members out.
m4_define([m4_set_delete], [m4_ignore(_m4_set_drain([$1]))])

# m4_set_dump(SET, [SEPARATOR]): the members, newest first, as one string.  It
# leaves SET empty.
m4_define([m4_set_dump], [m4_joinall([[$2]]_m4_set_drain([$1]))])

# m4_set_listc(SET): `,[MEMBER]' for each member, oldest first.
m4_define([m4_set_listc],
[_m4_oldest_first([_m4_entries([$1])],
  [_m4_set_list_top([$1], _m4_defn([_m4_entries([$1])]))])])
m4_define([_m4_set_list_top],
[m4_set_contains([$1], [$2], [,[$2]], [_m4_set_forget_top([$1], [$2])])])

# m4_set_list(SET): the members as arguments.
m4_define([m4_set_list], [m4_set_empty([$1], [], [m4_shift(m4_set_listc([$1]))])])

# m4_set_contents(SET, [SEPARATOR]): the members, oldest first, as one string.
m4_define([m4_set_contents], [m4_joinall([[$2]]m4_set_listc([$1]))])

# m4_set_map_sep(SET, [PRE], [POST], [SEPARATOR]): expands PRE[MEMBER]POST for each
# member, and SEPARATOR between them.
m4_define([m4_set_map_sep],
[m4_map_args_sep([$2], [$3], [$4]m4_set_listc([$1]))_m4_set_prune([$1])])

# _m4_set_prune(SET): forgets the values that were removed.
m4_define([_m4_set_prune], [m4_ignore(m4_set_listc([$1]))])

# m4_set_map(SET, MACRO): calls MACRO with each member.
m4_define([m4_set_map], [m4_set_map_sep([$1], [$2(], [)])])

# m4_set_foreach(SET, VARIABLE, BODY): expands BODY with VARIABLE defined as each
# member.
m4_define([m4_set_foreach], [_m4_bind_each([$2], [$3]m4_set_listc([$1]))_m4_set_prune([$1])])

# _m4_set_sieve(SET, SIDE, [VALUE...]): `,[VALUE]' for each VALUE that is on that
# SIDE of SET, which is `inside' or `outside'.
m4_define([_m4_set_sieve],
[m4_if([$#], [2], [],
  [m4_if(m4_set_contains([$1], [$3], [[inside]], [[outside]]), [$2], [,[$3]])dnl
m4_if([$#], [3], [], [_m4_set_sieve([$1], [$2], m4_shift3($@))])])])

# m4_set_difference(A, B): `,[MEMBER]' for each member of A that is not in B.
m4_define([m4_set_difference], [_m4_set_sieve([$2], [outside]m4_set_listc([$1]))])

# m4_set_intersection(A, B): `,[MEMBER]' for each member of both sets, in the order
# of the smaller one.
m4_define([m4_set_intersection], [_m4_set_shared(_m4_set_by_size($@))])
m4_define([_m4_set_shared], [_m4_set_sieve([$2], [inside]m4_set_listc([$1]))])

# _m4_set_by_size(A, B): the two names as arguments, the smaller set's first.
m4_define([_m4_set_by_size],
[m4_if(m4_min(m4_set_size([$1]), m4_set_size([$2])), m4_set_size([$1]),
  [[$1], [$2]], [[$2], [$1]])])

# m4_set_union(A, B): `,[MEMBER]' for each member of either set.  Both are poured
# into a third set, which drops the repeats.
m4_define([m4_set_union],
[m4_set_add_all([_m4_pool]m4_set_listc([$1])m4_set_listc([$2]))dnl
m4_set_listc([_m4_pool])m4_set_delete([_m4_pool])])
