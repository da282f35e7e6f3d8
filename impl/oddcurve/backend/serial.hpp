// A backend that works through a batch one item at a time.
#pragma once

#include "oddcurve/field/scalar.hpp"
#include "oddcurve/group/group.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

template <class Parameters>
struct Serial {
  using G = Group<Parameters>;
  using F = typename G::F;
  using S = Scalar<Parameters::kOrder>;

  static ScalarWords reduce_scalar(ByteView bytes) { return S::from_bytes(bytes).limbs(); }
  static Flag decode_scalar(const Bytes32& bytes, ScalarWords& out) {
    const Checked<S> decoded = S::decode(bytes);
    out = decoded.value.limbs();
    return decoded.valid.keep(1);
  }
  static ScalarWords add_scalars(const ScalarWords& a, const ScalarWords& b) { return (S(a) + S(b)).limbs(); }
  static ScalarWords subtract_scalars(const ScalarWords& a, const ScalarWords& b) {
    return (S(a) - S(b)).limbs();
  }
  static ScalarWords multiply_scalars(const ScalarWords& a, const ScalarWords& b) {
    return (S(a) * S(b)).limbs();
  }
  static ScalarWords half_scalar(const ScalarWords& a) { return half(S(a)).limbs(); }
  static ScalarWords invert_scalar(const ScalarWords& a) { return invert(S(a)).limbs(); }

  static ElementWords generator() { return G::to_words(G::generator()); }
  static ElementWords add(const ElementWords& P, const ElementWords& Q) {
    return G::to_words(G::add(G::from_words(P), G::from_words(Q)));
  }
  static ElementWords negate(const ElementWords& P) { return G::to_words(-G::from_words(P)); }
  static ElementWords double_n(const ElementWords& P, unsigned n) {
    return G::to_words(G::double_n(G::from_words(P), n));
  }
  static Flag are_equal(const ElementWords& P, const ElementWords& Q) {
    return equal(G::from_words(P), G::from_words(Q)).keep(1);
  }
  static Flag is_the_neutral(const ElementWords& P) { return is_neutral(G::from_words(P)).keep(1); }
  static ElementWords map(const Bytes32& f) { return G::to_words(G::map(F::from_bytes(f))); }
  static Bytes32 square_bytes(const Bytes32& f) { return square(F::from_bytes(f)).encode(); }

  static void multiply(std::span<const ElementWords> P, const ScalarWords* k, ElementWords* out) {
    for (std::size_t n = 0; n < P.size(); ++n) {
      out[n] = G::to_words(G::multiply(G::from_words(P[n]), k[n]));
    }
  }

  static void multiply_generator(std::span<const ScalarWords> k, ElementWords* out) {
    for (std::size_t n = 0; n < k.size(); ++n) {
      out[n] = G::to_words(G::multiply_generator(k[n]));
    }
  }

  static void multiply_add_vartime(std::span<const ElementWords> P, const ScalarWords* k,
                                   const ScalarWords* g, ElementWords* out) {
    for (std::size_t n = 0; n < P.size(); ++n) {
      out[n] = G::to_words(G::add(G::template sum_of_products_vartime<1>(P.subspan(n, 1), k + n),
                                  G::template multiply_generator<IndexRowVartime>(g[n])));
    }
  }

  static ElementWords sum_of_products_vartime(std::span<const ElementWords> P, const ScalarWords* k) {
    return G::to_words(G::template sum_of_products_vartime<kLanes>(P, k));
  }

  /// What the bytes decoded to if they are reduced and `on_curve`, and else the neutral.
  static Flag accept(const Bytes32& bytes, Mask on_curve, const typename G::Element& P, ElementWords& out) {
    const Mask valid = F::decode(bytes).valid & on_curve;
    out = G::to_words(select(valid, P, G::neutral()));
    return valid.keep(1);
  }

  template <Encoding E>
  static void decode(std::span<const Bytes32> bytes, ElementWords* out, Flag* valid) {
    for (std::size_t n = 0; n < bytes.size(); ++n) {
      const auto decoded = G::template decode<E>(F::from_bytes(bytes[n]));
      valid[n] = accept(bytes[n], decoded.valid, decoded.value, out[n]);
    }
  }

  template <Encoding E>
  static void encode(std::span<const ElementWords> P, Bytes32* out) {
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

/// `Ops` is Serial, or derived from it.
template <class Ops, Encoding E>
constexpr GroupOps make_group_ops() {
  return {{Ops::generator, Ops::add, Ops::negate, Ops::double_n, Ops::are_equal, Ops::is_the_neutral,
           Ops::map, Ops::square_bytes},
          {Ops::multiply, Ops::multiply_generator, Ops::multiply_add_vartime, Ops::sum_of_products_vartime},
          {Ops::template decode<E>, Ops::template encode<E>},
          {Ops::reduce_scalar, Ops::decode_scalar, Ops::add_scalars, Ops::subtract_scalars,
           Ops::multiply_scalars, Ops::half_scalar, Ops::invert_scalar}};
}

template <template <class> class Ops>
constexpr Backend make_backend(const char* name, CpuLevel needs, StackUse stack) {
  return {name,
          needs,
          stack,
          {make_group_ops<Ops<Curve255e>, Encoding::kW>(), make_group_ops<Ops<Curve255s>, Encoding::kW>(),
           make_group_ops<Ops<Curve255e>, Encoding::kU>(), make_group_ops<Ops<Curve255s>, Encoding::kU>()}};
}

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
