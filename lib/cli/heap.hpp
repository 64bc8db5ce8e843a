// The C library's heap, set up for a short run that touches several megabytes.
#pragma once

namespace acm4 {

// Asks for huge pages for all but the start of the heap. Page faults are otherwise a sixth of the
// time of a `configure.ac`. For a program's main(); it does nothing where it cannot.
void prepare_heap();

// For a server, whose next job needs the same memory again, and would fault on each page anew.
void keep_freed_memory();

}  // namespace acm4
