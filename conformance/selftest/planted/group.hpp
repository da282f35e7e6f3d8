// One named group, in the code that a setting chooses.
#pragma once

#include "conformance/selftest/planted/law.hpp"
#include "conformance/selftest/planted/scalars.hpp"
#include "conformance/selftest/planted/settings.hpp"

namespace oddcheck::planted {

/// The generator's sparse digits are smaller than 2^kGeneratorBits.
constexpr unsigned kGeneratorBits = 5;

/// What a library has in its source, or computes in its set-up. All is 0 at first.
struct Constants {
  Fe root_of_minus_one;  ///< 0 if there is none
  Point generator;
  std::array<Point, std::size_t{1} << (kGeneratorBits - 1)> odd_multiples;
  /// Row after row of 2^(width - 1) multiples. The most are 43 rows of 32.
  std::array<Point, std::size_t{43} * 32> comb;
};

class Group {
 public:
  /// Also selects it.
  Group(const NamedGroup& named, const Setting& setting);

  /// Makes field elements those of this group.
  void select() const { arithmetic = arithmetic_.get(); }
  /// The set-up, which each request must do first. The process has one set of constants at a time.
  void load_constants() const { loaded_ = constants_.get(); }
  static bool has_any_constants() { return loaded_ != nullptr; }
  /// Those that were loaded last, whatever their group.
  static const Constants& constants();

  [[nodiscard]] const NamedGroup& named() const { return named_; }
  [[nodiscard]] const Law& law() const { return *law_; }
  [[nodiscard]] const Scalars& scalars() const { return scalars_; }
  [[nodiscard]] const MultiplicationCode& code() const { return code_; }

  [[nodiscard]] std::optional<Point> decode(ByteView bytes) const;
  [[nodiscard]] Bytes32 encode(const Point& P) const;
  /// From any 32 bytes.
  [[nodiscard]] Point map(ByteView bytes) const;

 private:
  void compute_constants();

  static inline const Constants* loaded_ = nullptr;

  NamedGroup named_;
  MultiplicationCode code_;
  Scalars scalars_;
  std::unique_ptr<Arithmetic> arithmetic_;
  std::unique_ptr<Law> law_;
  std::unique_ptr<Constants> constants_ = std::make_unique<Constants>();
};

}  // namespace oddcheck::planted
