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

foreach(user autom4te libtoolize bison flex sendmail probe)
  acm4_python_test(m4.users.${user} test_users.py M4Users.test_${user})
endforeach()
acm4_python_test(m4.users.selinux test_users.py M4Users.test_selinux LABELS full)
