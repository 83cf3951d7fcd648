#include <set>

#include "assay/check.hpp"
#include "validity.hpp"

using namespace assay;
using trials::Degrees;

namespace {

/// Shapes may differ from the reference's, so a run is held either against that or against the
/// rules.
enum class Judge { reference, rules };

struct Run {
  Run(Degrees degrees, Judge judge) : degrees(degrees), judge(judge) {
    script.call(trials::create, degrees.a, degrees.b, trials::Levels(1, {trials::Keys()}));
  }

  void insert(std::int64_t key) {
    script.call(trials::insert, OrderedKey(key)).returns(keys.insert(key).second);
  }

  void erase(std::int64_t key) {
    script.call(trials::erase, OrderedKey(key)).returns(keys.erase(key) == 1);
  }

  void contains(std::int64_t key) {
    script.call(trials::contains, OrderedKey(key)).returns(keys.contains(key));
  }

  void check_tree() {
    if (judge == Judge::reference) return;
    script.call(trials::survey)
        .quietly()
        .then([degrees = degrees,
               wanted = trials::Keys(keys.begin(), keys.end())](const trials::Survey& tree) {
          trials::expect_keys(tree, wanted);
          trials::expect_shape(tree, degrees);
        });
  }

  void play() { judge == Judge::reference ? script.run_beside_reference() : script.run(); }

  Degrees degrees;
  Judge judge;
  std::set<std::int64_t> keys;
  Script script;
};

}  // namespace

ASSAY_PROPERTY("long runs match the reference", .points = 1,
               .needs = {"insert repairs degrees and leaf depth",
                         "erase repairs degrees and leaf depth"},
               .hint = "Does the tree work for every a and b, as it grows and empties again?") {
  for_all(30, [](Draw& draw) {
    const auto a = draw.integer<std::size_t>(2, 7);
    const std::size_t b = 2 * a - 1 + draw.integer<std::size_t>(0, 6);
    Run run({a, b}, draw.one_of({Judge::rules, Judge::reference}));
    for (const double insert_weight : {8.0, 0.5}) {
      draw.repeat(0, 200, [&] {
        const std::size_t action = draw.weighted({insert_weight, 3, 1});
        const auto key = static_cast<std::int64_t>(draw.index(120)) - 60;
        if (action == 0) run.insert(key);
        if (action == 1) run.erase(key);
        if (action == 2) run.contains(key);
      });
      run.check_tree();
    }
    run.play();
  });

  // Random calls neither fill very wide nodes nor empty a tall tree.
  for (const Degrees degrees : {Degrees{2, 3}, Degrees{150, 400}}) {
    Run run(degrees, Judge::rules);
    for (std::int64_t key = 0; key < 450; ++key) run.insert(key);
    run.contains(399);
    run.check_tree();
    for (std::int64_t key = 0; key < 450; ++key) run.erase(key);
    run.check_tree();
    run.play();
  }
}
