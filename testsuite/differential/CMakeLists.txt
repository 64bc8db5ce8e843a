# acm4_differential_test(KIND COUNT LONG_COUNT): so many seeded programs in CI, and with --full.
function(acm4_differential_test kind count long_count)
  if(ACM4_SANITIZE)
    math(EXPR count "${count} / 4") # Each run is several times slower there.
  endif()
  acm4_python_test(differential.${kind} compare.py ${kind} 1 ${count})
  acm4_python_test(differential.${kind}.long compare.py ${kind} 1000 ${long_count} LABELS full)
endfunction()

acm4_differential_test(m4 600 6000)
acm4_differential_test(delimiters 500 10000)
acm4_differential_test(autoconf 150 2000)
acm4_differential_test(regex 100 5000)
