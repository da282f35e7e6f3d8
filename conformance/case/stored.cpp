#include "conformance/case/stored.hpp"

#include "conformance/base/error.hpp"
#include "conformance/case/case_file.hpp"
#include "conformance/case/fuzz_input.hpp"

namespace oddcheck {

std::vector<Case> parse_stored_cases(std::string_view content, const fs::path& path) {
  const ByteView bytes(reinterpret_cast<const std::uint8_t*>(content.data()), content.size());
  if (!has_fuzz_header(bytes)) {
    const std::string text = decode_text(content, path);
    if (text.find('\0') != std::string::npos) {
      throw InputError("{}: this is neither a case file nor a fuzz input", path.string());
    }
    return parse_case_file(text, path);
  }
  try {
    Case c = case_of(decode_fuzz_input(bytes));
    c.name = c.file = path.string();
    return {std::move(c)};
  } catch (const InputError& error) {
    throw InputError("{}: {}", path.string(), error.what());
  }
}

}  // namespace oddcheck
