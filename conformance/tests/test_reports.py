"""The terminal, JUnit's XML, and the HTML page in a real browser."""

import os
import pty
import shutil
import subprocess
from xml.etree import ElementTree

import jsonschema
from harness import ODDCHECK, ProgramTest, proxy, validate
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By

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
                report = self.report(status, *arguments, *FILES)
                self.assertEqual(self.junit().get("failures") != "0", status == 1)
                title = f"<title>{report['verdict']}: oddcheck {report['command']}<"
                self.assertIn(title, (self.folder / "report.html").read_text())

    def test_the_schema_can_refuse(self):
        report = self.check_hostile_backend()
        for change in [{"verdict": "fine"}, {"findings": [{}]}, {"coverage": [{**report["coverage"][0], "cases": -1}]}]:
            self.assertRaises(jsonschema.ValidationError, validate, {**report, **change}, "report")


class Page(ReportTest):
    def open_page(self):
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        flags = ["headless", "disable-gpu", "no-first-run", "disable-background-networking", "disable-component-update"]
        flags += ["disable-quic", "disable-sync", "disable-dev-shm-usage"] + ["no-sandbox"] * (os.geteuid() == 0)
        for flag in flags:
            options.add_argument("--" + flag)
        browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        self.addCleanup(browser.quit)
        browser.get((self.folder / "report.html").as_uri())
        return browser

    def test_in_a_browser(self):
        report = self.check_hostile_backend()
        (finding,) = report["findings"]
        browser = self.open_page()

        def select(selector, within=browser):
            return within.find_elements(By.CSS_SELECTOR, selector)

        self.assertEqual(browser.title, "fail: oddcheck check")
        self.assertEqual(select("script, img, link, iframe, [src], [onerror], [href]:not([href^='#'])"), [])
        heading, *rows = [[cell.text for cell in select("th, td", row)] for row in select("#grid tr")]
        self.assertEqual(heading, ["Backend", "Group", "aliasing", "encodings", "probe"])
        self.assertIn([SHOWN, "do255e", "not offered"], rows)
        entry = report["coverage"][0]
        self.assertIn([entry["name"], entry["group"], *(str(s["cases"]) for s in entry["suites"].values())], rows)
        self.assertIn("jq255e: not offered: neutral, generator", select("body")[0].text)
        colours = [select(f"td.{kind}")[0].value_of_css_property("background-color") for kind in ("pass", "fail")]
        self.assertNotEqual(*colours)

        select("td.fail a")[0].click()
        (article,) = select(":target")
        select("summary", article)[0].click()
        command, case = [element.text for element in select(".command", article)]
        self.assertEqual(command, finding["replay"])
        self.write(finding["file"], case)
        self.assert_replays(finding)

        for width in (1280, 500):
            browser.set_window_size(width, 800)
            self.assertFalse(browser.execute_script("return document.documentElement.scrollWidth > innerWidth"))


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
