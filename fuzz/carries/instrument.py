#!/usr/bin/env python3
"""Copies oddcurve's headers, with each carry and final reduction routed through carries.hpp.

Usage: instrument.py IMPL_FOLDER OUTPUT_FOLDER

Writes OUTPUT_FOLDER/oddcurve/..., site_names.cpp and sites.json. Line numbers stay as they are.
"""

import json
import re
import sys
from dataclasses import asdict, dataclass
from pathlib import Path

# As in marks.hpp.
MAX_SITES = 256
PLACES_PER_SITE = 8 * 5
OUTCOMES = 4

LIMB_CODE = ("field/*.hpp", "group/endomorphism.hpp", "group/digits.hpp")
FIELD_CONCEPT = "field/field.hpp"  # has no limbs, and functions with the names of helpers
HELPERS_FILE = "base/limbs.hpp"
OPERATIONS = ("add_carry", "sub_borrow", "mul_add")
HELPERS = ("add_to", "subtract_from", "is_less", "multiply_wide", "negate_if")
REDUCTIONS = ("reduce_once", "fold<C>")
# Where a carry is a value of its own, which one of these functions takes from a sum.
UNSATURATED_CODE = ("base/half_words.hpp", "lanes/kernel.hpp", "lanes/quintic_kernel.hpp")
CARRY_VALUES = ("carry_of", "excess_of", "worth_of")

# A dropped carry has to show in a reply. A build that drops carries therefore does not assert the invariants.
INVARIANTS_FILE = "base/invariant.hpp"
CHECKED_BUILD = "#if defined(ODDCURVE_CHECKED)"

CALL = re.compile(r"(?:Kernel::)?\b(" + "|".join(OPERATIONS + HELPERS + REDUCTIONS + CARRY_VALUES) + r")\(")
DECLARATION = re.compile(r"\b(constexpr|static|inline) [\w<>+, ]+ $")
# An instruction that takes in a flag: the overflow flag for adox, else the carry flag. The `sbbl` of
# goldilocks_kernel.hpp only makes a value of it, which is watched at each `worth_of`.
# On AArch64 a borrow is a clear carry flag, and `csel` reads either.
FLAG_READER = re.compile(r'"(adcq|sbbq|adcxq|adoxq|adcs?|sbcs|csel(?=.*, c[sc]\\n)) .*"')
NAMESPACE = "::oddcheck::carries::"


@dataclass
class Site:
    file: str
    line: int
    kind: str  # the name of the function or instruction
    result_is_used: bool


def split_arguments(text: str, start: int) -> tuple[list[str], int]:
    """The arguments of the call whose bracket opens before `start`, and the position after its end."""
    depth = 0
    arguments = [""]
    for position in range(start, len(text)):
        character = text[position]
        if depth == 0 and character == ")":
            return arguments, position + 1
        depth += (character in "({[") - (character in ")}]")
        if depth == 0 and character == "," and arguments[-1].count("<") <= arguments[-1].count(">"):
            arguments.append("")
        else:
            arguments[-1] += character
    raise ValueError("a call has no closing bracket")


class Instrumenter:
    def __init__(self) -> None:
        self.sites = [Site("", 0, "", False)]  # 0 stands for none

    def new_site(self, site: Site) -> int:
        self.sites.append(site)
        if len(self.sites) > MAX_SITES:
            raise ValueError("more sites than marks.hpp has room for")
        return len(self.sites) - 1

    def rewrite_calls(self, text: str, file: str, first_line: int, names: tuple[str, ...], nested: bool = False) -> str:
        result = ""
        position = 0
        while match := CALL.search(text, position):
            line_start = text[text.rfind("\n", 0, match.start()) + 1:match.start()]
            if match[1] not in names or "//" in line_start or DECLARATION.search(line_start):
                result += text[position:match.end()]
                position = match.end()
                continue
            line = first_line + text.count("\n", 0, match.start())
            site = self.new_site(Site(file, line, match[1], nested or line_start.strip() != ""))
            arguments, end = split_arguments(text, match.end())
            inner = self.rewrite_calls(",".join(arguments), file, line, names, True)
            if match[1] in OPERATIONS:
                charged = f"{NAMESPACE}caller_or({site})" if file == HELPERS_FILE else site
                call = f"{NAMESPACE}Operation{{{charged}, i, j}}.{match[0]}{inner})"
            elif match[1] in CARRY_VALUES:
                call = f"{NAMESPACE}passed_on({site}, i, j, {match[0]}{inner}))"
            elif match[1] in HELPERS:
                call = f"{NAMESPACE}called_from({site}, [&] {{ return {match[0]}{inner}); }})"
            else:
                rewritten, _ = split_arguments(inner + ")", 0)
                call = (
                    f"[&](const auto& unreduced) {{ return {NAMESPACE}reduction({site}, unreduced, "
                    f"{match[0]}unreduced, {','.join(rewritten[1:])})); }}({rewritten[0]})"
                )
            result += text[position:match.start()] + call
            position = end
        return result + text[position:]

    def rewrite_assembly(self, text: str, file: str) -> str:
        def watch(match: re.Match[str]) -> str:
            place = PLACES_PER_SITE * self.new_site(Site(file, 1 + text.count("\n", 0, match.start()), match[1], True))
            is_borrow = match[1] == "sbcs" or ", cc" in match[0]
            macro = "ODDCHECK_WATCH_" + ("OVERFLOW" if match[1] == "adoxq" else "BORROW" if is_borrow else "CARRY")
            return f"{macro}({place}, {place * OUTCOMES}) {match[0]}"

        return FLAG_READER.sub(watch, text)

    def rewrite(self, text: str, file: str, is_limb_code: bool) -> str:
        if file == INVARIANTS_FILE:
            if CHECKED_BUILD not in text:
                raise ValueError(f"{file} no longer has {CHECKED_BUILD}")
            return text.replace(CHECKED_BUILD, f"{CHECKED_BUILD} && !defined(ODDCHECK_DROPS_CARRIES)")
        if file in UNSATURATED_CODE:
            return with_include(self.rewrite_calls(text, file, 1, CARRY_VALUES), "marks.hpp")
        if file == HELPERS_FILE:
            text = self.rewrite_calls(text, file, 1, OPERATIONS)
        elif is_limb_code:
            names = OPERATIONS + HELPERS + REDUCTIONS + CARRY_VALUES
            text = self.rewrite_assembly(self.rewrite_calls(text, file, 1, names), file)
        else:
            return text
        return with_include(text, "hooks.hpp")


def with_include(text: str, header: str) -> str:
    return text.replace("#pragma once\n\n", f'#pragma once\n#include "fuzz/carries/{header}"\n', 1)


def write_if_changed(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    if not path.exists() or path.read_text() != text:
        path.write_text(text)


def main(source: Path, output: Path) -> None:
    root = source / "oddcurve"
    limb_code = {path for pattern in LIMB_CODE for path in root.glob(pattern)} - {root / FIELD_CONCEPT}
    instrumenter = Instrumenter()
    for path in sorted(root.rglob("*.hpp")):
        name = path.relative_to(root).as_posix()
        write_if_changed(output / "oddcurve" / name, instrumenter.rewrite(path.read_text(), name, path in limb_code))
    names = ",\n".join(f'"{site.file}:{site.line}"' for site in instrumenter.sites)
    (output / "sites.json").write_text(json.dumps([asdict(site) for site in instrumenter.sites]))
    (output / "site_names.cpp").write_text(
        '#include "fuzz/carries/marks.hpp"\nnamespace oddcheck::carries {\n'
        f"extern const std::array<const char*, kMaxSites> kSiteNames{{\n{names}}};\n}}\n"
    )


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
