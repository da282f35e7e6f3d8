#include "conformance/generators/values/residue_routes.hpp"

namespace oddcheck {

void apply_each(Script& s, const std::vector<Op>& ops, Reg first, Reg second) {
  constexpr Reg kResult = 2;
  for (const Op op : ops) {
    const Reg last = info(op).source_count() == 2 ? second : first;
    if (!s.offers(op)) {
      continue;
    }
    if (!info(op).writes()) {
      s.send(op, {first, last});
    } else if (s.send(op, {kResult, first, last}).status == Status::kOk) {
      s.observe(info(op).family, kResult);
    }
  }
}

}  // namespace oddcheck
