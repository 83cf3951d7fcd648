#include "runner/start.hpp"

#include <cstdio>

#include "runner/channel.hpp"
#include "runner/meters.hpp"
#include "runner/stop.hpp"
#include "runner/system_calls.hpp"

extern "C" [[gnu::noinline]] void assay_before_failing_call() { asm volatile(""); }

// A crash before the judge is greeted is the machine's fault.
void assay::start_program() {
  using namespace runner;
  buffer_printing(_IOLBF);
  start_meters();
  limit_files();
  report_crashes();
  set_limits(400'000'000, std::int64_t{256} << 20);
  send(protocol::Kind::started);
  flush();
}

void assay::runner::buffer_printing(int mode) {
  static char buffers[2][BUFSIZ];
  std::setvbuf(stdout, buffers[0], mode, BUFSIZ);
  std::setvbuf(stderr, buffers[1], mode, BUFSIZ);
}
