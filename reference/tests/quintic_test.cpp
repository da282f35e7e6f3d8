// The field and the curve of ecGFp5 against PARI/GP.
#include "conformance/core/protocol/script.hpp"
#include "reference/quintic_field.hpp"
#include "reference/tests/pari.hpp"

namespace oddcheck {
namespace {

using reference::QuinticField;

/// `of` makes an element from its words, and `words` is the reverse.
constexpr const char* kGpQuinticField = R"(
p = 2^64 - 2^32 + 1; z = ffgen(Mod(1, p) * ('z^5 - 3));
of(v) = subst(Polrev(v), 'x, z) + 0 * z;
words(x) = Vecrev((x + 0 * z).pol, 5);
even(x) = my(v = select(c -> c, words(x))); if(#v && v[1] % 2, -x, x);
)";

std::string gp_words(const Integer& number) {
  return fmt::format("[{}]", fmt::join(QuinticField::words_of(number), ", "));
}

/// Uniform, or with words at the ends of their range, or with most words 0.
Integer drawn_number(Random& random) {
  constexpr std::uint64_t kP = 0xFFFFFFFF00000001;
  const std::size_t plain_odds = random.pick<std::size_t>({1, 3, 100});
  const bool is_sparse = random.one_in(3);
  QuinticField::Words words{};
  for (std::uint64_t& word : words) {
    word = random.one_in(plain_odds)
               ? random.next()
               : random.pick<std::uint64_t>({1, 2, 0xFFFFFFFF, 1ULL << 32, 1ULL << 63, kP - 1, kP, ~0ULL});
    word = is_sparse && !random.one_in(3) ? 0 : word;
  }
  return QuinticField::number_of(words);
}

TEST(QuinticField, ComputesAsPariDoes) {
  const Group& group = *Group::named("ecgfp5");
  Random random(11);
  std::string program = kGpQuinticField;
  std::vector<std::string> ours;
  const auto compare = [&](const std::string& expression, const Residue& value) {
    program += fmt::format("print(words({}));\n", expression);
    ours.push_back(gp_words(value.value()));
  };
  for (int i = 0; i < 300; ++i) {
    const Integer first = drawn_number(random);
    const Integer second = drawn_number(random);
    const Residue x = group.residue(first);
    const Residue y = group.residue(second);
    program += fmt::format("u = of({}); v = of({});\n", gp_words(first), gp_words(second));
    compare("u + v", x + y);
    compare("u - v", x - y);
    compare("u * v", x * y);
    compare("if(u, 1/u, 0)", x.inverse());
    compare("u^(p + 77)", x.power(group.field().characteristic() + 77));
    compare("if(u, 2 * issquare(u) - 1, 0)", x.lift(x.legendre()));
    compare("if(issquare(u), even(sqrt(u)), 0)", x.sqrt().value_or(x.lift(0)));
    compare("even(v)", (y * y).sqrt().value());
  }
  EXPECT_EQ(ask_gp(program), ours);
}

TEST(QuinticField, TakesRootsAtEachLevelAsThePlainMethodsDo) {
  const Group& group = *Group::named("ecgfp5");
  const Field& field = group.field();
  Random random(12);
  for (unsigned level = 0; level <= 32; ++level) {
    const Residue x = random_unit(field, random).power(reference::power_of_two(level));
    EXPECT_EQ(x.legendre(), field.Field::legendre(x.value()));
    EXPECT_EQ(x.inverse().value(), field.Field::inverse(x.value()));
    const Residue plain = group.residue(field.Field::root_of_square((x * x).value()));
    EXPECT_EQ((x * x).sqrt(), plain.is_negative() ? -plain : plain);
  }
  // A result that does not multiply back is never handed out.
  EXPECT_THROW(static_cast<void>(field.root_of_square(group.curve().b().value())), std::logic_error);
}

TEST(QuinticField, CarriesTheCurveThatPariComputesOn) {
  const Group& group = *Group::named("ecgfp5");
  Random random(13);
  // The decoder takes the point of the line y = w x that r sends to infinity, on the Weierstrass curve.
  std::string program = std::string(kGpQuinticField) + fmt::format("r = {};\n", group.order().str()) + R"(
a = 2 + 0 * z; b = 263 * z; E = ellinit([b - a^2/3, 2 * a^3/27 - a * b/3]);
decode(w) = foreach(polrootsmod('x^2 - (w^2 - a) * 'x + b), t, my(P = [t + a/3, -w * t]); \
  if(ellmul(E, P, r) == [0], return(P)));
show(P) = print(words(P[1]), words(P[2]), words(P[2]/(a/3 - P[1])));
print(isprime(r), " ", issquare(b), " ", issquare(a^2 - 4 * b)); show(decode(4 + 0 * z));
)";
  std::vector<std::string> ours{"1 0 0"};
  const auto show = [&](const Point& P) {
    const reference::Form form = normal_form(group.curve(), System::kWeierstrass, P);
    EXPECT_EQ(from_form(group.curve(), System::kWeierstrass, form), P);
    ours.push_back(gp_words(form[0].value()) + gp_words(form[1].value()) +
                   gp_words(reference::from_bytes(group.encode(P))));
  };
  show(group.generator());
  for (int i = 0; i < 8; ++i) {
    const Point P = random_point(group, random);
    const Point Q = random_point(group, random);
    const Integer k = random_below(random, reference::power_of_two(320));
    program += fmt::format(
        "P = decode(of({})); Q = decode(of({})); show(elladd(E, P, Q)); show(ellmul(E, P, {}));\n",
        gp_words(reference::from_bytes(group.encode(P))), gp_words(reference::from_bytes(group.encode(Q))),
        k.str());
    show(group.curve().add(P, Q));
    show(group.multiply(P, k));
  }
  EXPECT_EQ(ask_gp(program), ours);
  EXPECT_EQ(group.times_generator(group.order()), group.curve().neutral());
}

TEST(QuinticField, HasOnlyValidWeierstrassForms) {
  const Group& group = *Group::named("ecgfp5");
  const reference::Curve<Residue>& curve = group.curve();
  const auto from = [&](const Residue& X, const Residue& Y) {
    return from_form(curve, System::kWeierstrass, {X, Y});
  };
  const Residue zero = group.lift(0);
  const Residue shift = curve.a() / group.lift(3);
  const Point& G = group.generator();
  const reference::Form form = normal_form(curve, System::kWeierstrass, G);
  EXPECT_EQ(from(zero, zero), curve.neutral());
  EXPECT_EQ(from(form[0], -form[1]), curve.negate(G));
  EXPECT_FALSE(from(shift, zero));       // of order 2
  EXPECT_FALSE(from(G.x + shift, G.y));  // of order 2r
  EXPECT_FALSE(from(form[0], form[1] + group.lift(1)));
  EXPECT_FALSE(from(form[0], zero));
}

}  // namespace
}  // namespace oddcheck
