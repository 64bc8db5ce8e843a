lib_LTLIBRARIES = libgreet.la
libgreet_la_SOURCES = greeting.c
bin_PROGRAMS = greet
greet_LDADD = libgreet.la
TESTS = greet
