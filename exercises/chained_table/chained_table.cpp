#include "chained_table.hpp"

#include <vector>

#include "assay/not_implemented.hpp"

namespace {

struct Entry {
  Key key;
  int value;
};

// A std::list, a std::forward_list or a pointer to nodes of your own is just as good.
using Chain = std::vector<Entry>;

class ChainedTable : public Table {
 public:
  explicit ChainedTable(std::size_t m) : slots_(m) {}

  bool insert(const Key& key, int value) override { assay::not_implemented(); }

  std::optional<int> find(const Key& key) const override { assay::not_implemented(); }

  bool erase(const Key& key) override { assay::not_implemented(); }

  std::size_t size() const override { assay::not_implemented(); }

 private:
  Slots<Chain> slots_;
};

}  // namespace

std::unique_ptr<Table> make_table(std::size_t m) { return std::make_unique<ChainedTable>(m); }
