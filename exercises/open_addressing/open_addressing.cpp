#include "open_addressing.hpp"

#include <stdexcept>

#include "assay/not_implemented.hpp"

namespace {

class OpenTable : public Table {
 public:
  OpenTable(Slots& slots, const Probing& probing) : slots_(slots), probing_(probing) {}

  bool insert(std::uint64_t key, int value) override { assay::not_implemented(); }

  std::optional<int> find(std::uint64_t key) const override { assay::not_implemented(); }

  bool erase(std::uint64_t key) override { assay::not_implemented(); }

  std::size_t size() const override { assay::not_implemented(); }

 private:
  Slots& slots_;
  const Probing& probing_;
};

}  // namespace

std::unique_ptr<Table> make_table(Slots& slots, const Probing& probing) {
  return std::make_unique<OpenTable>(slots, probing);
}
