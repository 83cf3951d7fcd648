// Linked before all other objects, since Apple's linker runs initializers in that order whatever
// their priority. The rest of the harness comes last, so that the solution's sanitized copy of an
// inline function is the one that is kept.

#include "runner/start.hpp"

[[gnu::constructor(101)]] static void start_first() { assay::start_program(); }
