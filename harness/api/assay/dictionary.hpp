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

/// Writes dictionary calls into a script, each with the answer that std::map gives.
template <class K>
class DictionaryModel {
 public:
  DictionaryModel(Script& script, const DictionaryTrials<K>& trials)
      : script_(script), trials_(trials) {}

  /// Each insert stores a new value, so that a stale one shows.
  Call<bool> insert(const K& key) {
    const bool is_new = !contains(key);
    last_value_ += 10;
    entries_[detail::encoded(key)] = {key, last_value_};
    return script_.call(trials_.insert, key, last_value_).returns(is_new);
  }

  Call<std::optional<int>> find(const K& key) {
    std::optional<int> value;
    if (contains(key)) value = entries_[detail::encoded(key)].second;
    return script_.call(trials_.find, key).returns(value);
  }

  Call<bool> erase(const K& key) {
    return script_.call(trials_.erase, key).returns(entries_.erase(detail::encoded(key)) == 1);
  }

  Call<std::size_t> check_size() { return script_.call(trials_.size).returns(size()); }

  /// Quietly looks at the size and at every key that should be there.
  void check_all() {
    check_size().quietly();
    for (const auto& entry : entries()) find(entry.first).quietly();
  }

  bool contains(const K& key) const { return entries_.count(detail::encoded(key)) == 1; }
  std::size_t size() const { return entries_.size(); }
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

}  // namespace assay
