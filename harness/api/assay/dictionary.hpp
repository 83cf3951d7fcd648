#pragma once

#include <map>
#include <optional>

#include "assay/property.hpp"
#include "assay/script.hpp"

namespace assay {

/// The four trials of a dictionary from K to int.
template <class K>
struct DictionaryTrials {
  Trial<bool(K, int)> insert;  ///< overwrites; true if the key was new
  Trial<std::optional<int>(K)> find;
  Trial<bool(K)> erase;  ///< true if the key was there
  Trial<std::size_t()> size;
};

/// Adds an insert, a find or an erase, with chances in the proportion of `weights`. It expects no
/// answer, so it is for a script that runs beside the reference.
template <class K, class DrawKey>
void call_at_random(Script& script, Draw& draw, const DictionaryTrials<K>& trials,
                    std::initializer_list<double> weights, DrawKey draw_key) {
  const std::size_t action = draw.weighted(weights);
  const K key(draw_key());
  if (action == 0) script.call(trials.insert, key, draw.integer(-5, 5));
  if (action == 1) script.call(trials.find, key);
  if (action == 2) script.call(trials.erase, key);
}

/// Writes dictionary calls into a script, beside the entries that they should leave. Only `find`
/// and `check_size` expect an answer, so a wrong one from `insert` or `erase` fails just the checks
/// that ask for it.
template <class K>
class DictionaryCalls {
 public:
  DictionaryCalls(Script& script, const DictionaryTrials<K>& trials)
      : script_(script), trials_(trials) {}

  Call<bool> insert(const K& key, int value) {
    entries_[detail::encoded(key)] = {key, value};
    return script_.call(trials_.insert, key, value);
  }

  Call<bool> erase(const K& key) {
    entries_.erase(detail::encoded(key));
    return script_.call(trials_.erase, key);
  }

  Call<std::optional<int>> find(const K& key) {
    return script_.call(trials_.find, key).returns(value_of(key));
  }

  Call<std::size_t> check_size() { return script_.call(trials_.size).returns(size()); }

  /// Quietly looks for every key that should be there.
  void find_all() {
    for (const auto& entry : entries_) find(entry.second.first).quietly();
  }

  std::optional<int> value_of(const K& key) const {
    const auto found = entries_.find(detail::encoded(key));
    return found == entries_.end() ? std::nullopt : std::optional(found->second.second);
  }

  bool contains(const K& key) const { return value_of(key).has_value(); }
  std::size_t size() const { return entries_.size(); }

  /// A value that no entry has had, so that a stale one shows.
  int new_value() { return last_value_ += 10; }
  int last_value() const { return last_value_; }

  std::vector<std::pair<K, int>> entries() const {
    std::vector<std::pair<K, int>> all;
    for (const auto& entry : entries_) all.push_back(entry.second);
    return all;
  }

 private:
  Script& script_;
  DictionaryTrials<K> trials_;
  std::map<std::string, std::pair<K, int>> entries_;  // by bytes, since a Key has no order
  int last_value_ = 0;
};

/// The same, but every call expects the answer that std::map gives.
template <class K>
class DictionaryModel : public DictionaryCalls<K> {
  using Calls = DictionaryCalls<K>;

 public:
  using Calls::Calls;

  Call<bool> insert(const K& key) {
    const bool is_new = !this->contains(key);
    return Calls::insert(key, this->new_value()).returns(is_new);
  }

  Call<bool> erase(const K& key) {
    const bool is_present = this->contains(key);
    return Calls::erase(key).returns(is_present);
  }

  /// Quietly looks at the size and at every key that should be there.
  void check_all() {
    this->check_size().quietly();
    this->find_all();
  }
};

}  // namespace assay
