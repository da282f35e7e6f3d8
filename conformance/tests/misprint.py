"""Copies oddcurve's headers, with a switch for each misprint of the published formulas.

Usage: misprint.py IMPL_FOLDER OUTPUT_FOLDER. ODDCHECK_MISPRINT in the environment then picks one.
"""

import sys
from pathlib import Path

# file, misprint, the right expression, the printed one
MISPRINTS = [
    ("jacobian_doubling.hpp", "doubling", "square(t.ww + k * t.zz)", "square(t.zz + k * t.ww)"),
    ("fractional.hpp", "isomorphism", "num<4> * P.X", "num<2> * P.X"),
    ("fractional.hpp", "isomorphism", "num<4> * P.x", "num<2> * P.x"),
    ("fractional.hpp", "isomorphism", "num<4> * P.Z", "num<2> * P.Z"),
    ("ladder.hpp", "ladder", "curve.b * curve.b * square(determinant)", "curve.b * square(determinant)"),
    ("extended.hpp", "addition", "{E, Z, U, T}", "{E, half(square(d + p.eu) - d - p.eu), U, T}"),
]
# Faults of our own making, in code that only oddcurve's backends and their variants among the systems run.
MISPRINTS += [
    ("points.hpp", "twice-product", "num<2> * (x * y)", "x * y"),
    ("points.hpp", "product", "return x * y", "return x * x"),
    ("jacobian_doubling.hpp", "fourth-powers", "curve.dual_b * zzzz - wwww", "curve.dual_b * zzzz + wwww"),
    ("fractional.hpp", "without-a", "p.xx + czz", "p.xx - czz"),
    ("two_rounds.hpp", "lanes", "zt + tz", "zt"),
    ("two_rounds.hpp", "lanes-double", "num<4> * X - num<2> * ww", "num<2> * X - ww"),
    ("two_rounds.hpp", "lanes-sum", "squared_sum - twice_wz", "squared_sum + twice_wz"),
]
SWITCH = """#include <cstdlib>
#include <string_view>
inline bool misprinted(std::string_view name) {
  static const char* const chosen = std::getenv("ODDCHECK_MISPRINT");
  return chosen != nullptr && name == chosen;
}
"""

source, output = Path(sys.argv[1]), Path(sys.argv[2])
output.mkdir(parents=True, exist_ok=True)
(output / "misprinted.hpp").write_text("#pragma once\n" + SWITCH)
for path in sorted(source.glob("oddcurve/formula/*.hpp")):
    text = path.read_text().replace("#pragma once\n", '#pragma once\n#include "misprinted.hpp"\n')
    for file, name, right, printed in MISPRINTS:
        if path.name == file:
            assert text.count(right) == 1, f"{file} no longer has exactly one {right}"
            kind = "Extended<F>" if right.startswith("{") else ""
            if right.startswith("return "):
                text = text.replace(right, f'if (misprinted("{name}")) {printed}; {right}')
            else:
                text = text.replace(right, f'(misprinted("{name}") ? {kind}{printed} : {kind}{right})')
    copy = output / path.relative_to(source)
    copy.parent.mkdir(parents=True, exist_ok=True)
    copy.write_text(text)
