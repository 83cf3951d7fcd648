#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "errors.h"

namespace course {

class Shelf {
 public:
  using Entry = std::pair<std::string, int>;

  /// Throws std::invalid_argument unless the capacity is positive.
  explicit Shelf(int capacity = 4);
  Shelf(const Shelf& other);
  Shelf(Shelf&& other) noexcept;
  Shelf& operator=(const Shelf& other);
  ~Shelf();

  /// False if there is no room for a new title.
  bool add(const std::string& title, int copies = 1);
  void add(const std::vector<std::string>& titles);

  /// Throws NoSuchTitle.
  void remove(const std::string& title);

  /// Precondition: the shelf is not empty.
  Entry pop_last();

  std::optional<int> copies_of(const std::string& title) const;
  bool lookup(const std::string& title, int& copies) const;
  const Entry& operator[](int index) const;
  bool operator==(const Shelf& other) const;
  double mean_copies() const;

  /// In any order.
  std::vector<std::string> titles() const;
  std::map<std::string, int> as_map() const;
  int size();
  const Entry* begin() const { return entries_; }
  const Entry* end() const { return entries_ + size_; }
  void each(const std::function<void(int)>& visit) const;

 private:
  // BEGIN SOLUTION
  int index_of(const std::string& title) const;
  int capacity_;
  // END SOLUTION
  Entry* entries_ = nullptr;
  int size_ = 0;
};

}  // namespace course
