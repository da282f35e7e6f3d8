#pragma once

#include <nlohmann/json.hpp>

#include "conformance/base/files.hpp"

namespace oddcheck {

/// Its objects are sorted maps: keeping the keys in order would make reading a large one quadratic.
using Json = nlohmann::json;

inline constexpr int kMaxJsonDepth = 32;
/// A value takes some 100 bytes of memory however short its text is.
inline constexpr std::size_t kMaxJsonValues = 1'500'000;

/// Parses a decoded text. Throws InputError with the file and line, also for a repeated key.
Json parse_json(std::string_view text, const fs::path& path);

/// Indented, with a last newline. Text that is not valid UTF-8 does not make it fail.
std::string format_json(const Json& value);

}  // namespace oddcheck
