"""`explain`, and what a finding says of its case."""

import re

from harness import BUILD, ROOT, ProgramTest, proxy

WITNESSES = ROOT / "conformance/selftest/witnesses"
PLANTED = ["--backend", BUILD / "tests/planted.so"]
Q = 2**255 - 18651
R = 2**254 - 131528281291764213006042413802501683931
ORDINARY = pow(3, 1000, Q)


def hex_of(number):
    return number.to_bytes(32, "little").hex()


class Explain(ProgramTest):
    def explain(self, *lines, group="jq255e"):
        """The output, on one line."""
        file = self.write("a.case", "\n".join([f"group {group}", *lines]) + "\n")
        return " ".join(self.run_program(0, "explain", file).stdout.split())

    def test_it_names_the_shape_of_an_operand(self):
        for value, said in [
            (Q - 6, "is q - 6 in limbs of 64 bits, the lowest first: ffffffffffffb71f ffffffffffffffff"),
            (2 * Q + 1, "is 2q + 1"),
            (2**200 - 5, "is 2^200 - 5"),
            ((ORDINARY >> 192 << 192 | 1 << 192) + 9, "is 9 over a multiple of 2^192 in limbs of 64 bits"),
            ((ORDINARY >> 153 << 153 | 1 << 153) - 9, "is 9 under a multiple of 2^153 in limbs of 51 bits"),
            (3 * pow(7, -1, Q) % Q, "is 3/7 mod q"),
        ]:
            with self.subTest(said):
                self.assertRegex(self.explain(f"fload f0 {hex_of(value)}", "fneg f1 f0"), "fneg .*" + re.escape(said))
        said = self.explain(f"sdecode s0 {hex_of((2**192 - 1) * pow(2, -256, R) % R)}")
        self.assertIn("is 2^192 - 1 in Montgomery form, with R = 2^256", said)

    def test_ordinary_values_get_no_fact(self):
        cases = []
        for exponent in range(1000, 1030):
            x, y = hex_of(pow(3, exponent, Q)), hex_of(pow(5, exponent, Q))
            cases += [f"fload f0 {x}", f"fload f1 {y}", "fmul f2 f0 f1", "finv f3 f2", f"map p0 {x}", "double p1 p0"]
            cases += ["encode p1", "group jq255e"]
        self.assertLessEqual(self.explain(*cases).count("* "), 1)  # a fact needs luck of 2^-22, among 2^13 values

    def test_it_names_relations_of_points_and_scalars(self):
        said = self.explain("generator p0", "neg p1 p0", "add p1 p0 p1", f"mul p2 p0 {hex_of(R - 3)}", "decode p3 00")
        for fact in [
            "the second operand of add is the opposite of the first",
            "the second operand of add is also its destination",
            "the multiplier of mul is r - 3",
            "the input of decode has 1 byte, where 32 are right",
        ]:
            self.assertIn(fact, said)

    def test_it_names_an_intermediate_and_its_field_requests_show_the_fault(self):
        witness = WITNESSES / "small_product_fold_carry.case"
        self.assertRegex(self.run_program(0, "explain", witness).stdout, r"u\^2 in the decoding is 1 under a multiple")
        witness = WITNESSES / "binary_gcd_in_encode.case"
        self.assertIn("takes 505 steps", self.run_program(0, "explain", witness).stdout)

        printed = self.run_program(0, "explain", WITNESSES / "square_doubled_word.case").stdout
        direct = self.write("direct.case", printed.split(":\n\n")[-1])
        self.assertRegex(direct.read_text(), r"fload f0 .*\n *fsqr f1 f0\n *fencode f1 => ok")
        self.run_program(0, "replay", direct, "--backend", "reference")
        said = self.run_program(0, "explain", direct, "--exec", proxy("--on", "fencode", "--do", "wrong")).stdout
        self.assertIn("fails at request 3, fencode", " ".join(said.split()))

    def test_it_relates_the_wrong_reply_to_the_right_one(self):
        small = ORDINARY % 2**200
        for got, said in [
            (Q - small, "got = -expected"),
            (Q + small, "got = expected + q"),
            (small - 2**128, "got = expected - 2^128 mod q"),
            (small + 37302, "got = expected + 2^256 mod q"),
            (small * 3, "got = 3 * expected mod q"),
        ]:
            self.assertIn(said, self.explain(f"# mine got: ok {hex_of(got)}", f"fload f0 {hex_of(small)}", "fencode f0"))

    def test_it_reads_fuzz_inputs_and_any_curve(self):
        for target in ["field", "group", "protocols", "curves"]:
            for file in sorted((ROOT / "corpus" / target).iterdir())[:10]:
                self.assertRegex(self.run_program(0, "explain", file).stdout, "group|curve")

    def test_bad_input_is_refused(self):
        self.assertIn("missing.case", self.run_program(2, "explain", "missing.case").stderr)
        self.assertIn("a.case:2", self.run_program(2, "explain", self.write("a.case", "group jq255e\nadd p0\n")).stderr)
        self.assertIn("parsers", self.run_program(2, "explain", next((ROOT / "corpus/parsers").iterdir())).stderr)
        done = self.run_program(2, "explain", WITNESSES / "lazy_sum.case", "--exec", "false")
        self.assertIn("did not start", done.stderr)


class Findings(ProgramTest):
    def first_finding(self, fault, *flags):
        report = self.report(1, "check", *PLANTED, "--fail-fast", *flags, env={"ODDCHECK_PLANTED": fault})
        return report["findings"][0]

    def test_a_steered_finding_says_which_value_was_hit(self):
        finding = self.first_finding("constant_product_top_carry", "--suite", "boundaries")
        self.assertRegex(finding["reason"], r" in the endomorphism .* before it is reduced")
        self.assertIn("in limbs of", finding["explanation"][-1])

    def test_the_heading_does_not_outlive_the_values_that_it_describes(self):
        faulty = proxy("--on", "fadd", "--do", "crash", "--only", "fload,fadd,fencode")
        case = f"group jq255e\nfload f0 {hex_of(Q - 6)}\nfload f1 {hex_of(Q + 7)}\nfadd f2 f0 f1\nfencode f2\n"
        (finding,) = self.report(1, "replay", self.write("a.case", case), "--exec", faulty)["findings"]
        self.assertEqual({line.split()[2] for line in finding["requests"] if "fload" in line}, {hex_of(0)})
        self.assertNotRegex(finding["reason"] + "".join(finding["explanation"]), "q [-+]")

    def test_a_suites_reason_stays_where_the_case_is_as_it_was(self):
        finding = self.first_finding("unreduced_s", "--suite", "forgeries")
        self.assertNotRegex(finding["reason"], "^the .* of verify|nothing in the case")
