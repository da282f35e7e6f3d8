// Writes the source file that defines the generator tables. Usage: make_tables OUTPUT
#include <fstream>
#include <iostream>

#include "oddcurve/field/portable_kernel.hpp"
#include "oddcurve/group/generator_table.hpp"
#include "oddcurve/group/law.hpp"

namespace oddcurve::internal {
namespace {

template <class Parameters, Encoding E>
void write_table(std::ostream& out) {
  using Law = NamedLaw<Parameters, E, PortableKernel>;
  const auto write_coordinate = [&out](const typename Law::F& coordinate) {
    for (const Word limb : coordinate.reduced()) {
      out << "0x" << limb << "U,";
    }
    out << '\n';
  };
  typename Law::Element base = Law::generator();
  for (unsigned row = 0; row < kGeneratorRows; ++row) {
    typename Law::Element multiple = base;
    for (unsigned j = 0; j < kWindowEntries; ++j) {
      const auto entry = convert<typename Law::Affine>(Law::kCurve, multiple);
      std::apply([&](const auto&... coordinates) { (write_coordinate(coordinates), ...); },
                 entry.coordinates());
      multiple = Law::add(multiple, base);
    }
    base = Law::double_n(base, kWindowBits * kDigitsPerRow);
  }
}

template <class Parameters>
void write_tables(std::ostream& out) {
  out << "alignas(64) const GeneratorTables kGeneratorTables255" << Parameters::kLetter << "{\n";
  write_table<Parameters, Encoding::kW>(out);
  write_table<Parameters, Encoding::kU>(out);
  out << "};\n";
}

}  // namespace
}  // namespace oddcurve::internal

int main(int argc, char** argv) {
  using namespace oddcurve::internal;
  if (argc != 2) {
    std::cerr << "usage: make_tables OUTPUT\n";
    return 2;
  }
  std::ofstream out(argv[1]);
  out << std::hex << "// Written by make_tables.\n#include \"oddcurve/group/generator_table.hpp\"\n"
      << "#pragma GCC diagnostic ignored \"-Wmissing-braces\"\nnamespace oddcurve::internal {\n";
  write_tables<Curve255e>(out);
  write_tables<Curve255s>(out);
  out << "}\n";
  out.close();
  if (!out) {
    std::cerr << "make_tables: cannot write " << argv[1] << '\n';
    return 1;
  }
  return 0;
}
