// What the instruments, a stub and a function that was not built call to end a case.

#include "assay/detail/codec.hpp"
#include "assay/not_implemented.hpp"
#include "runner/channel.hpp"
#include "runner/not_built.hpp"
#include "runner/stop.hpp"

namespace assay {

void detail::misuse(const char* what) { runner::stop_here(protocol::Kind::misuse, what); }

void detail::index_outside(std::uint64_t index, std::uint64_t size) {
  runner::stop_here(protocol::Kind::index_outside,
                    runner::bytes_of(protocol::IndexOutside{index, size}));
}

// It does not throw, so neither `noexcept` nor `catch (...)` in a solution can hide it.
void not_implemented(const char* function, const char* file, int line) {
  runner::leave(protocol::Kind::unwritten,
                detail::encoded(protocol::Unwritten{function, file, line}));
}

}  // namespace assay

void assay_not_built(const char* message, const char* file, int line) {
  assay::runner::leave(assay::protocol::Kind::not_built,
                       assay::detail::encoded(assay::protocol::NotBuilt{message, file, line}));
}
