#include "conformance/backends/marks/marks.hpp"

#include <algorithm>

#include "conformance/core/base/format.hpp"

namespace oddcheck {

void add_marks(Marks& sum, const Marks& more) {
  for (const auto& [object, bytes] : more) {
    Bytes& known = sum[object];
    known.resize(std::max(known.size(), bytes.size()));
    std::transform(bytes.begin(), bytes.end(), known.begin(), known.begin(), std::bit_or<std::uint8_t>());
  }
}

void add_gaps(Marks& least, const Marks& more) {
  for (const auto& [object, bytes] : more) {
    if (const auto [entry, is_new] = least.try_emplace(object, bytes); !is_new) {
      Bytes& known = entry->second;
      known.resize(std::max(known.size(), bytes.size()));
      std::transform(bytes.begin(), bytes.end(), known.begin(), known.begin(),
                     [](std::uint8_t a, std::uint8_t b) { return a == 0 || (b != 0 && b < a) ? b : a; });
    }
  }
}

std::string format_marks(const Marks& marks) {
  std::string text;
  for (const auto& [object, bytes] : marks) {
    text += fmt::format("{} {} {}\n", to_hex(bytes), object.distance,
                        to_hex({object.file.begin(), object.file.end()}));
  }
  return text;
}

Marks parse_marks(std::string_view text) {
  Marks marks;
  for (const std::string_view line : split(text.substr(0, text.rfind('\n') + 1), '\n')) {
    if (const std::vector<std::string_view> words = words_of(line); words.size() == 3) {
      const Bytes file = from_hex(words[2]).value();
      marks[{{file.begin(), file.end()}, parse_decimal(words[1]).value()}] = from_hex(words[0]).value();
    }
  }
  return marks;
}

}  // namespace oddcheck
