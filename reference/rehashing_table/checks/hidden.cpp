#include "assay/check.hpp"
#include "trials.hpp"

using namespace assay;

ASSAY_COST("long runs match the reference", .points = 0.75,
           .hint =
               "Does every entry, whatever its value, survive growing and shrinking several "
               "times? Also when all keys collide?") {
  for_all(30, [](Draw& draw) {
    Script script;
    script.call(trials::create);
    // The last stride is a multiple of most table sizes.
    const auto stride = draw.one_of<std::uint64_t>({1, 0x100000001, 720720ULL * 729 << 10});
    draw.repeat(0, 6, [&] {
      const double insert_weight = draw.one_of({6.0, 0.1});
      const auto key = [&] { return draw.index(50) * stride; };
      draw.repeat(0, 150, [&] {
        call_at_random(script, draw, trials::table, {insert_weight, 1, 2}, key);
      });
      script.call(trials::table.size).quietly();
    });
    script.run_beside_reference();
  });
}
