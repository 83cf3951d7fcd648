#pragma once

namespace assay::runner {

/// Sends a trace of where the last exception was thrown, if that is known.
void send_last_throw();

}  // namespace assay::runner
