#include "chained_table.hpp"

namespace {

struct Node {
  Key key;
  int value;
  Node* next;
};

class ChainedTable : public Table {
 public:
  explicit ChainedTable(std::size_t m) : slots_(m) {}
  ChainedTable(const ChainedTable&) = delete;
  ChainedTable& operator=(const ChainedTable&) = delete;

  ~ChainedTable() override {
    for (std::size_t slot = 0; slot < slots_.size(); ++slot) {
      Node*& head = slots_[slot];
      while (head != nullptr) unlink(head);
    }
  }

  bool insert(const Key& key, int value) override {
    Node*& head = slots_[slot_of(key)];
    if (Node* match = search(head, key)) {
      match->value = value;
      return false;
    }
    head = new Node{key, value, head};
    ++size_;
    return true;
  }

  std::optional<int> find(const Key& key) const override {
    const Node* match = search(slots_[slot_of(key)], key);
    if (match == nullptr) return std::nullopt;
    return match->value;
  }

  bool erase(const Key& key) override {
    // Following the links instead of the nodes makes the head no special case.
    Node** link = &slots_[slot_of(key)];
    while (*link != nullptr && (*link)->key != key) link = &(*link)->next;
    if (*link == nullptr) return false;
    unlink(*link);
    --size_;
    return true;
  }

  std::size_t size() const override { return size_; }

 private:
  std::size_t slot_of(const Key& key) const { return key.hash() % slots_.size(); }

  static Node* search(Node* node, const Key& key) {
    while (node != nullptr && node->key != key) node = node->next;
    return node;
  }

  static void unlink(Node*& link) {
    Node* node = link;
    link = node->next;
    delete node;
  }

  Slots<Node*> slots_;
  std::size_t size_ = 0;
};

}  // namespace

std::unique_ptr<Table> make_table(std::size_t m) { return std::make_unique<ChainedTable>(m); }
