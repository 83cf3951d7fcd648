#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "assay/property.hpp"
#include "assay/random.hpp"

namespace assay::judge {

/// The draws of one case. Any record replays as a valid case, so shrinking edits the record and
/// needs to know nothing about the exercise. Each round of a `repeat` has a record of its own, so
/// dropping one round leaves the others as they were.
struct DrawRecord {
  std::vector<std::uint64_t> choices;
  std::vector<std::vector<DrawRecord>> repeats;
};

/// Goes through every way to make a series of choices, in which each may depend on those before.
class Odometer {
 public:
  /// The next choice of the current series, from 0 to `most`.
  std::uint64_t choose(std::uint64_t most);

  /// Starts the next series. False after the last.
  bool advance();

 private:
  struct Wheel {
    std::uint64_t choice;
    std::uint64_t most;
  };

  std::vector<Wheel> wheels_;
  std::size_t next_ = 0;
};

/// Draws at random, follows an odometer or replays an earlier record, and records what it hands
/// out.
class RecordingDraw final : public Draw {
 public:
  /// `size`, from 0 to 100, scales the number of rounds.
  RecordingDraw(std::uint64_t seed, int size);
  explicit RecordingDraw(Odometer& odometer) : odometer_(&odometer) {}
  explicit RecordingDraw(const DrawRecord& earlier) : source_(&earlier) {}

  std::size_t index(std::size_t count) override;
  std::size_t weighted(std::initializer_list<double> weights) override;
  std::uint64_t bits() override;
  void repeat(std::size_t least, std::size_t most, const std::function<void()>& body) override;

  const DrawRecord& recorded() const { return recorded_; }

 private:
  std::uint64_t up_to(std::uint64_t most) override;

  template <class Fresh>
  std::uint64_t choose(std::uint64_t most, Fresh fresh);

  std::optional<Random> random_;
  int size_ = 0;
  Odometer* odometer_ = nullptr;
  const DrawRecord* source_ = nullptr;
  DrawRecord recorded_;
  DrawRecord* target_ = &recorded_;
};

}  // namespace assay::judge
