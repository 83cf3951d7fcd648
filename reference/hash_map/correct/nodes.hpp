// Chains of nodes of its own, and so with a destructor and copies.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <stdexcept>
#include <utility>
#include <vector>

template <class K, class V>
class HashMap {
 public:
  explicit HashMap(std::size_t buckets) : heads_(buckets) {
    if (buckets == 0) throw std::invalid_argument("no buckets");
  }

  HashMap(const HashMap& other) : heads_(other.heads_.size()) { add_all_of(other); }

  HashMap& operator=(const HashMap& other) {
    if (this == &other) return *this;
    clear();
    heads_.assign(other.heads_.size(), nullptr);
    add_all_of(other);
    return *this;
  }

  ~HashMap() { clear(); }

  bool insert(const K& key, const V& value) {
    const bool is_new = node_of(key) == nullptr;
    (*this)[key] = value;
    return is_new;
  }

  V& operator[](const K& key) {
    if (Node* node = node_of(key)) return node->value;
    Node* added = new Node{key, V(), nullptr};
    link(added);
    if (++size_ > heads_.size()) grow();
    return added->value;
  }

  bool erase(const K& key) {
    Node** link = &heads_[index_of(key)];
    while (*link != nullptr && !((*link)->key == key)) link = &(*link)->next;
    if (*link == nullptr) return false;
    delete std::exchange(*link, (*link)->next);
    --size_;
    return true;
  }

  void clear() {
    for (Node*& head : heads_) {
      while (head != nullptr) delete std::exchange(head, head->next);
    }
    size_ = 0;
  }

  std::optional<V> find(const K& key) const {
    const Node* node = node_of(key);
    if (node == nullptr) return std::nullopt;
    return node->value;
  }

  const V& at(const K& key) const {
    const Node* node = node_of(key);
    if (node == nullptr) throw std::out_of_range("no such key");
    return node->value;
  }

  std::size_t size() const { return size_; }

  std::vector<K> keys() const {
    std::vector<K> all;
    for (const Node* node : heads_) {
      for (; node != nullptr; node = node->next) all.push_back(node->key);
    }
    return all;
  }

  std::size_t bucket_count() const { return heads_.size(); }

  std::size_t bucket_size(std::size_t index) const {
    std::size_t length = 0;
    for (const Node* node = heads_[index]; node != nullptr; node = node->next) ++length;
    return length;
  }

 private:
  struct Node {
    K key;
    V value;
    Node* next;
  };

  std::size_t index_of(const K& key) const { return std::hash<K>()(key) % heads_.size(); }

  Node* node_of(const K& key) const {
    Node* node = heads_[index_of(key)];
    while (node != nullptr && !(node->key == key)) node = node->next;
    return node;
  }

  void link(Node* node) { node->next = std::exchange(heads_[index_of(node->key)], node); }

  void grow() {
    for (Node* rest : std::exchange(heads_, std::vector<Node*>(2 * heads_.size()))) {
      while (rest != nullptr) link(std::exchange(rest, rest->next));
    }
  }

  void add_all_of(const HashMap& other) {
    for (const K& key : other.keys()) insert(key, other.at(key));
  }

  std::vector<Node*> heads_;
  std::size_t size_ = 0;
};
