# Hooks for pre-commit. They run the acm4-lint that is on PATH.
- id: acm4-lint
  name: acm4-lint
  description: Find faults in m4 and Autoconf files
  entry: acm4-lint --force-exclude
  language: system
  files: '(\.(ac|as|at|m4|m4sh)|(^|/)configure\.in)$'
  exclude: '(^|/)(aclocal|libtool|lt(argz|dl|options|sugar|version|~obsolete))\.m4$'
- id: acm4-lint-fix
  name: acm4-lint --fix
  description: Apply the fixes that stand a check, and report what is left
  entry: acm4-lint --force-exclude --fix
  language: system
  files: '(\.(ac|as|at|m4|m4sh)|(^|/)configure\.in)$'
  exclude: '(^|/)(aclocal|libtool|lt(argz|dl|options|sugar|version|~obsolete))\.m4$'
