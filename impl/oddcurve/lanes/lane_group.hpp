// A named curve's group in eight lanes: eight operations at once, or one that is cut into eight.
#pragma once

#include "oddcurve/group/group.hpp"
#include "oddcurve/lanes/lane_rows.hpp"
#include "oddcurve/lanes/lane_sum.hpp"
#include "oddcurve/lanes/quintic_field.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// An entry is 1280 bytes or more, and every one is read at each step, so the window is a bit narrower than
/// usual.
inline constexpr unsigned kLaneWindowBits = 4;

/// A curve's field, in eight lanes.
template <class Parameters>
struct LanesOf : std::type_identity<Lanes<Parameters::kFieldOffset>> {};
template <>
struct LanesOf<CurveGfp5> : std::type_identity<QuinticLanes> {};

template <class Parameters>
struct LaneGroup : NamedLaw<Parameters, typename LanesOf<Parameters>::type> {
  using F = typename LanesOf<Parameters>::type;
  using Law = NamedLaw<Parameters, F>;
  using Element = Extended<F>;
  using Single = Group<Parameters>;
  using Digits = Multiplier<Parameters, kLaneWindowBits>;
  static constexpr std::size_t N = Parameters::kWords;
  static constexpr unsigned kRows = kRowsOf<Parameters>;

  /// Lanes past the last item hold the neutral.
  [[gnu::noinline]] static Element gather(std::span<const PointWords<N>> items) {
    const auto item = [items](std::size_t lane) -> const PointWords<N>& {
      return lane < items.size() ? items[lane] : kNeutralWords<N>;
    };
    return make_point<Element>([&item](std::size_t coordinate) {
      return F::gather([&](std::size_t lane) { return item(lane)[coordinate]; });
    });
  }

  /// Writes as many lanes as `out` has room for.
  [[gnu::noinline]] static void scatter(const Element& P, std::span<PointWords<N>> out) {
    const std::array coordinates{P.E.scatter(), P.Z.scatter(), P.U.scatter(), P.T.scatter()};
    for (std::size_t lane = 0; lane < out.size(); ++lane) {
      for (std::size_t k = 0; k < coordinates.size(); ++k) {
        out[lane][k] = coordinates[k][lane].limbs();
      }
    }
  }

  [[gnu::flatten, gnu::noinline]] static PointWords<N> sum_of_lanes(const Element& P) {
    // Each lane has the sum, so lanes 0 to 3 can give E, Z, U and T in one conversion to words.
    const Element sum = add_all_lanes(Law::curve(), P);
    const LaneMask is_odd = LaneMask::from_low_bit(kLaneNumbers);
    const LaneMask is_upper = LaneMask::from_low_bit(kLaneNumbers >> 1);
    const F coordinates = select(is_upper, select(is_odd, sum.T, sum.U), select(is_odd, sum.Z, sum.E));
    const auto singles = coordinates.scatter();
    return Single::to_words({singles[0], singles[1], singles[2], singles[3]});
  }

  /// For Window: in each lane, digit P from the multiples of P. It reads every entry.
  template <std::size_t Count>
  [[gnu::flatten, gnu::noinline]] static Element pick(const std::array<Element, Count>& multiples,
                                                      const Element& neutral, const LaneDigits& digits) {
    const auto [negative, magnitude] = split_digits(digits);
    Element found = neutral;
    for (Word m = 0; m < Count; ++m) {
      found = select(LaneMask::if_equal(magnitude, in_each_lane(m + 1)), multiples[m], found);
    }
    return {found.E, found.Z, negate_if(negative, found.U), found.T};
  }

  /// Lane i by k[i], or by 0 past the end of k.
  static Element multiply(const Element& P, std::span<const Limbs<N>> k) {
    std::array<std::array<LaneDigits, Digits::kLength>, Digits::kParts> parts{};
    for (std::size_t lane = 0; lane < k.size(); ++lane) {
      const Digits digits(k[lane]);
      for (std::size_t part = 0; part < Digits::kParts; ++part) {
        set_lane(parts[part], lane, digits.parts[part]);
      }
    }
    return by_digits(P, parts.front(), parts.back());
  }

  /// The same, in half the doublings where no k has more than 128 bits, as in a jq255 signature.
  static Element multiply_vartime(const Element& P, std::span<const Limbs<N>> k) {
    std::array<LaneDigits, digits_for(128, kLaneWindowBits)> lanes{};
    for (std::size_t lane = 0; lane < k.size(); ++lane) {
      if (!Single::is_short_vartime(k[lane])) {
        return multiply(P, k);
      }
      std::array<Digit, lanes.size()> digits;
      recode<kLaneWindowBits>(limbs_to_bytes(k[lane]), digits);
      set_lane(lanes, lane, digits);
    }
    return by_digits(P, lanes, {});
  }

  /// Lanes that sum to k P. Each takes 8 digits of k. Its base comes from a chain of doublings in general
  /// registers, where one doubling has less latency than in a vector.
  static Element multiply_in_pieces(const PointWords<N>& P, const Limbs<N>& k) {
    constexpr std::size_t kPieces = kLanes / Digits::kParts;
    constexpr std::size_t kLength = Digits::kLength / kPieces;
    static_assert(kLength * kPieces == Digits::kLength);
    const Digits digits(k);
    std::array<PointWords<N>, kLanes> bases;
    std::array<LaneDigits, kLength> lanes;
    auto base = Single::from_words(P);
    for (std::size_t piece = 0; piece < kPieces; ++piece) {
      base = Single::double_n(base, piece == 0 ? 0 : kLength * kLaneWindowBits);
      bases[piece] = Single::to_words(base);
      if constexpr (Parameters::kHasEndomorphism) {
        bases[kPieces + piece] = Single::to_words(Single::times_mu(base));
      }
    }
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      const std::span<const Digit> part = digits.parts[lane / kPieces];
      set_lane(lanes, lane, part.subspan(lane % kPieces * kLength, kLength));
    }
    return by_digits(gather(bases), lanes, {});
  }

  /// Lane i gets k[i] G, or the neutral past the end of k.
  static Element multiply_generator(std::span<const Limbs<N>> k) {
    std::array<LaneDigits, std::tuple_size_v<GeneratorDigits<kRows>>> lanes{};
    for (std::size_t lane = 0; lane < k.size(); ++lane) {
      set_lane(lanes, lane, generator_digits<kRows>(k[lane]));
    }
    return sum_of_entries<Law>(kRows, [&lanes](unsigned row, unsigned column) {
      return entries_of_one_row(Parameters::kGeneratorTable[row], lanes[kDigitsPerRow * row + column]);
    });
  }

  /// Lanes that sum to k G. Each takes every eighth row of the table.
  template <class Reader = ScanRow>
  static Element multiply_generator_in_pieces(const Limbs<N>& k) {
    const auto digits = generator_digits<kRows>(k);
    const auto entries = [&digits](unsigned step, unsigned column) {
      LaneDigits lanes;
      for (std::size_t lane = 0; lane < kLanes; ++lane) {
        lanes[lane] = digits[kDigitsPerRow * (kLanes * step + lane) + column];
      }
      return entries_of_eight_rows<Reader>(kLanes * step, lanes);
    };
    constexpr unsigned kSteps = (kRows + kLanes - 1) / kLanes;
    return sum_of_entries<Law>(kSteps, entries);
  }

 private:
  static void set_lane(std::span<LaneDigits> lanes, std::size_t lane, std::span<const Digit> digits) {
    for (std::size_t i = 0; i < lanes.size(); ++i) {
      lanes[i][lane] = digits[i];
    }
  }

  [[gnu::noinline]] static Element by_digits(const Element& P, std::span<const LaneDigits> first,
                                             std::span<const LaneDigits> second) {
    return multiply_by_digits<kLaneWindowBits>(LaneGroup{}, P, first, second.empty() ? nullptr : &second);
  }

  /// From the words of lane_rows.hpp.
  static AffineXU<F> signed_entries(const Vectors<2 * N>& words, const LaneDigits& digits) {
    Vectors<N> x;
    Vectors<N> u;
    ODDCURVE_UNROLL
    for (std::size_t k = 0; k < N; ++k) {
      x[k] = words[k];
      u[k] = words[N + k];
    }
    return {F(x), negate_if(split_digits(digits).negative, F(u))};
  }

  /// Lane i reads row `first_row` + i.
  template <class Reader>
  [[gnu::flatten, gnu::noinline]] static AffineXU<F> entries_of_eight_rows(std::size_t first_row,
                                                                           const LaneDigits& digits) {
    return signed_entries(words_of_eight_rows<Reader>(Parameters::kGeneratorTable, first_row, digits),
                          digits);
  }

  template <class Row>
  [[gnu::flatten, gnu::noinline]] static AffineXU<F> entries_of_one_row(const Row& row,
                                                                        const LaneDigits& digits) {
    return signed_entries(words_of_one_row(row, digits), digits);
  }
};

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
