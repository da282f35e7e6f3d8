"""The terminal, JUnit's XML, and the HTML page. long/test_page.py opens that in a browser."""

import os
import pty
import re
import subprocess
from html.parser import HTMLParser
from xml.etree import ElementTree

import jsonschema
from harness import NEEDS_FUZZER, ODDCHECK, ProgramTest, proxy, validate

HOSTILE = "<img src=x onerror=\"document.title='x'\">&amp;]]>'\033[2J\udcff"
SHOWN = "<img src=x onerror=\"document.title='x'\">&amp;]]>'\\x1b[2J\\xff"
FILES = ["--junit", "report.xml", "--html", "report.html"]


class ReportTest(ProgramTest):
    def check_hostile_backend(self):
        backend = proxy(
            *["--name", HOSTILE, "--groups", "jq255e", "--only", "decode,encode,add,neg"],
            *["--on", "neg", "--do", "error </pre><script>document.title='x'</script>\001\ufffe"],
        )
        suites = ["--suite", "aliasing,encodings"]
        return self.report(1, "check", *suites, "--exec", backend, "--backend", "portable", *FILES)


class Junit(ReportTest):
    def junit(self):
        root = ElementTree.parse(self.folder / "report.xml").getroot()
        for element in [root, *root]:
            for count, tag in [("tests", "testcase"), ("failures", "failure"), ("errors", "error"), ("skipped",) * 2]:
                if (element.tag, count) != ("testsuites", "skipped"):  # which Jenkins' schema does not have
                    self.assertEqual(int(element.get(count)), len(list(element.iter(tag))))
        return root

    def test_findings_fail_and_gaps_are_skipped(self):
        (finding,) = self.check_hostile_backend()["findings"]
        tests = {(test.get("classname"), test.get("name")): test for test in self.junit().iter("testcase")}
        text = tests[SHOWN + ".jq255e", "neg (error)"].find("failure").text
        self.assertIn("</pre><script>", text)
        self.assertIn(finding["replay"], text)
        self.assertEqual(list(tests[SHOWN + ".jq255e", "encodings"]), [])
        self.assertIn("finv", tests[SHOWN + ".jq255e", "not offered"].find("skipped").text)
        self.assertIsNotNone(tests[SHOWN + ".do255e", "not offered"].find("skipped"))

    def test_no_verdict_is_an_error(self):
        self.report(2, "check", "--exec", "echo '<oops>' >&2", *FILES)
        self.assertIn("<oops>", self.junit().find(".//error").text)

    def test_each_command_with_a_verdict_has_each_report(self):
        self.write("good.case", "group jq255e\ngenerator p0\nadd p0 p0 p0\nencode p0\n")
        self.run_program(0, "sweep", "--exhaustive", 5, "--shard", "0/1", "--json", "shard.json")
        for status, *arguments in [
            (0, "sweep", "--exhaustive", 5),
            (0, "replay", "good.case"),
            (1, "minimize", "good.case", "--exec", proxy("--on", "add", "--do", "wrong")),
            (0, "fuzz", "parsers", "--time", 0, "--jobs", 1),
            (0, "formulas"),
            (0, "ct", "--method", "residue", "--group", "do255e"),
            (0, "bench", "--op", "add", "--time", 0),
            (0, "merge", "shard.json"),
        ]:
            with self.subTest(arguments[0]):
                if arguments[0] == "fuzz":
                    self.whole_only(NEEDS_FUZZER)
                report = self.report(status, *arguments, *FILES)
                self.assertEqual(self.junit().get("failures") != "0", status == 1)
                title = f"<title>{report['verdict']}: oddcheck {report['command']}<"
                self.assertIn(title, (self.folder / "report.html").read_text())

    def test_the_schema_can_refuse(self):
        report = self.check_hostile_backend()
        for change in [{"verdict": "fine"}, {"findings": [{}]}, {"coverage": [{**report["coverage"][0], "cases": -1}]}]:
            self.assertRaises(jsonschema.ValidationError, validate, {**report, **change}, "report")


class Html(ReportTest):
    def test_hostile_text_stays_text(self):
        self.check_hostile_backend()
        tags, attributes, texts = set(), set(), []
        parser = HTMLParser()
        parser.handle_starttag = lambda tag, pairs: (tags.add(tag), attributes.update(dict(pairs)))
        parser.handle_data = texts.append
        parser.feed((self.folder / "report.html").read_text())
        self.assertEqual((tags & {"table", "script", "img"}, attributes & {"src", "onerror"}), ({"table"}, set()))
        self.assertIn(SHOWN, texts)
        self.assertIn("</pre><script>", "".join(texts))

    def test_the_findings_come_first(self):
        self.check_hostile_backend()
        self.assertEqual(re.findall("<h2>(.*)</h2>", (self.folder / "report.html").read_text())[0], "Findings")


class Terminal(ProgramTest):
    def on_a_terminal(self, **env):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        subprocess.run([ODDCHECK, "sweep", "--exhaustive", "5"], env=env, stdout=theirs, check=True, cwd=self.folder)
        os.close(theirs)
        output = b""
        while b"PASS" not in output:
            output += os.read(ours, 1 << 16)
        return output

    def test_colour_needs_a_terminal_that_wants_it(self):
        self.assertIn(b"\033[1;32mPASS", self.on_a_terminal(TERM="xterm"))
        self.assertNotIn(b"\033", self.on_a_terminal(TERM="xterm", NO_COLOR="1"))
        self.assertNotIn(b"\033", self.on_a_terminal(TERM="dumb"))
        self.assertNotIn("\033", self.run_program(0, "sweep", "--exhaustive", 5, env={"TERM": "xterm"}).stdout)
