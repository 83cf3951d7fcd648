// Another design: all nodes lie in one pool and are linked by index. Each chain starts with a dummy
// node and ends at node 0, and erased nodes are used again.

#include <vector>

#include "chained_table.hpp"

namespace {

class PoolTable : public Table {
 public:
  explicit PoolTable(std::size_t m) : dummies_(m), nodes_(m + 1) {
    for (std::size_t slot = 0; slot < m; ++slot) dummies_[slot] = slot + 1;
  }

  bool insert(const Key& key, int value) override {
    const std::size_t before = node_before(key);
    const bool is_new = nodes_[before].next == 0;
    if (is_new) {
      if (unused_.empty()) {
        unused_.push_back(nodes_.size());
        nodes_.emplace_back();
      }
      nodes_[before].next = unused_.back();
      nodes_[unused_.back()] = {key, 0, 0};
      unused_.pop_back();
    }
    nodes_[nodes_[before].next].value = value;
    return is_new;
  }

  std::optional<int> find(const Key& key) const override {
    const std::size_t node = nodes_[node_before(key)].next;
    return node == 0 ? std::nullopt : std::optional(nodes_[node].value);
  }

  bool erase(const Key& key) override {
    std::size_t& link = nodes_[node_before(key)].next;
    if (link == 0) return false;
    unused_.push_back(link);
    link = nodes_[link].next;
    return true;
  }

  std::size_t size() const override { return nodes_.size() - 1 - dummies_.size() - unused_.size(); }

 private:
  struct Node {
    Key key;
    int value = 0;
    std::size_t next = 0;
  };

  std::size_t node_before(const Key& key) const {
    std::size_t node = dummies_[key.hash() % dummies_.size()];
    while (nodes_[node].next != 0 && nodes_[nodes_[node].next].key != key) node = nodes_[node].next;
    return node;
  }

  Slots<std::size_t> dummies_;
  std::vector<Node> nodes_;
  std::vector<std::size_t> unused_;
};

}  // namespace

std::unique_ptr<Table> make_table(std::size_t m) { return std::make_unique<PoolTable>(m); }
