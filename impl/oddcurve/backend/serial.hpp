// A backend that works through a batch one item at a time.
#pragma once

#include "oddcurve/backend/backend.hpp"
#include "oddcurve/field/scalar.hpp"
#include "oddcurve/group/group.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// backend.hpp has the contracts of these functions.
template <class Parameters, class F = typename FieldOf<Parameters>::type>
struct Serial {
  using G = Group<Parameters, F>;
  using S = Scalar<Parameters::kOrder>;
  using Number = Limbs<G::N>;
  using Words = PointWords<G::N>;
  using Encoded = WordBytes<G::N>;

  static Number reduce_scalar(ByteView bytes) { return S::from_bytes(bytes).limbs(); }
  static Flag decode_scalar(const Encoded& bytes, Number& out) {
    const Checked<S> decoded = S::decode(bytes);
    out = decoded.value.limbs();
    return decoded.valid.keep(1);
  }
  static Number add_scalars(const Number& a, const Number& b) { return (S(a) + S(b)).limbs(); }
  static Number subtract_scalars(const Number& a, const Number& b) { return (S(a) - S(b)).limbs(); }
  static Number multiply_scalars(const Number& a, const Number& b) { return (S(a) * S(b)).limbs(); }
  static Number half_scalar(const Number& a) { return half(S(a)).limbs(); }
  static Number invert_scalar(const Number& a) { return invert(S(a)).limbs(); }

  static Words generator() { return G::to_words(G::generator()); }
  static Words add(const Words& P, const Words& Q) {
    return G::to_words(G::add(G::from_words(P), G::from_words(Q)));
  }
  static Words negate(const Words& P) { return G::to_words(-G::from_words(P)); }
  static Words double_n(const Words& P, unsigned n) { return G::to_words(G::double_n(G::from_words(P), n)); }
  static Flag are_equal(const Words& P, const Words& Q) {
    return equal(G::from_words(P), G::from_words(Q)).keep(1);
  }
  static Flag is_the_neutral(const Words& P) { return is_neutral(G::from_words(P)).keep(1); }
  static Words map(const Encoded& f) { return G::to_words(G::map(F::from_bytes(f))); }
  static Encoded square_bytes(const Encoded& f) { return square(F::from_bytes(f)).encode(); }

  static void multiply(std::span<const Words> P, const Number* k, Words* out) {
    for (std::size_t n = 0; n < P.size(); ++n) {
      out[n] = G::to_words(G::multiply(G::from_words(P[n]), k[n]));
    }
  }

  static void multiply_generator(std::span<const Number> k, Words* out) {
    for (std::size_t n = 0; n < k.size(); ++n) {
      out[n] = G::to_words(G::multiply_generator(k[n]));
    }
  }

  static void multiply_add_vartime(std::span<const Words> P, const Number* k, const Number* g, Words* out) {
    for (std::size_t n = 0; n < P.size(); ++n) {
      out[n] = G::to_words(G::add(G::template sum_of_products_vartime<1>(P.subspan(n, 1), k + n),
                                  G::template multiply_generator<IndexRowVartime>(g[n])));
    }
  }

  static Words sum_of_products_vartime(std::span<const Words> P, const Number* k) {
    return G::to_words(G::template sum_of_products_vartime<kLanes>(P, k));
  }

  /// What the bytes decoded to if they are reduced and `on_curve`, and else the neutral.
  static Flag accept(const Encoded& bytes, Mask on_curve, const typename G::Element& P, Words& out) {
    const Mask valid = F::decode(bytes).valid & on_curve;
    out = G::to_words(select(valid, P, G::neutral()));
    return valid.keep(1);
  }

  template <Encoding E>
  static void decode(std::span<const Encoded> bytes, Words* out, Flag* valid) {
    for (std::size_t n = 0; n < bytes.size(); ++n) {
      const auto decoded = G::template decode<E>(F::from_bytes(bytes[n]));
      valid[n] = accept(bytes[n], decoded.valid, decoded.value, out[n]);
    }
  }

  template <Encoding E>
  static void encode(std::span<const Words> P, Encoded* out) {
    std::array<F, kLanes> inverses;
    for (std::size_t n = 0; n < P.size(); ++n) {
      inverses[n] = G::template denominator<E>(G::from_words(P[n]));
    }
    invert_all<kLanes, F>(std::span(inverses).first(P.size()));
    for (std::size_t n = 0; n < P.size(); ++n) {
      out[n] = G::template encode<E>(G::from_words(P[n]), inverses[n]);
    }
  }
};

/// The functions of the group in one GroupRow. `Ops` is its Serial, or derived from that.
template <class Ops, class Row, std::size_t N = Row::Parameters::kWords>
constexpr ArithmeticOps<N> make_arithmetic_ops() {
  static_assert(Row::kGroup.encoded_size == sizeof(WordBytes<N>));
  const LawOps<N> law{
      .generator = Ops::generator,
      .add = Ops::add,
      .negate = Ops::negate,
      .double_n = Ops::double_n,
      .equal = Ops::are_equal,
      .is_neutral = Ops::is_the_neutral,
  };
  const ProductOps<N> products{
      .multiply = Ops::multiply,
      .multiply_generator = Ops::multiply_generator,
      .multiply_add_vartime = Ops::multiply_add_vartime,
      .sum_of_products_vartime = Ops::sum_of_products_vartime,
  };
  const CodecOps<N> codec{
      .decode = Ops::template decode<Row::kGroup.encoding>,
      .encode = Ops::template encode<Row::kGroup.encoding>,
  };
  const ScalarOps<N> scalars{
      .reduce = Ops::reduce_scalar,
      .decode = Ops::decode_scalar,
      .add = Ops::add_scalars,
      .subtract = Ops::subtract_scalars,
      .multiply = Ops::multiply_scalars,
      .half = Ops::half_scalar,
      .invert = Ops::invert_scalar,
  };
  return {law, products, codec, scalars};
}

/// A backend that has the first kGroupsInBackend of kNamedGroups.
template <template <class...> class Ops>
constexpr Backend make_backend(const char* name, CpuLevel needs, StackUse stack) {
  const auto groups = map_named_groups<kGroupsInBackend>([]<class Row>(Row /*row*/) {
    using RowOps = Ops<typename Row::Parameters>;
    return GroupOps{make_arithmetic_ops<RowOps, Row>(), RowOps::map, RowOps::square_bytes};
  });
  return {name, needs, stack, groups};
}

template <class Ops>
constexpr Gfp5Backend make_gfp5_backend(const Backend& backend, StackUse stack) {
  using Row = GroupRow<kGroupsInBackend>;
  static_assert(Row::kGroup.curve == NamedCurve::kGfp5);
  return {&backend, stack, make_arithmetic_ops<Ops, Row>()};
}

/// What Serial uses of the stack, on any target.
inline constexpr StackUse kSerialStackUse{.with_generator = 10 << 10, .with_any_point = 12 << 10};

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
