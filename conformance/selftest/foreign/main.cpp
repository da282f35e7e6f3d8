// server BACKEND[:batch]
//
// Speaks the protocol for one backend of oddcurve. Unlike `oddcheck serve` it has no big integers, and so
// trusts its input to be the harness's.
#include <iostream>

#include "conformance/backends/library/library.hpp"

int main(int argc, char** argv) {
  using namespace oddcheck;
  try {
    const std::string_view name = argc == 2 ? argv[1] : "";
    const std::unique_ptr<Machine> machine =
        make_library_machine(name.substr(0, name.find(':')), name.ends_with(":batch"));
    for (std::string line; std::getline(std::cin, line);) {
      const Request request = parse_request(words_of(line));
      if (request.op == Op::kHello) {
        std::cout << "ok " << machine->name() << std::endl;
      } else if (ODDCURVE_IS_FREESTANDING && request.op == Op::kFill) {
        std::cout << to_text(Reply::unsupported())
                  << std::endl;  // such a board has no room for the long buffer
      } else {
        std::cout << to_text(machine->answer(request)) << std::endl;
      }
    }
    return 0;
  } catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 2;
  }
}
