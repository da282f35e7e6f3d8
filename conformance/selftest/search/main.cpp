// oddcheck-search BITS prints the table of rare hashes, from 2^BITS trials for each of its main searches, and
// `oddcheck-search encodings` that of rare encodings. The time of each search goes to the standard error.
#include <charconv>
#include <ctime>
#include <functional>

#include "conformance/core/base/format.hpp"
#include "conformance/selftest/search/searches.hpp"

namespace oddcheck::search {
namespace {

/// With fewer, the searches that are given a share would find nothing.
constexpr std::size_t kFewestBits = 20;
constexpr std::size_t kMostBits = 8 * kRareCounterLength;
/// Few backends take no raw data, so digests get a share of the trials.
constexpr std::int64_t kDigestDivisor = 4;
/// A whole signature costs about as much as this many hashes.
constexpr std::int64_t kSignatureDivisor = 128;
/// The runs at the top of an encoding fill the top limb of a radix of 25.5, of 26 and of 16 bits.
constexpr std::size_t kTopBitsOfKey = 25;
constexpr std::size_t kTopBitsOfCommitment = 21;
constexpr std::size_t kTopBitsUnderDigest = 15;

void print_rows(const Group& group, const std::string& title,
                const std::function<std::vector<RareHash>()>& run) {
  const std::clock_t start = std::clock();
  fmt::print("// {}: {}\n", group.name(), title);
  for (const RareHash& row : run()) {
    fmt::print("{{\"{}\", k{}, hash_number(\"{}\"), {}, k{}, k{}, {}, {}}},\n", row.group,
               rare_name(row.trial), kHashNames.at(row.hash), row.counter, rare_name(row.value),
               rare_name(row.shape), row.place, row.size);
  }
  fmt::print(stderr, "{}: {}: {:.1f} s\n", group.name(), title,
             static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
}

void print_messages(std::string_view subject, std::vector<RareHash> (*run)(const MessageSearch&),
                    const MessageSearch& search) {
  print_rows(search.group,
             fmt::format("{}, {}, {} trials", subject, kHashNames.at(search.hash), search.trials),
             [&] { return run(search); });
}

void print_hashes(const Group& group, std::size_t bits) {
  const std::int64_t trials = std::int64_t{1} << bits;
  const MessageSearch raw{group, kRaw, Scope::kEverything, trials};
  const MessageSearch digests{group, hash_number(group.protocols().published_digest), Scope::kLongestRuns,
                              trials / kDigestDivisor};
  print_messages("nonces", search_nonces, raw);
  print_messages("verifications", search_verifications, raw);
  print_messages("signatures", search_signatures, {group, kRaw, Scope::kEnds, trials / kSignatureDivisor});
  print_messages("nonces", search_nonces, digests);
  print_messages("verifications", search_verifications, digests);
}

void print_encodings(const Group& group) {
  const std::string_view digest = group.protocols().published_digest;
  print_rows(group, "keys", [&] { return search_keys(group, kTopBitsOfKey); });
  print_rows(group, "commitments, raw",
             [&] { return search_commitments(group, kRaw, kTopBitsOfCommitment); });
  print_rows(group, fmt::format("commitments, {}", digest),
             [&] { return search_commitments(group, hash_number(digest), kTopBitsUnderDigest); });
}

std::optional<std::size_t> parse_bits(std::string_view word) {
  std::size_t bits = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), bits);
  if (error != std::errc{} || end != word.data() + word.size() || bits < kFewestBits || bits > kMostBits) {
    return std::nullopt;
  }
  return bits;
}

}  // namespace
}  // namespace oddcheck::search

int main(int argc, char** argv) {
  using namespace oddcheck;
  const std::string_view argument = argc == 2 ? argv[1] : "";
  const std::optional<std::size_t> bits = search::parse_bits(argument);
  if (!bits && argument != "encodings") {
    fmt::print(stderr, "usage: oddcheck-search encodings|BITS, with BITS from {} to {}\n",
               search::kFewestBits, search::kMostBits);
    return 2;
  }
  fmt::print("// Printed by `oddcheck-search {}`, from conformance/selftest/search. Do not edit.\n",
             argument);
  fmt::print("// clang-format off\n");
  for (const reference::NamedGroup& row : reference::kNamedGroups) {
    if (row.protocols != nullptr) {
      bits ? search::print_hashes(Group(row), *bits) : search::print_encodings(Group(row));
    }
  }
  return 0;
}
