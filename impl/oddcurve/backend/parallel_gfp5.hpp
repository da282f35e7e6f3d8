// ecGFp5 on a backend that has eight lanes.
#pragma once

#include "oddcurve/backend/serial.hpp"
#include "oddcurve/lanes/lane_group.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// One point has the coefficients of each coordinate spread over the lanes, and a batch has one item in each
/// lane.
template <const BasicOps<5>& BasicTable>
struct ParallelGfp5 : Serial<CurveGfp5, BasicTable, SpreadQuintic> {
  using Spread = Serial<CurveGfp5, BasicTable, SpreadQuintic>;
  using G = typename Spread::G;
  using L = LaneGroup<CurveGfp5>;
  using Number = Limbs<5>;
  using Words = PointWords<5>;
  using Encoded = WordBytes<5>;

  static constexpr StackUse kStackUse{.by_law = 8 << 10,
                                      .with_generator = 34 << 10,
                                      .with_any_point = 38 << 10,
                                      .in_batch = 64 << 10,
                                      .in_sum = 72 << 10};

  static constexpr std::size_t kFewestTermsForBuckets = 128;
  static constexpr std::size_t kBucketsOnStack = 256;
  static constexpr std::size_t kAdditionsAtOnce = kLanes;

  // The numbers of items from which one item in each lane is faster than one item after the other.
  static constexpr std::size_t kFewestProductsForLanes = 4;
  static constexpr std::size_t kFewestGeneratorProductsForLanes = 6;
  static constexpr std::size_t kFewestRootsForLanes = 3;
  static constexpr std::size_t kFewestEncodingsForLanes = 5;

  static constexpr auto add_each_vartime = L::add_each;

  static void multiply(std::span<const Words> P, const Number* k, Words* out) {
    in_runs(P.size(), kLanes, [&](std::size_t first, std::size_t size) {
      (size >= kFewestProductsForLanes ? multiply_in_lanes : multiply_spread)(P.subspan(first, size),
                                                                              k + first, out + first);
    });
  }

  [[gnu::noinline]] static void multiply_by_comb(const Comb<5>& comb, const Number& k, Reading reading,
                                                 Words& out) {
    out = sum_of_lanes(L::multiply_in_pieces(comb, k, reading));
  }

  static void multiply_generator(std::span<const Number> k, Words* out) {
    std::size_t n = 0;
    for (; !kHasSmallCode && n + kFewestGeneratorProductsForLanes <= k.size(); n += kLanes) {
      multiply_generator_in_lanes(k.subspan(n, std::min(kLanes, k.size() - n)), out + n);
    }
    for (; n < k.size(); ++n) {
      multiply_by_comb(generator_comb<CurveGfp5>(), k[n], Reading::kScan, out[n]);
    }
  }

  static void multiply_add_vartime(std::span<const Words> P, const Number* k, const Number* g, Words* out) {
    for (std::size_t n = 0; n < P.size(); ++n) {
      const Words product = sum_of_few_vartime(P.subspan(n, 1), k + n);
      multiply_generator({g + n, 1}, out + n);
      Spread::add(out[n], product, out[n]);
    }
  }

  /// The terms share their doublings, so even eight of them take less time spread than side by side.
  [[gnu::noinline]] static Words sum_of_few_vartime(std::span<const Words> P, const Number* k) {
    return Spread::sum_of_few_vartime(P, k);
  }

  static void decode(Encoding encoding, std::span<const Encoded> bytes, Words* out, Flag* valid) {
    in_runs(bytes.size(), kLanes, [&](std::size_t first, std::size_t size) {
      if (!kHasSmallCode && size >= kFewestRootsForLanes) {
        decode_in_lanes(bytes.subspan(first, size), out + first, valid + first);
      } else {
        Spread::decode(encoding, bytes.subspan(first, size), out + first, valid + first);
      }
    });
  }

  static void encode(Encoding encoding, std::span<const Words> P, Encoded* out) {
    std::size_t n = 0;
    for (; !kHasSmallCode && n + kFewestEncodingsForLanes <= P.size(); n += kEncodedAtOnce) {
      encode_in_lanes(P.subspan(n, std::min(kEncodedAtOnce, P.size() - n)), out + n);
    }
    if (n < P.size()) {
      Spread::encode(encoding, P.subspan(n), out + n);
    }
  }

 private:
  /// So many vectors share one inversion.
  static constexpr std::size_t kEncodedVectors = 8;
  static constexpr std::size_t kEncodedAtOnce = kEncodedVectors * kLanes;

  [[gnu::noinline]] static Words sum_of_lanes(const L::Element& P) {
    const std::array coordinates{P.E.spread(), P.Z.spread(), P.U.spread(), P.T.spread()};
    std::array<typename G::Element, kLanes> sums;
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      sums[lane] = {coordinates[0][lane], coordinates[1][lane], coordinates[2][lane], coordinates[3][lane]};
    }
    for (std::size_t count = kLanes / 2; count > 0; count /= 2) {
      for (std::size_t n = 0; n < count; ++n) {
        sums[n] = G::add(sums[n], sums[count + n]);
      }
    }
    return G::to_words(sums[0]);
  }

  // These have large frames, which must not add up in their caller.
  [[gnu::noinline]] static void multiply_in_lanes(std::span<const Words> P, const Number* k, Words* out) {
    L::scatter(L::multiply(L::gather(P), {k, P.size()}), {out, P.size()});
  }
  [[gnu::noinline]] static void multiply_spread(std::span<const Words> P, const Number* k, Words* out) {
    Spread::multiply(P, k, out);
  }
  [[gnu::noinline]] static void multiply_generator_in_lanes(std::span<const Number> k, Words* out) {
    L::scatter(L::multiply_generator(k), {out, k.size()});
  }

  [[gnu::noinline]] static void decode_in_lanes(std::span<const Encoded> bytes, Words* out, Flag* valid) {
    const QuinticLanes w = QuinticLanes::gather([bytes](std::size_t lane) {
      return lane < bytes.size() ? limbs_from_bytes<5>(bytes[lane]) : Number{};
    });
    const auto decoded = L::decode(Encoding::kW, w);
    L::scatter(decoded.value, {out, bytes.size()});
    for (std::size_t n = 0; n < bytes.size(); ++n) {
      valid[n] = BasicTable.accept(bytes[n], decoded.valid.lane(n).keep(1), out[n]);
    }
  }

  /// The encoding is -Z/U. For the neutral, whose U is 0, and in the lanes past the last item, it is 0/1.
  [[gnu::flatten, gnu::noinline]] static void gather_fractions(std::span<const Words> P, QuinticLanes& Z,
                                                               QuinticLanes& U) {
    std::array<Number, kLanes> numerators{};
    U = QuinticLanes::gather([&](std::size_t lane) {
      const Words& point = lane < P.size() ? P[lane] : kNeutralWords<5>;
      const Mask is_neutral = is_zero(Quintic(point[2]));
      numerators[lane] = keep_if(~is_neutral, point[1]);
      return select(is_neutral, Number{1}, point[2]);
    });
    Z = QuinticLanes::gather([&](std::size_t lane) { return numerators[lane]; });
  }

  /// Each numerator is multiplied by all the other denominators, and divided by the product of all.
  [[gnu::noinline]] static void encode_in_lanes(std::span<const Words> P, Encoded* out) {
    std::array<QuinticLanes, kEncodedVectors> Z;
    std::array<QuinticLanes, kEncodedVectors> U;
    QuinticLanes product;
    std::size_t count = 0;
    for (; count * kLanes < P.size(); ++count) {
      gather_fractions(P.subspan(count * kLanes), Z[count], U[count]);
      if (count > 0) {
        Z[count] = Z[count] * product;
      }
      product = count > 0 ? product * U[count] : U[0];
    }
    QuinticLanes inverse = -invert(product);
    while (count-- > 0) {
      const std::array<Quintic, kLanes> w = (Z[count] * inverse).scatter();
      for (std::size_t n = count * kLanes; n < std::min((count + 1) * kLanes, P.size()); ++n) {
        out[n] = w[n % kLanes].encode();
      }
      if (count > 0) {
        inverse = inverse * U[count];
      }
    }
  }
};

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
