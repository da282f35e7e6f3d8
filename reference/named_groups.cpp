#include "reference/named_groups.hpp"

#include "reference/quintic_field.hpp"

namespace oddcheck::reference {

std::unique_ptr<const Field> make_field_255e(std::size_t length) {
  return std::make_unique<PrimeField>(power_of_two(255) - 18651, length);
}

std::unique_ptr<const Field> make_field_255s(std::size_t length) {
  return std::make_unique<PrimeField>(power_of_two(255) - 3957, length);
}

std::unique_ptr<const Field> make_field_gfp5(std::size_t /*length*/) {
  return std::make_unique<QuinticField>(0xFFFFFFFF00000001, 3);
}

}  // namespace oddcheck::reference
