// From the public types to their insides, and to the functions that work on those.
#pragma once

#include "oddcurve/api/keys.hpp"
#include "oddcurve/group/parameters.hpp"
#include "oddcurve/oddcurve.hpp"

namespace oddcurve::detail {

/// The row of a public group in the table of groups.
template <Group G>
using RowOf = internal::GroupRow<static_cast<std::size_t>(G)>;

static_assert(RowOf<Group::kDo255e>::kGroup.name == "do255e");
static_assert(RowOf<Group::kDo255s>::kGroup.name == "do255s");
static_assert(RowOf<Group::kJq255e>::kGroup.name == "jq255e");
static_assert(RowOf<Group::kJq255s>::kGroup.name == "jq255s");
static_assert(RowOf<Group::kEcgfp5>::kGroup.name == "ecgfp5");

/// How many words a scalar takes.
template <Group G>
inline constexpr std::size_t kWordsOf = RowOf<G>::Parameters::kWords;

template <Group G>
[[gnu::visibility("hidden")]] inline constexpr internal::Arithmetic<kWordsOf<G>> kArithmetic{
    internal::ops_finder<RowOf<G>::kGroup.curve>(), RowOf<G>::kGroup.encoding};

/// For a group that has protocols.
template <Group G>
[[gnu::visibility("hidden")]] inline constexpr internal::Keys kKeys{
    kArithmetic<G>, internal::transcripts_of<RowOf<G>::kGroup.protocols>(), RowOf<G>::Parameters::kLetter};

/// The same memory, for a public type that consists of these words and nothing else. It may be an array.
template <class Words, class Public>
auto* as(Public* objects) {
  static_assert(sizeof(Public) == sizeof(Words) && alignof(Public) >= alignof(Words));
  return reinterpret_cast<std::conditional_t<std::is_const_v<Public>, const Words, Words>*>(objects);
}

template <class Words, class Public>
auto as(std::span<Public> objects) {
  return std::span(as<Words>(objects.data()), objects.size());
}

struct Access {
  /// Of a Scalar or an Element.
  template <class T>
  static auto& words(T& value) {
    return value.words_.value;
  }

  /// Of a PreparedElement.
  template <Group G, class T>
  static auto& table(T& prepared) {
    return *as<internal::PreparedTable<kWordsOf<G>>>(&prepared.words_.value);
  }

  template <Group G>
  static internal::MessageView view(const Message<G>& message) {
    return {message.hash_name_, message.data_};
  }

  /// A null key counts as one of zero bytes.
  template <Group G>
  static internal::KeyView view(const PrivateKey<G>* key) {
    if (key == nullptr) {
      return {&internal::kNoScalar, &internal::kNoBytes};
    }
    return {&words(key->scalar_), &key->public_bytes_};
  }

  template <Group G>
  static internal::PeerKey view(const PublicKey<G>& key) {
    return {.bytes = &key.bytes_, .element = &words(key.element_)};
  }

  template <Group G>
  static internal::PeerKey view(const PreparedKey<G>& key) {
    return {.bytes = &key.bytes_, .table = &table<G>(key.element_)};
  }

  /// An object as its default constructor leaves it, which for a key is private. Such a key is refused.
  template <class T>
  static T blank() {
    return T();
  }

  /// Makes a key of zero bytes, to be filled in.
  template <Group G>
  static internal::KeyPlace place(std::optional<PrivateKey<G>>& out) {
    out = PrivateKey<G>();
    return {&words(out->scalar_), &out->public_bytes_};
  }

  static Bytes32* secret(Exchange& exchange) { return &exchange.secret_.value; }
  static void conclude(Exchange& exchange, bool has_secret) { exchange.peer_is_valid_ = has_secret; }
};

}  // namespace oddcurve::detail
