"""native_forms.py UNIT_AUTOM4TE VERSION: each native form knows that version's library, and runs.

A form that does not would give the same bytes, only more slowly, so no comparison could tell.
"""

import sys

from harness import environment, must
from installations import installation

if __name__ == "__main__":
    must([sys.argv[1], "--run_test=native_forms"],
         env=environment(AC_MACRODIR=installation(sys.argv[2]).library))
