// A backend that works through a batch one item at a time.
#pragma once

#include "oddcurve/backend/backend.hpp"
#include "oddcurve/base/runs.hpp"
#include "oddcurve/group/group.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// backend.hpp has the contracts of most of these functions. The others serve buckets.hpp and prepared.hpp.
template <class Parameters, const auto& BasicTable, class F = typename FieldOf<Parameters>::type>
struct Serial {
  using G = Group<Parameters, F>;
  static constexpr std::size_t N = G::N;
  using Number = Limbs<N>;
  using Words = PointWords<N>;
  using Encoded = WordBytes<N>;

  static constexpr const BasicOps<N>& kBasics = BasicTable;
#if defined(__clang__)
  static constexpr std::size_t kStackOfLaw = 3 << 10;
#else
  /// Sums from half words, those of five words and those that call their products have larger frames.
  static constexpr std::size_t kStackOfLaw =
      kHasSmallStack || (N == 4 && !ODDCURVE_USES_HALF_WORDS && !kHasSmallCode) ? 2 << 10 : 3 << 10;
#endif
  static constexpr StackUse kStackUse{.by_law = kStackOfLaw,
                                      .with_generator = (kHasSmallStack ? 5 : 8) << 10,
                                      .with_any_point = (kHasSmallStack ? 7 : 9) << 10,
                                      .in_batch = (kHasSmallStack ? 7 : 18) << 10,
                                      .in_sum = (kHasSmallStack ? 7 : 28) << 10};

  /// The most that `sum_of_few_vartime` takes. They share their doublings.
  static constexpr std::size_t kFewTerms = kHasSmallStack ? 1 : 8;
  /// From so many terms on, buckets are faster than that.
  static constexpr std::size_t kFewestTermsForBuckets = 256;
  static constexpr std::size_t kBucketsOnStack = 128;
  static constexpr std::size_t kAdditionsAtOnce = 1;

  /// A lone addition is short enough for calls and copies to count.
  [[gnu::noinline]] static void add(const Words& P, const Words& Q, Words& out) {
    if constexpr (kHasSmallCode) {
      out = G::to_words(G::add(G::from_words(P), G::from_words(Q)));
    } else {
      G::store(G::add(G::load(P), G::load(Q)), out);
    }
  }
  [[gnu::noinline]] static void double_n(const Words& P, unsigned n, Words& out) {
    out = G::to_words(G::double_n(G::from_words(P), n));
  }

  static void multiply(std::span<const Words> P, const Number* k, Words* out) {
    for (std::size_t n = 0; n < P.size(); ++n) {
      out[n] = G::to_words(G::multiply(G::from_words(P[n]), k[n]));
    }
  }

  [[gnu::noinline]] static void multiply_by_comb(const Comb<N>& comb, const Number& k, Reading reading,
                                                 Words& out) {
    out = G::to_words(G::multiply(comb, k, reading));
  }

  static void multiply_generator(std::span<const Number> k, Words* out) {
    for (std::size_t n = 0; n < k.size(); ++n) {
      multiply_by_comb(generator_comb<Parameters>(), k[n], Reading::kScan, out[n]);
    }
  }

  static void multiply_add_vartime(std::span<const Words> P, const Number* k, const Number* g, Words* out) {
    for (std::size_t n = 0; n < P.size(); ++n) {
      const Words product = G::to_words(sum_by_nafs_vartime<1>(P.subspan(n, 1), k + n));
      multiply_by_comb(generator_comb<Parameters>(), g[n], Reading::kIndexVartime, out[n]);
      add(out[n], product, out[n]);
    }
  }

  static Words sum_of_few_vartime(std::span<const Words> P, const Number* k) {
    return G::to_words(sum_by_nafs_vartime<kFewTerms>(P, k));
  }

  /// Adds each term to its sum, or subtracts it if it has its bit in `negated`.
  static void add_each_vartime(const std::array<Words*, 1>& sums, const std::array<const Words*, 1>& terms,
                               unsigned negated) {
    Words term = *terms[0];
    if (negated != 0) {
      kBasics.negate(term, term);
    }
    add(*sums[0], term, *sums[0]);
  }

  static void decode(Encoding encoding, std::span<const Encoded> bytes, Words* out, Flag* valid) {
    for (std::size_t n = 0; n < bytes.size(); ++n) {
      valid[n] = kBasics.decode(encoding, bytes[n], out[n]);
    }
  }

  static void encode(Encoding encoding, std::span<const Words> P, Encoded* out) {
    kBasics.encode(encoding, P, out);
  }

  static void map(std::span<const Encoded> f, Words* out) {
    in_runs(f.size(), 2, [&](std::size_t first, std::size_t size) {
      kBasics.map(f.subspan(first, size), out + first, nullptr);
    });
  }

 private:
  /// For at most `Most` terms, which decides how much of the stack it takes.
  template <std::size_t Most>
  [[gnu::noinline]] static typename G::Element sum_by_nafs_vartime(std::span<const Words> P,
                                                                   const Number* k) {
    std::array<typename G::Term, Most * G::kTermsPerProduct> room;
    return G::sum_of_products_vartime(P, k, room.data());
  }
};

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
