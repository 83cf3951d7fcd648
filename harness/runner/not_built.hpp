#pragma once

/// Stands in for a function that does not compile with a solution, or that the solution does not
/// define. It ends the test that reaches it. `file` and `line` are the student's, if known.
[[noreturn]] void assay_not_built(const char* message, const char* file, int line);
