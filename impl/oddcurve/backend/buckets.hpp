// A sum of many products of public values, by Pippenger's method.
//
// The scalars are cut into windows of signed digits. In one window, each point goes into the bucket of its
// digit's size. The window's sum is then that of each bucket times its size, which takes two additions a
// bucket, however many terms there are. So the more terms, the wider the windows can be, and the fewer.
#pragma once

#include "oddcurve/backend/backend.hpp"
#include "oddcurve/backend/bucket_windows.hpp"
#include "oddcurve/base/limbs.hpp"
#include "oddcurve/base/runs.hpp"

namespace oddcurve::internal::inline ODDCURVE_TARGET {

/// The digit of k at the `width` bits from `first` on, of size at most 2^(width - 1). A window whose top bit
/// is set counts as negative, and the next one adds that bit back. So no digit depends on another, and the
/// digits sum to k if its highest bit is clear.
template <std::size_t N>
int window_digit_vartime(const Limbs<N>& k, unsigned first, unsigned width) {
  const auto bits_from = [&k](unsigned bit) {
    const Word next = bit / 64 + 1 < N ? k[bit / 64 + 1] : 0;
    return (k[bit / 64] >> (bit % 64)) | (next << 1 << (63 - bit % 64));
  };
  // The window, after the bit below it.
  const Word bits = (first == 0 ? k[0] << 1 : bits_from(first - 1)) % (Word{2} << width);
  return static_cast<int>((bits + 1) / 2) - static_cast<int>(bits >> width << width);
}

/// `Ops` is a Serial, or derived from one.
template <class Ops>
class Buckets {
  static constexpr std::size_t N = Ops::N;
  using Words = PointWords<N>;

 public:
  /// backend.hpp has the contract. A small build has no buckets.
  static Words sum_of_products_vartime(std::span<const Words> P, const Limbs<N>* k,
                                       std::span<Words> scratch) {
    if constexpr (!kHasSmallCode) {
      if (P.size() >= Ops::kFewestTermsForBuckets) {
        return scratch.size() > Ops::kBucketsOnStack ? sum_by_buckets(P, k, scratch) : sum_on_stack(P, k);
      }
    }
    Words sum = kNeutralWords<N>;
    in_runs(P.size(), Ops::kFewTerms, [&](std::size_t first, std::size_t size) {
      Ops::add(sum, Ops::sum_of_few_vartime(P.subspan(first, size), k + first), sum);
    });
    return sum;
  }

 private:
  static constexpr std::size_t kAtOnce = Ops::kAdditionsAtOnce;
  static_assert(kAtOnce <= buckets_for(kNarrowestWindow) &&
                buckets_for(kNarrowestWindow) <= Ops::kBucketsOnStack);

  /// Additions that wait until there are enough to make at once. Their order does not matter.
  class Queue {
   public:
    void add(Words& sum, const Words& term, bool is_negated) {
      // Not std::find, whose one copy the backends would share: see base/target.hpp.
      for (std::size_t n = 0; kAtOnce > 1 && n < count_; ++n) {
        if (sums_[n] == &sum) {
          add_alone(sum, term, is_negated);  // two lanes cannot write one sum
          return;
        }
      }
      sums_[count_] = &sum;
      terms_[count_] = &term;
      negated_ |= unsigned{is_negated} << count_;
      if (++count_ == kAtOnce) {
        Ops::add_each_vartime(sums_, terms_, negated_);
        count_ = 0;
        negated_ = 0;
      }
    }

    void finish() {
      for (std::size_t n = 0; n < count_; ++n) {
        add_alone(*sums_[n], *terms_[n], (negated_ >> n) % 2 == 1);
      }
    }

   private:
    [[gnu::noinline]] static void add_alone(Words& sum, Words term, bool is_negated) {
      if (is_negated) {
        Ops::kBasics.negate(term, term);
      }
      Ops::add(sum, term, sum);
    }

    std::array<Words*, kAtOnce> sums_{};
    std::array<const Words*, kAtOnce> terms_{};
    unsigned negated_ = 0;
    std::size_t count_ = 0;
  };

  [[gnu::noinline]] static Words sum_on_stack(std::span<const Words> P, const Limbs<N>* k) {
    alignas(64) std::array<Words, Ops::kBucketsOnStack> buckets;
    return sum_by_buckets(P, k, buckets);
  }

  [[gnu::noinline]] static Words sum_by_buckets(std::span<const Words> P, const Limbs<N>* k,
                                                std::span<Words> room) {
    constexpr unsigned kBits = 64 * N;  // r is below 2^(kBits - 1)
    const unsigned widest = best_window(kBits, P.size(), room.size());
    Words sum = kNeutralWords<N>;
    unsigned first = kBits;
    for (unsigned left = (kBits + widest - 1) / widest; left > 0; --left) {
      const unsigned width = (first + left - 1) / left;  // so that none is much narrower than the others
      first -= width;
      const std::span<Words> buckets = room.first(buckets_for(width));
      fill(buckets, P, k, first, width);
      Ops::double_n(sum, width, sum);
      Ops::add(sum, weighted_sum(buckets), sum);
    }
    return sum;
  }

  /// Bucket j gets the sum of the points whose digit is j + 1, less those whose digit is its negative.
  [[gnu::hot, gnu::noinline]] static void fill(std::span<Words> buckets, std::span<const Words> P,
                                               const Limbs<N>* k, unsigned first, unsigned width) {
    std::fill(buckets.begin(), buckets.end(), kNeutralWords<N>);
    Queue queue;
    for (std::size_t n = 0; n < P.size(); ++n) {
      // Many terms fit no cache, and the processor's own guesses stop at the end of each page.
      const std::size_t ahead = std::min(n + 32, P.size() - 1);
      __builtin_prefetch(&P[ahead].front());
      __builtin_prefetch(&P[ahead][2]);
      __builtin_prefetch(&k[ahead]);
      if (const int digit = window_digit_vartime(k[n], first, width); digit != 0) {
        Words& bucket = buckets[static_cast<std::size_t>(std::max(digit, -digit) - 1)];
        __builtin_prefetch(&bucket.front());
        __builtin_prefetch(&bucket[2]);
        queue.add(bucket, P[n], digit < 0);
      }
    }
    queue.finish();
  }

  /// The sum of j + 1 times bucket j. It overwrites the buckets.
  ODDCURVE_GLUE [[gnu::noinline]] static Words weighted_sum(std::span<Words> buckets) {
    // Each lane takes one stretch of the buckets, from the top. A bucket joins the lane's `plain` sum, and
    // each of those joins its `weighted` one.
    const std::size_t length = buckets.size() / kAtOnce;
    std::array<Words, kAtOnce> weighted;
    const auto plain = [&](std::size_t lane) -> Words& { return buckets[(lane + 1) * length - 1]; };
    for (std::size_t lane = 0; lane < kAtOnce; ++lane) {
      weighted[lane] = plain(lane);
    }
    Queue queue;  // each loop below fills it once
    for (std::size_t j = length - 1; j > 0; --j) {
      for (std::size_t lane = 0; lane < kAtOnce; ++lane) {
        queue.add(plain(lane), buckets[lane * length + j - 1], false);
      }
      for (std::size_t lane = 0; lane < kAtOnce; ++lane) {
        queue.add(weighted[lane], plain(lane), false);
      }
    }
    // The buckets of a lane weigh `length` times its number more than they have been counted.
    Words above = kNeutralWords<N>;
    Words missing = kNeutralWords<N>;
    for (std::size_t lane = kAtOnce - 1; lane > 0; --lane) {
      Ops::add(above, plain(lane), above);
      Ops::add(missing, above, missing);
      Ops::add(weighted[0], weighted[lane], weighted[0]);
    }
    if constexpr (kAtOnce > 1) {
      Ops::double_n(missing, static_cast<unsigned>(std::countr_zero(length)), missing);
      Ops::add(weighted[0], missing, weighted[0]);
    }
    return weighted[0];
  }
};

}  // namespace oddcurve::internal::inline ODDCURVE_TARGET
