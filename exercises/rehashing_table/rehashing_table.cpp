#include "rehashing_table.hpp"

#include "assay/not_implemented.hpp"

namespace {

class RehashingTable : public Table {
 public:
  explicit RehashingTable(Memory& memory) : memory_(memory) { assay::not_implemented(); }

  bool insert(std::uint64_t key, int value) override { assay::not_implemented(); }

  std::optional<int> find(std::uint64_t key) const override { assay::not_implemented(); }

  bool erase(std::uint64_t key) override { assay::not_implemented(); }

  std::size_t size() const override { assay::not_implemented(); }

 private:
  Memory& memory_;
  std::shared_ptr<Slots> slots_;  // slot i is (*slots_)[i]
};

}  // namespace

std::unique_ptr<Table> make_table(Memory& memory) {
  return std::make_unique<RehashingTable>(memory);
}
