#pragma once

namespace assay {

/// Runs before any of the solution's code, its static initializers included.
void start_program();

namespace runner {

/// `mode` is that of `setvbuf`. The buffers are static, so printing allocates nothing.
void buffer_printing(int mode);

}  // namespace runner
}  // namespace assay

/// `assay debug` breaks here, just before the call, the destructor or the test that failed.
extern "C" void assay_before_failing_call();
