#pragma once

// The sandbox's rules on files and processes, kept by the runner itself. So they hold at home too,
// and a broken one has a name and a line. They defend nothing: that is the sandbox's job.
namespace assay::runner {

/// Allows as many open files as the sandbox does. What is past a file's limit on size is dropped.
void limit_files();

/// A solution that opens a log in each case and never closes it must not run out of descriptors.
void close_forgotten_files();

/// Each kind of runner defines this.
bool runs_a_suite();

}  // namespace assay::runner
