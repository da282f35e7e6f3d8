// Lines, files and numbers.
#include <gtest/gtest.h>

#include "conformance/core/base/error.hpp"
#include "conformance/core/base/json.hpp"
#include "conformance/core/formats/case_file.hpp"
#include "conformance/core/formats/fuzz_input.hpp"
#include "conformance/core/formats/number.hpp"
#include "conformance/core/formats/stored.hpp"
#include "conformance/generators/values/random_request.hpp"

namespace oddcheck {
namespace {

std::string refusal(const std::function<void()>& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "(accepted)";
}

void expect_refusal(const std::function<void()>& action, std::string_view part) {
  const std::string message = refusal(action);
  EXPECT_NE(message.find(part), std::string::npos) << message;
}

Case read_case(std::string_view content) { return parse_stored_cases(content, "f.case").at(0); }

std::vector<std::string> lines_of(const Case& c) {
  std::vector<std::string> lines;
  for (const Request& request : c.requests) {
    lines.push_back(to_text(request));
  }
  return lines;
}

TEST(Requests, HaveTheNumbersOfThePluginHeader) {
  const std::string header = read_file(ODDCHECK_SOURCE "/conformance/include/oddcheck/plugin.h");
  for (std::size_t number = 1; number < kOpCount; ++number) {
    const OpInfo& op = info(static_cast<Op>(number));
    EXPECT_EQ(static_cast<std::size_t>(op.op), number);
    std::string name(op.name);
    std::transform(name.begin(), name.end(), name.begin(),
                   [](char c) { return static_cast<char>(c & ~0x20); });
    EXPECT_NE(header.find(fmt::format("ODDCHECK_{} = {}", name, number)), std::string::npos) << name;
  }
}

TEST(Requests, SurviveTextAndFuzzInputs) {
  for (const GroupPtr& group : {Group::named("jq255s"), Group::named("do255e"), Group::named("ecgfp5"),
                                parse_curve("q=65537,a=0,b=3,encoding=u")}) {
    const Offer offer = Offer::everything_on(*group);
    std::vector<Op> ops;
    for (const OpInfo& op : operations()) {
      ops.push_back(op.op);
    }
    for (std::uint64_t seed = 0; seed < 4; ++seed) {
      Script script(group, offer, Random(seed));
      write_random_program(script, RequestDealer(*group), ops, 100);
      const Case c = script.finish();
      EXPECT_EQ(read_case(format_case_file(c, {"a\nb"})).requests, c.requests);
      const Bytes input = encode_fuzz_input({0, group, {c.requests.begin() + 1, c.requests.end()}});
      EXPECT_EQ(case_of(decode_fuzz_input(input), false).requests, c.requests);
    }
  }
}

/// Stored inputs must keep their meaning. Never change these bytes or lines.
TEST(FuzzInputs, VersionOneKeepsItsMeaning) {
  const auto lines = [](std::string_view hex) {
    return lines_of(case_of(decode_fuzz_input(from_hex(hex).value())));
  };
  EXPECT_EQ(lines("d00d0103"
                  "07"
                  "0611"
                  "ff32"
                  "07020309"
                  "0b000205040000"
                  "140209"
                  "190000002503020005"),
            (std::vector<std::string>{"group jq255s", "generator p1", "add p2 p1 p1", "xdouble p0 p2 4",
                                      "store p2 xw", "sload s3 0500", "encode p0", "sencode s3"}));
  EXPECT_EQ(lines("d00d0106"
                  "f9"
                  "000c0001"
                  "1604ff"
                  "1d0000"),
            (std::vector<std::string>{"curve u 0d 00 02", "fload f4 ff", "fsqr f0 f4", "fencode f0"}));
  expect_refusal([] { read_case(std::string_view("\xD0\x0D\x04\x00\x00", 5)); }, "format version 4");
}

/// The same holds of these.
TEST(FuzzInputs, VersionTwoKeepsItsMeaning) {
  const std::string one = "01" + std::string(62, '0');
  const std::string zero(64, '0');
  const std::string records =
      "0600"
      "320000" +
      one + zero + "33010100" + zero + one +
      "340500000002000102"
      "3500"
      "1202"
      "00"
      "ffff";
  const auto lines = [&](std::string_view header) {
    return lines_of(case_of(decode_fuzz_input(from_hex(std::string(header) + records).value()), false));
  };
  EXPECT_EQ(lines("d00d020403"),
            (std::vector<std::string>{"group jq255s", "generator p0", "ismuladd p0 p0 " + one + " " + zero,
                                      "msm p1 " + zero + " " + one, "fill 5 0102", "afterreject neutral",
                                      "hash p2 raw @"}));
  for (const std::string& line : lines("d00d010403")) {
    EXPECT_LE(find_op(words_of(line)[0]).value(), Op::kEcdh) << line;
  }
}

/// And of these. The same bytes name another group and another system in the earlier versions.
TEST(FuzzInputs, VersionThreeKeepsItsMeaning) {
  const auto lines = [](const std::string& header) {
    const Bytes input = from_hex(header +
                                 "09"
                                 "0600"
                                 "140008")
                            .value();
    EXPECT_EQ(encode_fuzz_input(decode_fuzz_input(input))[2], input[2] == 3 ? 3 : 1);
    return lines_of(case_of(decode_fuzz_input(input), false));
  };
  EXPECT_EQ(lines("d00d0303"),
            (std::vector<std::string>{"group ecgfp5", "generator p0", "store p0 weierstrass"}));
  for (const char* earlier : {"d00d0103", "d00d0203"}) {
    EXPECT_EQ(lines(earlier), (std::vector<std::string>{"group do255s", "generator p0", "store p0 xy"}));
  }
}

TEST(Replies, AreHeldToTheShapeOfTheirRequest) {
  const auto status = [](std::string_view line, Op op) { return parse_reply(line, {op}).status; };
  EXPECT_EQ(parse_reply("ok 0aFF", {Op::kEncode}), Reply::ok({0x0A, 0xFF}));
  EXPECT_EQ(parse_reply("ok -1", {Op::kFlegendre}), Reply::ok_number(-1));
  EXPECT_EQ(parse_reply("ok my  backend", {Op::kHello}).text, "my  backend");
  EXPECT_EQ(status("error it broke", Op::kAdd), Status::kError);
  for (const auto& [line, op] : std::vector<std::pair<std::string_view, Op>>{{"", Op::kAdd},
                                                                             {"OK", Op::kAdd},
                                                                             {"ok ", Op::kAdd},
                                                                             {" ok", Op::kAdd},
                                                                             {"ok 00", Op::kAdd},
                                                                             {"ok", Op::kEncode},
                                                                             {"ok 0", Op::kEncode},
                                                                             {"ok 0x00", Op::kEncode},
                                                                             {"ok 00 00", Op::kEncode},
                                                                             {"ok 2", Op::kEqual},
                                                                             {"ok -1", Op::kEqual},
                                                                             {"ok 01", Op::kEqual},
                                                                             {"ok 00", Op::kStore},
                                                                             {"skip it", Op::kAdd},
                                                                             {"reject 00 00", Op::kEcdh}}) {
    EXPECT_EQ(status(line, op), Status::kMalformed) << line;
  }
}

TEST(Replies, AgreeOnAnyValidFormAndWithoutAFallback) {
  const Group& named = *Group::named("jq255e");
  const Reply fallback{Status::kReject, {{1}}};
  EXPECT_TRUE(agrees(named, {Op::kEcdh}, fallback, Reply::reject()));
  EXPECT_FALSE(agrees(named, {Op::kEcdh}, fallback, {Status::kReject, {{2}}}));
  EXPECT_FALSE(agrees(named, {Op::kEcdh}, fallback, Reply::ok({1})));
  // One modulus of one byte and one of two, since they are compared by different code.
  for (const GroupPtr& group : {parse_curve("q=13,a=0,b=2"), parse_curve("q=269,a=0,b=2")}) {
    const auto form = [&](std::initializer_list<int> values) {
      Reply reply;
      for (const int value : values) {
        reply.values.push_back(reference::to_bytes(value, group->length()));
      }
      return reply;
    };
    const Request store{.op = Op::kStore, .word = static_cast<std::uint8_t>(System::kJacobian)};
    const int q = group->q().convert_to<int>();
    EXPECT_TRUE(agrees(*group, store, form({2, 3, 1}), form({8, 6, 2})));
    EXPECT_FALSE(agrees(*group, store, form({2, 3, 1}), form({4, 6, 2})));
    EXPECT_FALSE(agrees(*group, store, form({2, 3, 1}), form({8 + q, 6, 2})));
    EXPECT_FALSE(agrees(*group, store, form({2, 3, 1}), form({0, 0, 0})));
    EXPECT_FALSE(agrees(*group, store, form({0, 1, 0}), form({0, 0, 0})));
    EXPECT_FALSE(agrees(*group, store, form({0, 1, 0}), form({1, 1, 0})));
  }
}

TEST(CaseFiles, ReadTheSameHoweverTheyWereSaved) {
  const std::string plain =
      "hello 1\ngroup jq255s\ngenerator p0\ndouble p0 p0\n"
      "encode p0 => ok 8f98e9f272d01d4cf1b661debb86bd1acf0278a718d493da1296a7638b13bb10\n";
  const auto replaced = [&](char target, std::string_view by) {
    std::string text;
    for (const char c : plain) {
      text += c == target ? by : std::string_view(&c, 1);
    }
    return text;
  };
  std::string little_endian = "\xFF\xFE";
  std::string big_endian = "\xFE\xFF";
  for (const char c : plain) {
    little_endian += {c, '\0'};
    big_endian += {'\0', c};
  }
  for (const std::string& content :
       {replaced('\n', "\r\n"), replaced('\n', "\r"), replaced(' ', " \t "), replaced(' ', "\xC2\xA0"),
        replaced('\n', " # caf\xC3\xA9 \xE9\n\n"), "\xEF\xBB\xBF" + plain, little_endian, big_endian,
        little_endian.substr(2), plain.substr(0, plain.size() - 1), plain.substr(8), replaced('f', "F")}) {
    EXPECT_EQ(read_case(content).requests, read_case(plain).requests) << printable(content);
  }
  expect_refusal([&] { read_case(little_endian + "x"); }, "f.case:6: the file starts as UTF-16LE");
}

TEST(CaseFiles, NameTheLineAndCauseOfAFault) {
  for (const auto& [content, cause] : std::vector<std::pair<std::string, std::string_view>>{
           {"", "holds no case"},
           {"hello 2\n", "f.case:1: the file has format version 2"},
           {"neutral p0\n", "f.case:1: a 'group' or 'curve' line must come before"},
           {"group p256\n", "f.case:1: group: 'p256' is not one of"},
           {"group jq255e\nfrobnicate\n", "f.case:2: 'frobnicate' is not a request"},
           {"group jq255e\n\nencode p0\n", "f.case:3: encode: register 0 is unwritten"},
           {"group jq255e\nneutral p0\ndecode p0 00\nencode p0\n",
            "f.case:4: encode: register 0 is unwritten"},
           {"group jq255e\nneutral p16\n", "not a register from p0 to p15"},
           {"group jq255e\nmulgen p0 01\n", "has 1 byte, and must have 32"},
           {"group jq255e\nneutral p0\nxdouble p0 p0 1025\n", "at most 1024"},
           {"group jq255e\nladder 00 00\n", "has no such request"},
           {"group do255e\nhash p0 blake2s 00\n", "has no such hash"},
           {"group jq255e\nneutral p0\nisneutral p0 => ok 0\n", "f.case:3: the file is at fault"},
           {"group jq255e\nneutral p0 => fine\n", "a reply starts with"},
           {"curve w 0f 00 02\n", "q is composite"},
           {"curve w 0d00 0000 0200\n", "fewest bytes"},
           {"curve w 0d 00 02\nload p0 xy 01 01\n", "not valid xy coordinates"},
           {"group jq255e\n#" + std::string(kMaxFileLine, 'x'), "f.case:2: the line is longer"},
           {std::string("\x7F"
                        "ELF\0\0",
                        6),
            "neither a case file nor a fuzz input"}}) {
    expect_refusal([&, text = content] { read_case(text); }, cause);
  }
}

TEST(Json, NamesTheLineAndKeepsItsLimits) {
  expect_refusal([] { JsonFile("{\n\"a\": 1,\n\"b\": ]\n}", "f.json"); }, "f.json:3: not valid JSON");
  expect_refusal([] { JsonFile("{\"a\": 1,\n\"a\": 2}", "f.json"); }, "f.json:2: the key 'a' stands twice");
  expect_refusal([] { JsonFile(std::string(100000, '['), "f.json"); }, "deeper than the limit");
}

TEST(Numbers, AreReadAsPapersPrintThem) {
  const Integer p25519 = reference::power_of_two(255) - 19;
  for (const char* text :
       {"2^255-19", " 2^255 - 19 ", "2**255-19", "2^{255}\u221219", "2\u00B2\u2075\u2075 \u2212 19",
        "2*(2^254-10)+1", "0x7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffED"}) {
    EXPECT_EQ(parse_number(text).top, p25519) << text;
  }
  EXPECT_EQ(parse_number("010").top, 10);
  EXPECT_EQ(parse_number("-2^2").top, -4);
  EXPECT_EQ(parse_number("2^3^2").top, 512);
  EXPECT_EQ(parse_number("3/-6").top, -1);
  EXPECT_EQ(parse_number("2^-1").bottom, 2);
  for (const char* text : {"", "1/0", "2^", "(1", "1 2", "0x", "1.5", "9^9^9", "2^(1/2)"}) {
    expect_refusal([=] { parse_number(text); }, "is not a number");
  }
}

TEST(Curves, SayWhichConditionFails) {
  const GroupPtr curve = parse_curve("q=2^255-3957, a=-1, b=1/2, encoding=u");
  EXPECT_EQ(curve->curve().b().value(), Group::named("jq255s")->curve().b().value());
  EXPECT_EQ(opening_request(*parse_curve(label_of(*curve))), opening_request(*curve));
  for (const auto& [text, cause] :
       std::vector<std::pair<const char*, const char*>>{{"q=2^255-21,a=0,b=2", "q is composite"},
                                                        {"q=3,a=0,b=2", "a prime above 3"},
                                                        {"q=13,a=0,b=4", "b is a square"},
                                                        {"q=13,a=0,b=0", "b is a square"},
                                                        {"q=11,a=0,b=2", "a^2 - 4b is a square"},
                                                        {"q=13,a=1/13,b=2", "denominator of a"},
                                                        {"q=13,a=0", "b is missing"},
                                                        {"q=13,a=0,b=2,b=5", "b is given twice"},
                                                        {"q=13,a=0,b=2,encoding=x", "w or u"},
                                                        {"q=13/2,a=0,b=2", "whole number"},
                                                        {"p=13", "is not one of"}}) {
    expect_refusal([given = text] { parse_curve(given); }, cause);
  }
}

TEST(Text, OfOtherPeopleStaysText) {
  EXPECT_EQ(printable("a\033[2Jb\n\xFF caf\xC3\xA9"), "a\\x1b[2Jb\\x0a\\xff caf\xC3\xA9");
  EXPECT_EQ(printable("\xC2\x9B\xC0\xAF"), "\\xc2\\x9b\\xc0\\xaf");
  EXPECT_EQ(shell_word("build/bin/oddcheck"), "build/bin/oddcheck");
  EXPECT_EQ(shell_word("it's $(x)"), "'it'\\''s $(x)'");
  EXPECT_EQ(shell_word("a\n'\\"), "$'a\\x0a\\x27\\\\'");
  EXPECT_EQ(shell_word(""), "''");
}

TEST(Coverage, CountsOnlyWhatAReplyDependsOn) {
  const Case c = read_case("group jq255e\ngenerator p0\ndouble p1 p0\nneg p1 p0\nadd p2 p1 p1\nencode p1\n");
  const Offer tested = requests_tested(c, c.requests.size());
  EXPECT_TRUE(tested.has(Op::kGenerator) && tested.has(Op::kNeg) && tested.has(Op::kEncode));
  EXPECT_FALSE(tested.has(Op::kDouble) || tested.has(Op::kAdd));
}

}  // namespace
}  // namespace oddcheck
