// The suites as JSON test vectors in Wycheproof's style: writing them, and reading them back.
#pragma once

#include "conformance/base/json.hpp"
#include "conformance/vectors/published.hpp"

namespace oddcheck {

inline constexpr int kVectorsVersion = 1;
inline constexpr const char* kVectorsSchema = "vectors.schema.json";
/// The type of a test that is a list of requests.
inline constexpr const char* kProgramType = "Program";

/// A request that needs no earlier one is a test with a field for each argument.
struct FlatTest {
  Op op;
  const char* type;
  std::vector<const char*> operands;  ///< in the order of the request's byte strings
  const char* output;                 ///< null if the reply has no value
};

inline const std::vector<FlatTest>& flat_tests() {
  static const std::vector<FlatTest> all{
      {Op::kDecode, "Decode", {"encoded"}, nullptr},
      {Op::kPubkey, "PublicKey", {"private"}, "public"},
      {Op::kSign, "Sign", {"private", "seed", "msg"}, "sig"},
      {Op::kVerify, "Verify", {"public", "sig", "msg"}, nullptr},
      {Op::kEcdh, "Ecdh", {"private", "public"}, "shared"},
  };
  return all;
}

struct ExportSettings {
  std::vector<GroupPtr> groups;
  std::vector<std::string> suites;
  std::uint64_t seed;
  unsigned jobs;
};

/// The suites that are exported: all but the random ones.
std::vector<std::string_view> exported_suites();

/// Calls `take` with the name, the text and the number of tests of each file. Throws Interrupted.
void export_vectors(const ExportSettings& settings,
                    const std::function<void(const std::string&, const std::string&, std::size_t)>& take);

/// Whether the document is meant to be such a file.
bool is_exported(const Json& document);
/// Throws InputError.
VectorFile read_exported_vectors(const JsonFile& file);

}  // namespace oddcheck
