#include "shelf.h"

#include <algorithm>
#include <stdexcept>

namespace course {

// BEGIN SOLUTION
int Shelf::index_of(const std::string& title) const {
  int index = 0;
  while (index < size_ && entries_[index].first != title) ++index;
  return index;
}
// END SOLUTION

Shelf::Shelf(int capacity) {
  // BEGIN SOLUTION
  if (capacity <= 0) throw std::invalid_argument("no room");
  capacity_ = capacity;
  entries_ = new Entry[capacity];
  // END SOLUTION
}

Shelf::Shelf(const Shelf& other) {
  // BEGIN SOLUTION
  *this = other;
  // END SOLUTION
}

Shelf::Shelf(Shelf&& other) noexcept {
  // BEGIN SOLUTION
  capacity_ = other.capacity_;
  entries_ = std::exchange(other.entries_, nullptr);
  size_ = other.size_;
  // END SOLUTION
}

Shelf& Shelf::operator=(const Shelf& other) {
  // BEGIN SOLUTION
  if (this == &other) return *this;
  delete[] entries_;
  capacity_ = other.capacity_;
  entries_ = new Entry[capacity_];
  std::copy(other.begin(), other.end(), entries_);
  size_ = other.size_;
  return *this;
  // END SOLUTION
}

Shelf::~Shelf() {
  // BEGIN SOLUTION
  delete[] std::exchange(entries_, nullptr);
  // END SOLUTION
}

bool Shelf::add(const std::string& title, int copies) {
  // BEGIN SOLUTION
  const int index = index_of(title);
  if (index == capacity_) return false;
  if (index == size_) entries_[size_++] = {title, 0};
  entries_[index].second += copies;
  return true;
  // END SOLUTION
}

void Shelf::add(const std::vector<std::string>& titles) {
  // BEGIN SOLUTION
  for (const auto& title : titles) add(title);
  // END SOLUTION
}

void Shelf::remove(const std::string& title) {
  // BEGIN SOLUTION
  const int index = index_of(title);
  if (index == size_) throw NoSuchTitle();
  std::move(entries_ + index + 1, entries_ + size_, entries_ + index);
  --size_;
  // END SOLUTION
}

Shelf::Entry Shelf::pop_last() {
  // BEGIN SOLUTION
  return entries_[--size_];
  // END SOLUTION
}

std::optional<int> Shelf::copies_of(const std::string& title) const {
  // BEGIN SOLUTION
  int copies = 0;
  return lookup(title, copies) ? std::optional(copies) : std::nullopt;
  // END SOLUTION
}

bool Shelf::lookup(const std::string& title, int& copies) const {
  // BEGIN SOLUTION
  const int index = index_of(title);
  if (index < size_) copies = entries_[index].second;
  return index < size_;
  // END SOLUTION
}

const Shelf::Entry& Shelf::operator[](int index) const {
  // BEGIN SOLUTION
  if (index < 0 || index >= size_) throw std::out_of_range("no such entry");
  return entries_[index];
  // END SOLUTION
}

bool Shelf::operator==(const Shelf& other) const {
  // BEGIN SOLUTION
  return std::equal(begin(), end(), other.begin(), other.end());
  // END SOLUTION
}

double Shelf::mean_copies() const {
  // BEGIN SOLUTION
  double sum = 0;
  for (const Entry& entry : *this) sum += entry.second;
  return size_ == 0 ? 0 : sum / size_;
  // END SOLUTION
}

std::vector<std::string> Shelf::titles() const {
  // BEGIN SOLUTION
  std::vector<std::string> all;
  for (const Entry& entry : *this) all.push_back(entry.first);
  return all;
  // END SOLUTION
}

std::map<std::string, int> Shelf::as_map() const {
  // BEGIN SOLUTION
  return {begin(), end()};
  // END SOLUTION
}

int Shelf::size() {
  // BEGIN SOLUTION
  return size_;
  // END SOLUTION
}

void Shelf::each(const std::function<void(int)>& visit) const {
  // BEGIN SOLUTION
  for (const Entry& entry : *this) visit(entry.second);
  // END SOLUTION
}

}  // namespace course
