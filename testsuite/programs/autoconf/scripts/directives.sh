#!/bin/bash
# Forbidden words on the lines of the C preprocessor, where `#` starts no comment.
cat >in.m4 <<'EOF'
m4_init[]m4_divert([])dnl
#if m4_a
#ifdef m4_b
#ifndef m4_c # m4_d
#include<m4_e>
#endif/* m4_f */
#define m4_g
# if m4_h
#	include m4_i
#elif m4_j
#elifdef m4_k
#elifndef m4_l
#else m4_m
#undef m4_n
#iffy m4_o
#include_next m4_p
 #if m4_q
#@&t@if m4_r
@&t@#if m4_s
#if@&t@x m4_t
@%:@if m4_[]u
EOF
autom4te -l m4sugar in.m4 2>&1 >/dev/null | sort
echo "status ${PIPESTATUS[0]}"
