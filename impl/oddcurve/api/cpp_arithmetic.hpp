// The C++ interface of the scalars and elements of a group, for the source files that instantiate it.
//
// Each result is the one object that its function returns, so it is written in the caller's memory.
#pragma once

#include "oddcurve/api/access.hpp"

namespace oddcurve {

using detail::Access;
using detail::as;
using detail::kArithmetic;

namespace detail {

template <Group G>
using NumberOf = internal::Limbs<kWordsOf<G>>;
template <Group G>
using WordsOf = internal::PointWords<kWordsOf<G>>;

/// A batch of C++, which has no statuses. Returns false if it is refused. The results are computed in zero
/// bytes, which are an empty std::optional, and are copied as bytes.
template <auto Compute, auto NotePointees = nullptr, class Item, class Result>
bool run_batch(std::span<const Item> items, std::span<Result> results, std::size_t stack_bytes,
               internal::Secrecy secrecy = internal::Secrecy::kSecret) {
  return items.size() == results.size() &&
         internal::run_batch<Compute, NotePointees>(items.data(), items.size(), results.data(), nullptr,
                                                    stack_bytes, secrecy) == ODDCURVE_OK;
}

template <Group G>
void decode_run(const Encoded<G>* encoded, std::size_t count, std::optional<Element<G>>* elements,
                oddcurve_status* /*unused*/) {
  kArithmetic<G>.decode_run({encoded, count}, [&](std::size_t n, const WordsOf<G>& words, bool is_valid) {
    if (is_valid) {
      Access::words(elements[n].emplace()) = words;
    }
  });
}

}  // namespace detail

template <Group G>
Scalar<G> Scalar<G>::reduce(ByteView bytes) noexcept {
  Scalar result;
  kArithmetic<G>.reduce_scalar(result.words_.value, bytes);
  return result;
}

template <Group G>
std::optional<Scalar<G>> Scalar<G>::decode(ByteView bytes) noexcept {
  std::optional<Scalar> result(std::in_place);
  if (!kArithmetic<G>.decode_scalar(result->words_.value, bytes)) {
    result.reset();
  }
  return result;
}

template <Group G>
Encoded<G> Scalar<G>::encode() const noexcept {
  Encoded<G> result;
  kArithmetic<G>.encode_scalar(result, words_.value);
  return result;
}

template <Group G>
Scalar<G> Scalar<G>::operator+(const Scalar& other) const noexcept {
  Scalar result;
  kArithmetic<G>.add_scalars(result.words_.value, words_.value, other.words_.value);
  return result;
}

template <Group G>
Scalar<G> Scalar<G>::operator-(const Scalar& other) const noexcept {
  Scalar result;
  kArithmetic<G>.subtract_scalars(result.words_.value, words_.value, other.words_.value);
  return result;
}

template <Group G>
Scalar<G> Scalar<G>::operator-() const noexcept {
  Scalar result;
  kArithmetic<G>.subtract_scalars(result.words_.value, {}, words_.value);
  return result;
}

template <Group G>
Scalar<G> Scalar<G>::operator*(const Scalar& other) const noexcept {
  Scalar result;
  kArithmetic<G>.multiply_scalars(result.words_.value, words_.value, other.words_.value);
  return result;
}

template <Group G>
Scalar<G> Scalar<G>::inverse() const noexcept {
  Scalar result;
  kArithmetic<G>.invert_scalar(result.words_.value, words_.value);
  return result;
}

template <Group G>
bool Scalar<G>::operator==(const Scalar& other) const noexcept {
  return kArithmetic<G>.are_equal_scalars(words_.value, other.words_.value);
}

template <Group G>
Element<G> Element<G>::generator() noexcept {
  Element result;
  result.words_.value = kArithmetic<G>.ops().basics.generator();
  return result;
}

template <Group G>
std::optional<Element<G>> Element<G>::decode(ByteView bytes) noexcept {
  std::optional<Element> result(std::in_place);
  if (!kArithmetic<G>.decode(result->words_.value, bytes)) {
    result.reset();
  }
  return result;
}

template <Group G>
Encoded<G> Element<G>::encode() const noexcept {
  Encoded<G> result;
  kArithmetic<G>.encode(&result, {&words_.value, 1});
  return result;
}

template <Group G>
Element<G> Element<G>::operator+(const Element& other) const noexcept {
  Element result;
  kArithmetic<G>.add(result.words_.value, words_.value, other.words_.value);
  return result;
}

template <Group G>
Element<G> Element<G>::operator-(const Element& other) const noexcept {
  Element result;
  kArithmetic<G>.subtract(result.words_.value, words_.value, other.words_.value);
  return result;
}

template <Group G>
Element<G> Element<G>::operator-() const noexcept {
  Element result;
  kArithmetic<G>.negate(result.words_.value, words_.value);
  return result;
}

template <Group G>
Element<G> Element<G>::doubled(unsigned count) const noexcept {
  Element result;
  kArithmetic<G>.double_n(result.words_.value, words_.value, count);
  return result;
}

template <Group G>
bool Element<G>::operator==(const Element& other) const noexcept {
  return kArithmetic<G>.are_equal(words_.value, other.words_.value);
}

template <Group G>
bool Element<G>::is_neutral() const noexcept {
  return kArithmetic<G>.are_equal(words_.value, internal::kNeutralWords<detail::kWordsOf<G>>);
}

template <Group G>
Element<G> Element<G>::operator*(const Scalar<G>& k) const noexcept {
  Element result;
  kArithmetic<G>.multiply(&result.words_.value, {&words_.value, 1}, &Access::words(k));
  return result;
}

template <Group G>
Element<G> Element<G>::generator_times(const Scalar<G>& k) noexcept {
  Element result;
  kArithmetic<G>.multiply_generator(&result.words_.value, {&Access::words(k), 1});
  return result;
}

template <Group G>
ODDCURVE_GLUE std::optional<Element<G>> Element<G>::sum_of_products_vartime(
    std::span<const Element> elements, std::span<const Scalar<G>> scalars) noexcept {
  return sum_with_scratch_vartime(elements, scalars, {});
}

template <Group G>
ODDCURVE_GLUE [[gnu::noinline]] std::optional<Element<G>> Element<G>::sum_with_scratch_vartime(
    std::span<const Element> elements, std::span<const Scalar<G>> scalars,
    std::span<Element> scratch) noexcept {
  std::optional<Element> sum;
  if (elements.size() == scalars.size()) {
    kArithmetic<G>.sum_of_products_vartime(sum.emplace().words_.value, as<detail::WordsOf<G>>(elements),
                                           as<detail::NumberOf<G>>(scalars.data()),
                                           as<detail::WordsOf<G>>(scratch));
  }
  return sum;
}

template <Group G>
std::size_t Element<G>::scratch_for_sum(std::size_t terms) noexcept {
  return kArithmetic<G>.scratch_for_sum(terms);
}

template <Group G>
ODDCURVE_GLUE bool Element<G>::multiply_batch(std::span<const Element> elements,
                                              std::span<const Scalar<G>> scalars,
                                              std::span<Element> products) noexcept {
  auto* out = as<detail::WordsOf<G>>(products.data());
  const auto P = as<detail::WordsOf<G>>(elements);
  const auto* k = as<detail::NumberOf<G>>(scalars.data());
  if (P.size() != scalars.size() || P.size() != products.size() || !kArithmetic<G>.can_multiply(out, P, k)) {
    return false;
  }
  kArithmetic<G>.multiply(out, P, k);
  return true;
}

template <Group G>
ODDCURVE_GLUE bool Element<G>::generator_times_batch(std::span<const Scalar<G>> scalars,
                                                     std::span<Element> products) noexcept {
  if (scalars.size() != products.size()) {
    return false;
  }
  kArithmetic<G>.multiply_generator(as<detail::WordsOf<G>>(products.data()),
                                    as<detail::NumberOf<G>>(scalars));
  return true;
}

template <Group G>
ODDCURVE_GLUE bool Element<G>::decode_batch(std::span<const Encoded<G>> encoded,
                                            std::span<std::optional<Element>> elements) noexcept {
  return detail::run_batch<detail::decode_run<G>>(encoded, elements, kArithmetic<G>.ops().stack.in_batch);
}

template <Group G>
ODDCURVE_GLUE bool Element<G>::encode_batch(std::span<const Element> elements,
                                            std::span<Encoded<G>> encoded) noexcept {
  if (elements.size() != encoded.size()) {
    return false;
  }
  kArithmetic<G>.encode(encoded.data(), as<detail::WordsOf<G>>(elements));
  return true;
}

template <Group G>
PreparedElement<G>::PreparedElement(const Element<G>& element) noexcept {
  kArithmetic<G>.prepare(Access::table<G>(*this), Access::words(element));
}

template <Group G>
Element<G> PreparedElement<G>::operator*(const Scalar<G>& k) const noexcept {
  Element<G> result;
  kArithmetic<G>.multiply_prepared(Access::words(result), Access::table<G>(*this), Access::words(k));
  return result;
}

}  // namespace oddcurve

#define ODDCURVE_INSTANTIATE_ARITHMETIC(group) \
  template class oddcurve::Scalar<group>;      \
  template class oddcurve::Element<group>;     \
  template class oddcurve::PreparedElement<group>
