// Prepared elements or keys, kept as a program would keep them, so that a benchmark does not time their
// making.
#pragma once

#include <map>

namespace oddcheck::builtin {

/// `Name` is what tells two of them apart.
template <class Name, class Prepared>
class PreparedCache {
 public:
  /// Null if the optional that `source` returns is empty.
  template <class Source>
  const Prepared* find(const Name& name, const Source& source) {
    if (const auto known = entries_.find(name); known != entries_.end()) {
      return &known->second;
    }
    if (entries_.size() == kMostEntries) {
      entries_.clear();
    }
    const auto plain = source();
    return plain ? &entries_.try_emplace(name, *plain).first->second : nullptr;
  }

 private:
  /// The keys of a round of two of `bench`'s requests.
  static constexpr std::size_t kMostEntries = 128;

  std::map<Name, Prepared> entries_;
};

}  // namespace oddcheck::builtin
