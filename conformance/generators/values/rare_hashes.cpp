#include "conformance/generators/values/rare_hashes.hpp"

namespace oddcheck {

std::vector<RareHash> rare_hashes(const Group& group) {
  using enum RareTrial;
  using enum RareValue;
  using enum RareShape;
  static constexpr RareHash kRows[]{
#include "conformance/generators/values/rare_encodings.inc"
#include "conformance/generators/values/rare_hashes.inc"
  };
  const std::string name = group.name();
  std::vector<RareHash> rows;
  for (const RareHash& row : kRows) {
    if (row.group == name) {
      rows.push_back(row);
    }
  }
  return rows;
}

}  // namespace oddcheck
