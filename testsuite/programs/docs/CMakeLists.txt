# The manual's examples give what it says.
foreach(page acm4 acm4-lint acm4-verify inspecting m4sugar quoting upgrading)
  acm4_python_test(docs.${page} examples.py ${page}.md)
endforeach()
acm4_python_test(docs.m4sugar.gnu examples.py m4sugar.md gnu LABELS full)
