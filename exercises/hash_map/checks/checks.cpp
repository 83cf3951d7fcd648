// Each line is a call on the object `a`. The reference gives the answers.
#include "assay/class.hpp"

/// The large keys spread evenly over 8 * 2^k buckets. They all collide in a std::unordered_map,
/// which has one of these primes as its number of buckets.
const assay::Values<assay::Key> keys{[](std::int64_t n) {
  return n < 4096 ? assay::any<assay::Key>.of(n) : assay::Key(n + 1, n * 397 * 409 * 521 * 541);
}};

const auto* const own_bucket = "Search only the key's own bucket, in buckets of your own.";

ASSAY_CLASS("hash_map.hpp", HashMap<assay::Key, int>) {
  make("HashMap<assay::Key, int>({})", from<std::size_t>(0)).points(0.5);

  change("a.insert({}, {})", keys, any<int>)
      .points(1)
      .hint(
          "Search with == before you add. Only a new key counts. When it doubles the buckets, "
          "every entry moves to its new one. The call that is marked may be at fault too.")
      .costs({.count = &Counts::comparisons, .times = 3, .points = 0.25, .hint = own_bucket});
  change("a[{}]", keys).points(0.75).hint("It adds an absent key, and changes no other.");
  change("a[{}] = {};", keys, any<int>);
  change("a.erase({})", keys).points(1);
  change("a.clear();").points(0.5);

  ask("a.find({})", keys)
      .points(0.75)
      .costs({.count = &Counts::comparisons,
              .margin = 0.25,
              .theory = (1 + 299.0 / 1024 + 300.0 / 512) / 2,  // hits and misses in 512 buckets
              .points = 0.75,
              .cap = 0.4,
              .hint = own_bucket});
  ask("a.at({})", keys).points(0.5);
  ask("a.size()").points(0.5);
  ask("a.keys()").in_any_order().points(0.5);
  ask("a.bucket_count()").points(0.25);
  ask("a.bucket_size({})", from<std::size_t>(0))
      .when("{0} < a.bucket_count()")
      .points(0.25)
      .costs({.count = &Counts::steps,
              .times = 40,
              .points = 0.25,
              .cap = 0.25,
              .hint = "Keep each bucket's entries together, in a chain of its own."});

  make("HashMap<assay::Key, int>(a)").points(0.5);
  change("a = b;").points(0.5);
  change("a = a;").points(0.25);
}
