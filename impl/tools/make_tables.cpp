// Prints oddcurve/group/generator_table_CURVE.cpp, for the argument 255e, 255s or gfp5. Those files are kept
// in the repository, so that a build for another processor has nothing to run.
#include <cinttypes>
#include <cstdio>
#include <vector>

#include "oddcurve/group/group.hpp"

namespace oddcurve::internal {
namespace {

/// The rows that a build with small tables keeps.
constexpr unsigned kEveryNthRow = 8;

/// A line of a table.
using Line = std::vector<Word>;

/// x and u of the first kWindowEntries multiples of `base`, one multiple in each line.
template <class G>
std::vector<Line> entries_of(const typename G::Element& base) {
  std::vector<Line> entries(kWindowEntries);
  typename G::Element multiple = base;
  for (Line& entry : entries) {
    const auto [x, u] = convert<AffineXU<typename G::F>>(G::curve(), multiple);
    for (const auto& coordinate : {x.reduced(), u.reduced()}) {
      entry.insert(entry.end(), coordinate.begin(), coordinate.end());
    }
    multiple = G::add(multiple, base);
  }
  return entries;
}

std::vector<Line> transposed(const std::vector<Line>& lines) {
  std::vector<Line> columns(lines.front().size());
  for (const Line& line : lines) {
    for (std::size_t k = 0; k < line.size(); ++k) {
      columns[k].push_back(line[k]);
    }
  }
  return columns;
}

/// `declaration` is the table's type and name. With `by_columns`, the entries are the columns of a row.
template <class Parameters>
void print_table(const char* declaration, bool by_columns) {
  using G = Group<Parameters>;
  constexpr std::size_t kRows = digits_for(Parameters::kScalarBits);
  std::printf("\nalignas(64) const %s{{\n", declaration);
  typename G::Element base = G::generator();
  for (unsigned row = 0; row < kRows; ++row) {
    std::printf("%s{{\n", row % kEveryNthRow == 1 ? "#if !defined(ODDCURVE_SMALL_TABLES)\n" : "");
    const std::vector<Line> entries = entries_of<G>(base);
    for (const Line& line : by_columns ? transposed(entries) : entries) {
      const char* separator = "{";
      for (const Word word : line) {
        std::printf("%s0x%016" PRIX64, std::exchange(separator, ","), word);
      }
      std::printf("},\n");
    }
    std::printf("}},\n%s", (row + 1) % kEveryNthRow == 0 || row + 1 == kRows ? "#endif\n" : "");
    base = G::double_n(base, kWindowBits);
  }
  std::printf("}};\n");
}

}  // namespace
}  // namespace oddcurve::internal

int main(int argc, char** argv) {
  using namespace oddcurve::internal;
  const std::string_view curve = argc == 2 ? argv[1] : "";
  if (curve != "255e" && curve != "255s" && curve != "gfp5") {
    std::fputs("usage: oddcurve_make_tables 255e|255s|gfp5\n", stderr);
    return 2;
  }
  std::puts("// Written by tools/make_tables.cpp. A test compares each entry with the reference.");
  std::puts("// clang-format off");
  std::puts("#include \"oddcurve/group/generator_table.hpp\"");
  std::puts("\nnamespace oddcurve::internal {");
  if (curve == "gfp5") {
    print_table<CurveGfp5>("GeneratorTableGfp5 kGeneratorTableGfp5", true);
  } else if (curve == "255e") {
    print_table<Curve255e>("GeneratorTable kGeneratorTable255e", false);
  } else {
    print_table<Curve255s>("GeneratorTable kGeneratorTable255s", false);
  }
  std::printf("\n}  // namespace oddcurve::internal\n");
  return std::fflush(stdout) == 0 ? 0 : 1;
}
