# acm4-m4 beside GNU m4.
acm4_python_test(m4.manual manual.py)
acm4_python_test(m4.manual.plain manual.py --plain)

# acm4_differential_test(KIND COUNT LONG_COUNT): so many seeded programs in CI, and with --full.
function(acm4_differential_test kind count long_count)
  if(ACM4_SANITIZE)
    math(EXPR count "${count} / 4") # Each run is several times slower there.
  endif()
  acm4_python_test(m4.differential.${kind} differential.py ${kind} 1 ${count})
  acm4_python_test(m4.differential.${kind}.long differential.py ${kind} 1000 ${long_count}
                   LABELS full)
endfunction()

acm4_differential_test(m4 600 6000)
acm4_differential_test(delimiters 500 10000)
acm4_differential_test(autoconf 150 2000)
acm4_differential_test(regex 100 5000)

# acm4_m4_user_test(NAME METHOD [LABELS LABELS...])
function(acm4_m4_user_test name method)
  acm4_python_test(m4.users.${name} test_users.py M4Users.${method} ${ARGN})
endfunction()

acm4_m4_user_test(autom4te test_autom4te_gives_the_same_files_and_traces)
acm4_m4_user_test(libtoolize test_libtoolize_copies_the_same_files)
acm4_m4_user_test(bison test_bison_writes_the_same_parsers)
acm4_m4_user_test(flex test_flex_writes_the_same_scanners)
acm4_m4_user_test(sendmail test_sendmail_gets_the_same_configurations)
acm4_m4_user_test(probe test_autoconfs_probe_accepts_our_m4)
acm4_m4_user_test(selinux test_selinux_gets_the_same_policy LABELS full)
