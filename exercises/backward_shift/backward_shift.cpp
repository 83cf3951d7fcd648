#include "backward_shift.hpp"

#include <stdexcept>

#include "assay/not_implemented.hpp"

namespace {

class ShiftingTable : public Table {
 public:
  explicit ShiftingTable(Slots& slots) : slots_(slots) {}

  bool insert(std::uint64_t key, int value) override { assay::not_implemented(); }

  std::optional<int> find(std::uint64_t key) const override { assay::not_implemented(); }

  bool erase(std::uint64_t key) override { assay::not_implemented(); }

  std::size_t size() const override { assay::not_implemented(); }

 private:
  Slots& slots_;
};

}  // namespace

std::unique_ptr<Table> make_table(Slots& slots) { return std::make_unique<ShiftingTable>(slots); }
