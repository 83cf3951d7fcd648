#pragma once

#include <sys/types.h>

#include <cstdint>
#include <vector>

// The steps of assay-confine. Each acts on this process and all that it goes on to start.
namespace assay::confine {

/// Unless `done`, prints `what` and errno's text and exits with status 125.
void require(bool done, const char* what);

/// Leaves root for good. With `pass_folders` it keeps the capability to get past permission bits,
/// which is safe only behind Landlock.
void become(uid_t user, bool pass_folders);

/// Denies all other files. Returns whether the kernel also keeps signals inside.
bool restrict_files(const std::vector<const char*>& readable,
                    const std::vector<const char*>& writable);

/// For a compiler. The arguments say which calls are safe because another guard confines them.
void filter_compiler(bool may_signal, bool may_change_modes, bool may_make_folders);

/// For a solution. The only exec that passes is execveat with `password` as a sixth argument.
void filter_solution(std::uintptr_t password, bool may_write_files);

/// Returns in a new child. The parent stays to end all descendants when that child or the grader
/// ends. With `mark_executable` it then does a linker's chmod on the current folder's files.
void supervise(bool mark_executable);

/// Has the kernel send this signal when the parent ends; exits if it already has.
void follow_parent(pid_t parent, int signal);

}  // namespace assay::confine
