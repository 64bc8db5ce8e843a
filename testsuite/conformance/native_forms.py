"""native_forms.py UNIT_M4 VERSION: each native form knows that version's macro library.

A form that does not would give the same bytes, only more slowly, so no comparison could tell.
"""

import sys

from harness import environment, must
from installations import installation

if __name__ == "__main__":
    must([sys.argv[1], "--run_test=fast_paths/each_native_form_knows_the_library"],
         env=environment(AC_MACRODIR=installation(sys.argv[2]).library))
