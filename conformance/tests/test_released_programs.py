"""Programs, plugins and adapters that were written for a release, with today's libraries and today's oddcheck."""

import re
import shlex
import sys

from harness import BUILD, ODDCHECK, ROOT, whole_only
from releases import ReleaseTest, for_each_release
from transcript import requests_of

STATIC = [BUILD / "impl/liboddcurve.a"]
SHARED = [BUILD / "impl/liboddcurve.so.0", f"-Wl,-rpath,{BUILD}/impl"]


class Library(ReleaseTest):
    def setUp(self):
        super().setUp()
        self.keys = [line.split() for line in (self.frozen / "keys.txt").read_text().splitlines()]

    def expect_to_work(self, compiler, flags, source, runs):
        """The object made with the released headers runs with both libraries. Today's headers give the same layout."""
        layouts = []
        for headers, libraries in [(self.frozen / "include", [STATIC, SHARED]), (ROOT / "impl/include", [SHARED])]:
            self.run_program(0, *flags, "-c", "-I", headers, source, "-o", "o", program=compiler)
            for library in libraries:
                self.run_program(0, "o", *library, "-o", "program", program=compiler)
                layouts.append([self.run_program(0, *words, program="./program").stdout for words in runs])
        self.assertTrue(all(layouts[0]))
        self.assertEqual(layouts, [layouts[0]] * 3)

    def test_c(self):
        self.assertEqual(len(self.keys), self.release.groups)
        for group, *values in self.share(self.keys):
            with self.subTest(group):
                flags = ["-std=c11", "-Wall", "-Werror", f"-DGROUP={group}"]
                self.expect_to_work("cc", flags, self.frozen / "programs/every_function.c", [values])

    @whole_only("it compiles C++ several times")
    def test_cpp(self):
        flags = ["-std=c++20", "-Wall", "-Werror"]
        self.expect_to_work("c++", flags, self.frozen / "programs/every_function.cpp", self.keys)


class Backends(ReleaseTest):
    def expect_to_answer(self, requests, *backend, **more):
        report = self.report(0, "replay", self.frozen / "cases/every-request.case", "--jobs", 1, *backend, **more)
        tested = {name for entry in report["coverage"] for name, tally in entry["requests"].items() if tally["cases"]}
        self.assertLessEqual(set(requests), tested)

    def test_a_plugin_and_the_plumbing_in_c_pass_every_request_on(self):
        flags = [self.frozen / "programs/every_request.c", "-I", ROOT / "conformance/tests/backends/libraries"]
        plugin = ["-shared", "-fPIC", "-o"]
        for headers, more in [
            (self.frozen / "include", [*plugin, "released.so"]),
            (self.frozen / "include", [self.frozen / "adapters/serve.c", "-o", "adapter"]),
            (ROOT / "conformance/include", [*plugin, "rebuilt.so"]),
        ]:
            self.run_program(0, "-I", headers, *flags, *more, program="cc")
        requests = set(requests_of(self.frozen / "include/oddcheck/plugin.h")) - {"group", "curve"}
        env = {"CALCULATOR": shlex.join(["exec", str(ODDCHECK), "serve", "reference"])}
        for backend in ["--backend=./released.so", "--exec=./adapter", "--backend=./rebuilt.so"]:
            with self.subTest(backend):
                self.expect_to_answer(requests, backend, env=env)

    def expect_to_pass(self, requests, *backend):
        self.report(0, "check", "--group", "jq255e", "--suite", "aliasing", "--require", requests, *backend)

    @whole_only("it compiles C++")
    def test_the_adapter_in_cpp_over_the_library(self):
        text = (self.frozen / "adapters/adapter.cpp").read_text()
        text = re.sub(r"// (using Point|case ODDCHECK_(?!MAP|LOAD|STORE|LADDER).*Point)", r"\1", text)
        text = text.replace("answer_with<void, void, void, void>", "answer_with<my::Point, void, my::Scalar, void>")
        library = "#include <oddcurve/oddcurve.hpp>\nnamespace my = oddcurve::jq255e;\n"
        self.write("adapter.cpp", library + text.replace("my::Point", "my::Element"))
        flags = ["-std=c++20", "-shared", "-fPIC", "-I", self.frozen / "include", "-I", self.frozen / "adapters"]
        self.run_program(0, *flags, "adapter.cpp", *STATIC, "-o", "adapter.so", program="c++")
        self.expect_to_pass("decode,encode,add,xdouble,mul,equal", "--backend", "./adapter.so")

    def test_the_plumbing_in_python(self):
        self.write("serve.py", (self.frozen / "adapters/serve.py").read_text())
        self.write("adapter.py", FIELD_ADAPTER)
        self.expect_to_pass("fload,fadd,fencode", "--exec", shlex.join([sys.executable, "-S", "adapter.py"]))


FIELD_ADAPTER = """
import serve

def answer(r, _library=None):
    if r.op == "group" and r.word(0) == "jq255e": return serve.OK
    if r.op == "fload": return r.put(int.from_bytes(r.data(1), "little"))
    if r.op == "fadd": return r.put(r[1] + r[2])
    if r.op == "fencode": return serve.ok((r[0] % (2**255 - 18651)).to_bytes(32, "little"))
    return serve.UNSUPPORTED

serve.serve("field", answer)
"""


load_tests = for_each_release(Library, Backends)
