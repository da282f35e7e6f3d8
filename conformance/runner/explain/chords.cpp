// The short Weierstrass law, for formulas.hpp. oddcurve has no formulas for it, so they stand here.
#include "conformance/runner/explain/formulas.hpp"

namespace oddcheck {

void run_chords_on(const Case& c, std::vector<FormulaRun>& runs) {
  const Group& group = *c.group;
  const Residue shift = group.curve().a() / group.lift(3);
  Notebook notebook(group);
  Oracle oracle(c.group);
  const auto coordinates = [&](const Point& P, const std::string& suffix) {
    const reference::Form form = normal_form(group.curve(), System::kWeierstrass, P);
    return std::pair{Noted::input(form[0].value(), "X" + suffix),
                     Noted::input(form[1].value(), "Y" + suffix)};
  };
  for (std::size_t position = 1; position < c.requests.size(); oracle.answer(c.requests[position++])) {
    const Request& request = c.requests[position];
    if (info(request.op).family != Family::kPoint || request.sources().empty()) {
      continue;
    }
    const Point& P = oracle.point(request.sources().front());
    const Point& last = oracle.point(request.sources().back());
    const Point Q = request.op == Op::kSub ? group.curve().negate(last) : last;
    const auto [X1, Y1] = coordinates(P, "1");
    const auto [X2, Y2] = coordinates(Q, "2");
    if (request.op == Op::kEncode) {
      static_cast<void>(Y1 * invert(Noted::input(shift.value(), "a/3") - X1));
      runs.push_back({position, "the Weierstrass encoding", notebook.take()});
    } else if (info(request.op).writes() && request.op != Op::kNeg && !P.x.is_zero() && !Q.x.is_zero() &&
               (P == Q || P.x != Q.x)) {
      // A multiplication starts with a doubling too.
      const Noted A = Noted::input((group.curve().b() - group.curve().a() * shift).value(), "A");
      const Noted slope = (P == Q ? (multiply_small(square(X1), 3) + A) * invert(multiply_small(Y1, 2))
                                  : (Y2 - Y1) * invert(X2 - X1))
                              .renamed("slope");
      static_cast<void>(X1 + X2);
      const Noted X3 = (square(slope) - X2 - X1).renamed("X3");
      static_cast<void>(slope * (X1 - X3) - Y1);
      static_cast<void>(slope * (X2 - X3) - Y2);
      runs.push_back(
          {position, P == Q ? "the Weierstrass doubling" : "the Weierstrass addition", notebook.take()});
    }
  }
}

}  // namespace oddcheck
