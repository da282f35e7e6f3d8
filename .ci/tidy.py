"""Runs clang-tidy on all that the build folder compiles. Usage: tidy.py BUILD_FOLDER

Most of clang-tidy's time goes to the headers of other libraries, so the files of a target are read as one.
"""

import json
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from os import cpu_count
from pathlib import Path

# Generated files and the instrumented copies of the backends would only repeat the rest.
REPEATS = re.compile(
    r"/(oddcheck_(watched|misprinted|counted)_\w+|planted)\.dir/"
    r"|/(generator_table_\w+|templates|precompiled)\.cpp|-x c\+\+-header"
)
# A program, code for one instruction set, or a group that must not see the templates of the protocols.
STANDS_ALONE = re.compile(r"\bint main\(|#define ODDCURVE_FOR_|ODDCURVE_INSTANTIATE_ARITHMETIC")
# GCC's precompiled header is of no use to Clang, which also lacks one of its flags.
NOT_FOR_CLANG = re.compile(r" -Winvalid-pch -include \S+| -fno-schedule-insns| -o \S+ -c .*")


def units(build: Path) -> dict[tuple[str, str], list[Path]]:
    """The files for each pair of a name and a compiler's command."""
    found: dict[tuple[str, str], list[Path]] = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        file, command = Path(entry["file"]), entry["command"]
        if not REPEATS.search(command):
            name = re.findall(r"([\w-]+)\.dir/", command)[-1]
            if file.suffix == ".c" or STANDS_ALONE.search(file.read_text()):
                name += "-" + file.stem
            found.setdefault((name, NOT_FOR_CLANG.sub("", command)), []).append(file)
    return found


def is_clean(unit: Path, command: str, files: list[Path]) -> bool:
    if len(files) > 1:
        unit.write_text("".join(f'#include "{file}"\n' for file in files))
    source = unit if len(files) > 1 else files[0]
    settings = f"--config-file={Path(__file__).resolve().parents[1] / '.clang-tidy'}"
    done = subprocess.run(
        ["clang-tidy", "--quiet", settings, source, "--", *shlex.split(command)[1:]],
        capture_output=True,
        text=True,
        errors="replace",
        check=False,
    )
    if done.returncode != 0:
        print(done.stdout + done.stderr, flush=True)
    return done.returncode == 0


def main(build: Path) -> int:
    (build / "lint").mkdir(exist_ok=True)
    longest_first = sorted(units(build).items(), key=lambda unit: -len(unit[1]))
    with ThreadPoolExecutor(cpu_count()) as pool:
        runs = [
            pool.submit(is_clean, build / f"lint/{number}-{name}.cpp", command, files)
            for number, ((name, command), files) in enumerate(longest_first)
        ]
    return 0 if runs and all(run.result() for run in runs) else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
