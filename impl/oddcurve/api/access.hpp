// The insides of the public types, and what their methods share.
#pragma once

#include "oddcurve/api/wiping.hpp"
#include "oddcurve/group/parameters.hpp"
#include "oddcurve/oddcurve.hpp"
#include "oddcurve/protocol/protocols.hpp"

namespace oddcurve::detail {

struct Access {
  /// Of a Scalar or an Element.
  template <class T>
  static auto& words(T& value) {
    return value.words_.value;
  }

  template <Group G>
  static internal::MessageView view(const Message<G>& message) {
    return {message.hash_name_, message.data_};
  }

  /// A null key counts as one of zero bytes.
  template <Group G>
  static internal::KeyView view(const PrivateKey<G>* key) {
    static constexpr internal::ScalarWords kNoScalar{};
    static constexpr Bytes32 kNoBytes{};
    if (key == nullptr) {
      return {&kNoScalar, &kNoBytes};
    }
    return {&words(key->scalar_), &key->public_bytes_};
  }

  template <Group G>
  static internal::ExchangeJob job(const PrivateKey<G>* key, const internal::PeerKey& peer, Exchange& out) {
    return {view(key), peer, &out.secret_.value, &out.peer_is_valid_};
  }

  /// An object as its default constructor leaves it, which for a key is private. Such a key is refused.
  template <class T>
  static T blank() {
    return T();
  }

  template <Group G>
  static void assign(std::optional<PrivateKey<G>>& out, const internal::ScalarWords& scalar,
                     const Bytes32& public_bytes) {
    out = PrivateKey<G>();
    words(out->scalar_) = scalar;
    out->public_bytes_ = public_bytes;
  }
};

/// The row of a public group in the table of groups.
template <Group G>
using RowOf = internal::GroupRow<static_cast<std::size_t>(G)>;

static_assert(RowOf<Group::kDo255e>::kGroup.name == "do255e");
static_assert(RowOf<Group::kDo255s>::kGroup.name == "do255s");
static_assert(RowOf<Group::kJq255e>::kGroup.name == "jq255e");
static_assert(RowOf<Group::kJq255s>::kGroup.name == "jq255s");
static_assert(RowOf<Group::kEcgfp5>::kGroup.name == "ecgfp5");

/// The words of a scalar, and those of an element.
template <Group G>
using NumberOf = internal::Limbs<RowOf<G>::Parameters::kWords>;
template <Group G>
using WordsOf = internal::PointWords<RowOf<G>::Parameters::kWords>;

/// The group's arithmetic on the backend in use.
template <Group G>
const auto& ops() {
  if constexpr (G == Group::kEcgfp5) {
    return internal::gfp5_of(internal::active_backend()).ops;
  } else {
    return internal::active_backend().groups[static_cast<std::size_t>(G)];
  }
}

/// What that arithmetic uses of the stack.
template <Group G>
const internal::StackUse& stack_use() {
  if constexpr (G == Group::kEcgfp5) {
    return internal::gfp5_of(internal::active_backend()).stack;
  } else {
    return internal::active_backend().stack;
  }
}

/// The group's protocols on the backend in use.
template <Group G>
internal::Protocols protocols() {
  constexpr internal::ProtocolFamily kFamily = RowOf<G>::kGroup.protocols;
  static_assert(kFamily != internal::ProtocolFamily::kNone, "this group has no protocols");
  return {ops<G>(), *internal::transcripts_of(kFamily), RowOf<G>::Parameters::kLetter};
}

/// For an operation that multiplies no point but the generator.
template <Group G, class Operation>
void wiping_deep(const Operation& operation) {
  internal::wiping_stack(stack_use<G>().with_generator, operation);
}

/// For an operation that multiplies any point.
template <Group G, class Operation>
void wiping_deepest(const Operation& operation) {
  internal::wiping_stack(stack_use<G>().with_any_point, operation);
}

/// A Scalar or an Element from the words that `operation` returns.
template <class T, class Operation>
T computed(const Operation& operation) {
  T result;
  internal::wiping_stack(internal::kShallowStackBytes, [&] { Access::words(result) = operation(); });
  return result;
}

template <class T>
using PerLane = std::array<T, internal::kLanes>;

/// Calls `visit(first, size)` for runs of at most kLanes items.
template <class Visitor>
void in_runs(std::size_t count, const Visitor& visit) {
  for (std::size_t first = 0; first < count; first += internal::kLanes) {
    visit(first, std::min(internal::kLanes, count - first));
  }
}

/// The words that a backend is given for a Scalar.
template <Group G>
const NumberOf<G>& operand(const Scalar<G>& scalar) {
  return Access::words(scalar);
}

/// The words that a backend is given for an Element. No element has Z = 0, so an object with such a Z is one
/// of zero bytes. It becomes the neutral (1:1:0:0), with no branch.
template <Group G>
WordsOf<G> operand(const Element<G>& element) {
  WordsOf<G> words = Access::words(element);
  auto& [E, Z, U, T] = words;
  const internal::Word is_zeroed = internal::is_zero(Z).keep(1);
  E[0] |= is_zeroed;
  Z[0] |= is_zeroed;
  return words;
}

/// The operands for at most kLanes Scalars or Elements, side by side.
template <class T>
auto operands(std::span<const T> values) {
  PerLane<std::remove_cvref_t<decltype(operand(values[0]))>> words;
  for (std::size_t n = 0; n < values.size(); ++n) {
    words[n] = operand(values[n]);
  }
  return words;
}

/// For at least `Size` bytes.
template <std::size_t Size>
inline std::array<std::uint8_t, Size> first_bytes(ByteView bytes) {
  std::array<std::uint8_t, Size> copy;
  std::copy_n(bytes.begin(), copy.size(), copy.begin());
  return copy;
}

}  // namespace oddcurve::detail

// For the groups that have protocols. api/ecgfp5.cpp has the other one.
#define ODDCURVE_INSTANTIATE(kind, Type) \
  template kind Type<Group::kDo255e>;    \
  template kind Type<Group::kDo255s>;    \
  template kind Type<Group::kJq255e>;    \
  template kind Type<Group::kJq255s>
