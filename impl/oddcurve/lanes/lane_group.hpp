// A named curve's group in eight lanes: eight operations at once, or one that is cut into eight.
#pragma once

#include "oddcurve/lanes/lane_points.hpp"
#include "oddcurve/lanes/lane_rows.hpp"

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
  using Parts = Multiplier<Parameters, kLaneWindowBits>;
  static constexpr std::size_t N = Parameters::kWords;

  /// Lanes past the last item hold the neutral.
  [[gnu::noinline]] static Element gather(std::span<const PointWords<N>> items) {
    Places<const PointWords<N>> places;
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      places[lane] = lane < items.size() ? &items[lane] : &kNeutralWords<N>;
    }
    Element P;
    gather_points(places, P);
    return P;
  }

  /// Writes as many lanes as `out` has room for.
  [[gnu::noinline]] static void scatter(const Element& P, std::span<PointWords<N>> out) {
    PointWords<N> unwanted;
    Places<PointWords<N>> places;
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      places[lane] = lane < out.size() ? &out[lane] : &unwanted;
    }
    scatter_points(P, places);
  }

  /// Adds to each sum its term, which is negated in the lanes that have a bit in `negated`. The sums are
  /// eight different objects.
  [[gnu::noinline]] static void add_each(const Places<PointWords<N>>& sums,
                                         const Places<const PointWords<N>>& terms, unsigned negated) {
    Element P;
    Element Q;
    gather_points(std::bit_cast<Places<const PointWords<N>>>(sums), P);
    gather_points(terms, Q);
    Q.U = negate_if(LaneMask::from_low_bit(in_each_lane(negated) >> kLaneNumbers), Q.U);
    scatter_points(Law::add(P, Q), sums);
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
  [[gnu::noinline]] static Element multiply(const Element& P, std::span<const Limbs<N>> k) {
    std::array<std::array<LaneDigits, Parts::kLength>, Parts::kParts> parts{};
    for (std::size_t lane = 0; lane < k.size(); ++lane) {
      const Parts digits(k[lane]);
      for (std::size_t part = 0; part < Parts::kParts; ++part) {
        set_lane(parts[part], lane, digits.part(part));
      }
    }
    return by_digits(P, parts.front(), parts.back());
  }

  /// The same, in half the doublings where no k has more than 128 bits, as in a jq255 signature.
  [[gnu::noinline]] static Element multiply_vartime(const Element& P, std::span<const Limbs<N>> k) {
    std::array<LaneDigits, kShortLength> lanes{};
    for (std::size_t lane = 0; lane < k.size(); ++lane) {
      if (!Single::is_short_vartime(k[lane])) {
        return multiply(P, k);
      }
      set_lane(lanes, lane, short_digits(k[lane]));
    }
    return by_digits(P, lanes, {});
  }

  /// Lanes that sum to k P. Each takes an eighth of the digits of each part of k. `Lone` is the law on the
  /// words of one point.
  template <class Lone>
  [[gnu::noinline]] static Element multiply_in_pieces(const PointWords<N>& P, const Limbs<N>& k) {
    constexpr std::size_t kLength = Parts::kLength / kLanes;
    static_assert(kLength * kLanes == Parts::kLength);
    const Parts digits(k);
    std::array<std::array<LaneDigits, kLength>, Parts::kParts> parts;
    for (std::size_t part = 0; part < Parts::kParts; ++part) {
      cut_into_lanes(parts[part], digits.part(part));
    }
    return by_digits(bases_of_pieces<Lone>(P, kLength), parts.front(), parts.back());
  }

  /// The same, in half the doublings where k has no more than 128 bits and the curve no endomorphism, and in
  /// half the additions where it has one.
  template <class Lone>
  static Element multiply_in_pieces_vartime(const PointWords<N>& P, const Limbs<N>& k) {
    if (!Single::is_short_vartime(k)) {
      return multiply_in_pieces<Lone>(P, k);
    }
    constexpr std::size_t kLength = kShortLength / kLanes;
    const auto digits = short_digits(k);
    const Digit last = digits[kShortLength - 1];
    // The last digit is only a carry. If there is one, it makes the last piece longer.
    std::array<LaneDigits, kLength + 1> lanes{};
    cut_into_lanes(std::span(lanes).first(kLength), digits);
    lanes.back().back() = last;
    return by_digits(bases_of_pieces<Lone>(P, kLength), std::span(lanes).first(kLength + (last != 0)), {});
  }

  /// Lane i gets k[i] G, or the neutral past the end of k.
  [[gnu::noinline]] static Element multiply_generator(std::span<const Limbs<N>> k) {
    std::array<LaneDigits, std::tuple_size_v<CombDigits>> lanes{};
    for (std::size_t lane = 0; lane < k.size(); ++lane) {
      set_lane(lanes, lane, comb_digits(k[lane]));
    }
    const auto& table = Parameters::kGeneratorTable;
    return sum_of_entries<Law>(table.size(), kDigitsPerRow,
                               [&](std::size_t row, unsigned column, AffineXU<F>& out) {
                                 read_one_row(table[row], lanes[kDigitsPerRow * row + column], out);
                               });
  }

  /// Lanes that sum to k times the point of the comb. Each takes every eighth row.
  [[gnu::noinline]] static Element multiply_in_pieces(const Comb<N>& comb, const Limbs<N>& k,
                                                      Reading reading) {
    const CombDigits digits = comb_digits(k);
    const std::size_t steps = (comb.rows.size() + kLanes - 1) / kLanes;
    return sum_of_entries<Law>(steps, comb.digits_per_row,
                               [&](std::size_t step, unsigned column, AffineXU<F>& out) {
                                 read_eight_rows(comb, kLanes * step, &digits[column], reading, out);
                               });
  }

 private:
  static constexpr std::size_t kShortLength = digits_for(128, kLaneWindowBits);

  /// For k < 2^128.
  static Digits<kShortLength> short_digits(const Limbs<N>& k) {
    return signed_digits<kLaneWindowBits, kShortLength>(slice<2>(k));
  }

  [[gnu::noinline]] static void set_lane(std::span<LaneDigits> lanes, std::size_t lane,
                                         std::span<const Digit> digits) {
    for (std::size_t i = 0; i < lanes.size(); ++i) {
      lanes[i][lane] = digits[i];
    }
  }

  /// Lane 0 takes the first of the digits, as many as there are `lanes`. Lane 1 takes the next, and so on.
  static void cut_into_lanes(std::span<LaneDigits> lanes, std::span<const Digit> digits) {
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      set_lane(lanes, lane, digits.subspan(lane * lanes.size()));
    }
  }

  /// Lane i gets P times the weight of digit i `length`. One chain of doublings leads to them all.
  template <class Lone>
  [[gnu::noinline]] static Element bases_of_pieces(const PointWords<N>& P, std::size_t length) {
    std::array<PointWords<N>, kLanes> bases;
    bases[0] = P;
    for (std::size_t lane = 1; lane < kLanes; ++lane) {
      Lone::double_n(bases[lane - 1], static_cast<unsigned>(length * kLaneWindowBits), bases[lane]);
    }
    return gather(bases);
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

  /// Lane i reads row `first_row` + i. `column` points to the digit of row 0.
  [[gnu::flatten, gnu::noinline]] static void read_eight_rows(const Comb<N>& comb, std::size_t first_row,
                                                              const Digit* column, Reading reading,
                                                              AffineXU<F>& out) {
    // As one word, since a load would have to wait for eight stores of a byte.
    Word packed = 0;
    ODDCURVE_UNROLL
    for (std::size_t lane = 0; lane < kLanes; ++lane) {
      packed |= Word{static_cast<std::uint8_t>(column[comb.digits_per_row * (first_row + lane)])}
                << (8 * lane);
    }
    const auto digits = std::bit_cast<LaneDigits>(packed);
    out = signed_entries(words_of_eight_rows(comb.rows, first_row, digits, reading), digits);
  }

  [[gnu::flatten, gnu::noinline]] static void read_one_row(const TableRow<N>& row, const LaneDigits& digits,
                                                           AffineXU<F>& out) {
    out = signed_entries(words_of_one_row(row, digits), digits);
  }
};

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
