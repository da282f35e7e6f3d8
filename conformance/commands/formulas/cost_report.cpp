#include <algorithm>

#include "conformance/commands/formulas/catalogue.hpp"
#include "conformance/core/base/format.hpp"
#include "conformance/core/base/json.hpp"
#include "conformance/runner/reports/report.hpp"

namespace oddcheck {
namespace {

Json cost_json(const Cost& cost) { return {{"M", cost.multiplications}, {"S", cost.squarings}}; }

std::string chain_lines(const FormulaCost& formula) {
  std::array<std::string, 4> lines{"     n        ", "     counted  ", "     bound    ", "     constants"};
  for (const FormulaCost::Row& row : formula.rows) {
    lines[0] += fmt::format("{:>8}", row.n);
    lines[1] += fmt::format("{:>8}", (row.counted.meets(row.published) ? "" : "!") + row.counted.text());
    lines[2] += fmt::format("{:>8}", row.published.text());
    lines[3] += fmt::format("{:>8}", row.counted.by_constants);
  }
  return fmt::format("{}\n{}\n{}\n{}\n", lines[0], lines[1], lines[2], lines[3]);
}

}  // namespace

std::string Cost::text() const {
  std::string text;
  for (const auto& [count, unit] : {std::pair{multiplications, "M"}, {squarings, "S"}, {others, "I"}}) {
    text += count == 0 ? "" : fmt::format("{}{}{}", text.empty() ? "" : "+", count, unit);
  }
  return text.empty() ? "0" : text;
}

bool FormulaCost::is_met() const {
  return std::all_of(rows.begin(), rows.end(),
                     [](const Row& row) { return row.counted.meets(row.published); });
}

bool all_are_met(const std::vector<FormulaCost>& formulas) {
  return std::all_of(formulas.begin(), formulas.end(),
                     [](const FormulaCost& formula) { return formula.is_met(); });
}

std::string formulas_table(const std::vector<FormulaCost>& formulas) {
  constexpr std::string_view kColumns = "{:<5}{:<51}{:>7}{:>7}{:>10}\n";
  std::string table =
      fmt::format(kColumns, "", "formula, and the curves that it is for", "counted", "bound", "constants");
  for (const FormulaCost& formula : formulas) {
    const std::string_view mark = formula.is_met() ? "met" : "OVER";
    const std::string title = fmt::format("{}, {}", formula.name, formula.condition);
    if (const FormulaCost::Row& row = formula.rows[0]; row.n == 0) {
      table +=
          fmt::format(kColumns, mark, title, row.counted.text(), formula.published, row.counted.by_constants);
    } else {
      table += fmt::format("\n{:<5}{:<58}{:>17}\n{}", mark, title, formula.published, chain_lines(formula));
    }
  }
  const auto met = std::count_if(formulas.begin(), formulas.end(),
                                 [](const FormulaCost& formula) { return formula.is_met(); });
  table +=
      "\nThe bound is the published cost. For a shipped formula, it has a multiplication\n"
      "in place of each squaring that oddcurve's fields trade for one. The addition\n"
      "across lanes spends two more, in lanes that would be idle.\n";
  return table + fmt::format("\n{}  {} of {} formulas meet their bound\n",
                             all_are_met(formulas) ? "PASS" : "FAIL", met, formulas.size());
}

Results formulas_results(const std::vector<FormulaCost>& formulas) {
  Results results{.command = "formulas", .backends = {{"oddcurve", "oddcurve"}}};
  results.summary = formulas_table(formulas);
  Json& report = results.details;
  report = {{"findings", Json::array()}, {"coverage", Json::array()}, {"formulas", Json::array()}};
  for (const FormulaCost& formula : formulas) {
    Coverage& coverage =
        results.backends[0].coverage[fmt::format("{}, for {}", formula.name, formula.condition)];
    coverage.accepted = true;
    coverage.suites["cost"] += {1, formula.is_met() ? 0U : 1U};
    if (!formula.is_met()) {
      results.failures.push_back(
          fmt::format("{}, for {}, costs more than {}", formula.name, formula.condition, formula.published));
    }
    for (const FormulaCost::Row& row : formula.rows) {
      const Json entry{{"name", formula.name},
                       {"condition", formula.condition},
                       {"n", row.n == 0 ? Json() : Json(row.n)},
                       {"counted", cost_json(row.counted)},
                       {"published", cost_json(row.published)},
                       {"by_constants", row.counted.by_constants},
                       {"met", row.counted.meets(row.published)}};
      report["formulas"].push_back(entry);
      if (!row.counted.meets(row.published)) {
        report["findings"].push_back(entry);
      }
    }
  }
  return results;
}

}  // namespace oddcheck
