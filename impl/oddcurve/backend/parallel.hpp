// A curve modulo 2^255 - C on a backend that has eight lanes.
#pragma once

#include "oddcurve/backend/serial.hpp"
#include "oddcurve/lanes/lane_group.hpp"
#include "oddcurve/lanes/lone_law.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// Replaces the functions of Serial that lanes can speed up. A small build leaves out most of the code that
/// only batches run.
template <class Parameters, const BasicOps<4>& BasicTable>
struct Parallel : Serial<Parameters, BasicTable> {
  using Base = Serial<Parameters, BasicTable>;
  using L = LaneGroup<Parameters>;
  using Lone = LoneLaw<Parameters>;

  /// Small code passes its vectors through memory.
  static constexpr StackUse kStackUse{.by_law = (kHasSmallCode ? 6 : 1) << 10,
                                      .with_generator = (kHasSmallCode ? 22 : 20) << 10,
                                      .with_any_point = (kHasSmallCode ? 38 : 32) << 10,
                                      .in_batch = 50 << 10,
                                      .in_sum = 54 << 10};

  static constexpr std::size_t kFewTerms = kLanes;
  static constexpr std::size_t kFewestTermsForBuckets = 128;
  static constexpr std::size_t kBucketsOnStack = 256;
  static constexpr std::size_t kAdditionsAtOnce = kLanes;

  // Lanes take as long empty as full. These are the numbers of items from which one item in each lane is
  // faster than one item after the other. A product of the generator is the best at using all lanes by
  // itself.
  static constexpr std::size_t kFewestProductsForLanes = 3;
  static constexpr std::size_t kFewestGeneratorProductsForLanes = 5;
  static constexpr std::size_t kFewestRootsForLanes = 3;

  static constexpr auto add = Lone::add;
  static constexpr auto double_n = Lone::double_n;
  static constexpr auto add_each_vartime = L::add_each;

  static void multiply(std::span<const ElementWords> P, const ScalarWords* k, ElementWords* out) {
    std::size_t n = 0;
    for (; n + kFewestProductsForLanes <= P.size(); n += kLanes) {
      multiply_in_lanes(run_at(P, n), k + n, out + n);
    }
    for (; n < P.size(); ++n) {
      sum_of_lanes(L::template multiply_in_pieces<Lone>(P[n], k[n]), out[n]);
    }
  }

  [[gnu::noinline]] static void multiply_by_comb(const Comb<4>& comb, const ScalarWords& k, Reading reading,
                                                 ElementWords& out) {
    sum_of_lanes(L::multiply_in_pieces(comb, k, reading), out);
  }

  static void multiply_generator(std::span<const ScalarWords> k, ElementWords* out) {
    std::size_t n = 0;
    for (; !kHasSmallCode && n + kFewestGeneratorProductsForLanes <= k.size(); n += kLanes) {
      multiply_generator_in_lanes(run_at(k, n), out + n);
    }
    for (; n < k.size(); ++n) {
      multiply_by_comb(generator_comb<Parameters>(), k[n], Reading::kScan, out[n]);
    }
  }

  static void multiply_add_vartime(std::span<const ElementWords> P, const ScalarWords* k,
                                   const ScalarWords* g, ElementWords* out) {
    std::size_t n = 0;
    for (; !kHasSmallCode && n + kFewestProductsForLanes <= P.size(); n += kLanes) {
      const std::size_t size = run_at(P, n).size();
      const auto product = L::multiply_vartime(L::gather(P.subspan(n, size)), {k + n, size});
      L::scatter(L::add(product, L::multiply_generator({g + n, size})), {out + n, size});
    }
    for (; n < P.size(); ++n) {
      const auto pieces = L::template multiply_in_pieces_vartime<Lone>(P[n], k[n]);
      sum_of_lanes(
          L::add(pieces, L::multiply_in_pieces(generator_comb<Parameters>(), g[n], Reading::kIndexVartime)),
          out[n]);
    }
  }

  [[gnu::noinline]] static ElementWords sum_of_few_vartime(std::span<const ElementWords> P,
                                                           const ScalarWords* k) {
    ElementWords sum = kNeutralWords<4>;
    if (P.size() >= kFewestProductsForLanes) {
      sum_of_lanes(L::multiply_vartime(L::gather(P), {k, P.size()}), sum);
      return sum;
    }
    for (std::size_t n = 0; n < P.size(); ++n) {
      ElementWords product;
      sum_of_lanes(L::template multiply_in_pieces_vartime<Lone>(P[n], k[n]), product);
      add(sum, product, sum);
    }
    return sum;
  }

  static void decode(Encoding encoding, std::span<const Bytes32> bytes, ElementWords* out, Flag* valid) {
    std::size_t n = 0;
    for (; !kHasSmallCode && n + kFewestRootsForLanes <= bytes.size(); n += kTwiceTheLanes) {
      decode_in_lanes(encoding, run_at(bytes, n, kTwiceTheLanes), out + n, valid + n);
    }
    if (n < bytes.size()) {
      Base::decode(encoding, bytes.subspan(n), out + n, valid + n);
    }
  }

  static void map(std::span<const Bytes32> f, ElementWords* out) {
    std::size_t n = 0;
    for (; !kHasSmallCode && n + kFewestRootsForLanes <= f.size(); n += kTwiceTheLanes) {
      map_in_lanes(run_at(f, n, kTwiceTheLanes), out + n);
    }
    for (; n < f.size(); n += 2) {
      BasicTable.map(run_at(f, n, 2), out + n, kFourRoots);
    }
  }

 private:
  /// Square roots are taken in two vectors at once.
  static constexpr std::size_t kTwiceTheLanes = 2 * kLanes;
  using Wide = NamedLaw<Parameters, Pair<typename L::F>>;

  ODDCURVE_GLUE static void four_roots(std::array<Limbs<4>, 4>& values) {
    // Each travels as the U of a point, for which there is code already.
    std::array<ElementWords, 4> points;
    for (std::size_t n = 0; n < values.size(); ++n) {
      points[n] = kNeutralWords<4>;
      points[n][2] = values[n];
    }
    typename L::Element P = L::gather(points);
    P.U = root_up_to_unit<Parameters::kFieldOffset>(P.U);
    L::scatter(P, points);
    for (std::size_t n = 0; n < values.size(); ++n) {
      values[n] = points[n][2];
    }
  }
  /// Only the map of 255e takes two powers. Two in general registers are as fast as any number in lanes.
  static constexpr FourRoots kFourRoots = [] {
    if constexpr (std::is_same_v<Parameters, Curve255e> && !kHasSmallCode) {
      return four_roots;
    } else {
      return nullptr;
    }
  }();

  /// The items from `first` on, up to `most` of them.
  template <class T>
  static std::span<T> run_at(std::span<T> items, std::size_t first, std::size_t most = kLanes) {
    return items.subspan(first, std::min(most, items.size() - first));
  }

  /// The additions of one level do not depend on one another, so the processor overlaps them.
  [[gnu::noinline]] static void sum_of_lanes(const typename L::Element& P, ElementWords& out) {
    std::array<ElementWords, kLanes> sums;
    L::scatter(P, sums);
    for (std::size_t count = kLanes / 2; count > 1; count /= 2) {
      for (std::size_t n = 0; n < count; ++n) {
        add(sums[n], sums[count + n], sums[n]);
      }
    }
    add(sums[0], sums[1], out);
  }

  // The large frames of these must not become those of single operations, whose stack is not wiped so deep.

  [[gnu::noinline]] static void multiply_in_lanes(std::span<const ElementWords> P, const ScalarWords* k,
                                                  ElementWords* out) {
    L::scatter(L::multiply(L::gather(P), {k, P.size()}), {out, P.size()});
  }

  [[gnu::noinline]] static void multiply_generator_in_lanes(std::span<const ScalarWords> k,
                                                            ElementWords* out) {
    L::scatter(L::multiply_generator(k), {out, k.size()});
  }

  [[gnu::noinline]] static void decode_in_lanes(Encoding encoding, std::span<const Bytes32> bytes,
                                                ElementWords* out, Flag* valid) {
    const auto decoded = Wide::decode(encoding, gather_wide(bytes));
    scatter_wide(decoded.value, {out, bytes.size()});
    for (std::size_t n = 0; n < bytes.size(); ++n) {
      const LaneMask& on_curve = n < kLanes ? decoded.valid.first : decoded.valid.second;
      valid[n] = BasicTable.accept(bytes[n], on_curve.lane(n % kLanes).keep(1), out[n]);
    }
  }

  [[gnu::noinline]] static void map_in_lanes(std::span<const Bytes32> f, ElementWords* out) {
    scatter_wide(Wide::map(gather_wide(f)), {out, f.size()});
  }

  /// Lanes past the last item hold 0.
  [[gnu::noinline]] static typename Wide::F gather_wide(std::span<const Bytes32> bytes) {
    const auto from = [bytes](std::size_t first) {
      return L::F::gather([&](std::size_t lane) {
        return first + lane < bytes.size() ? limbs_from_bytes<4>(bytes[first + lane]) : Limbs<4>{};
      });
    };
    return {from(0), from(kLanes)};
  }

  [[gnu::noinline]] static void scatter_wide(const typename Wide::Element& P, std::span<ElementWords> out) {
    L::scatter(first_of(P), run_at(out, 0));
    if (out.size() > kLanes) {
      L::scatter(second_of(P), out.subspan(kLanes));
    }
  }
};

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
