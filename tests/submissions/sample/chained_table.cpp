// A model-written sample submission, with a memory error left in.

#include "chained_table.hpp"

struct Node {
  Key key;
  int value;
  Node* next;
};

class MyTable : public Table {
 public:
  explicit MyTable(std::size_t m) : slots(m) {}

  ~MyTable() override {
    for (std::size_t i = 0; i < slots.size(); ++i) {
      while (Node* node = slots[i]) {
        slots[i] = node->next;
        delete node;
      }
    }
  }

  bool insert(const Key& key, int value) override {
    if (Node* node = locate(key)) {
      node->value = value;
      return false;
    }
    Node*& head = slots[key.hash() % slots.size()];
    head = new Node{key, value, head};
    ++count;
    return true;
  }

  std::optional<int> find(const Key& key) const override {
    const Node* node = locate(key);
    return node ? std::optional(node->value) : std::nullopt;
  }

  bool erase(const Key& key) override {
    for (Node** link = &slots[key.hash() % slots.size()]; *link; link = &(*link)->next) {
      if ((*link)->key != key) continue;
      delete *link;
      *link = (*link)->next;
      --count;
      return true;
    }
    return false;
  }

  std::size_t size() const override { return count; }

 private:
  Node* locate(const Key& key) const {
    Node* node = slots[key.hash() % slots.size()];
    while (node && node->key != key) node = node->next;
    return node;
  }

  Slots<Node*> slots;
  std::size_t count = 0;
};

std::unique_ptr<Table> make_table(std::size_t m) { return std::make_unique<MyTable>(m); }
