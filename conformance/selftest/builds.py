"""Builds parts of the project in other ways than the presets do."""

import argparse
import subprocess
from os import cpu_count
from pathlib import Path
from typing import Callable, Collection, Mapping, Sequence

from common import ROOT


def run_cmake(folder: Path, arguments: Sequence[str]) -> None:
    """Prints nothing unless it fails."""
    done = subprocess.run(
        ["cmake", *arguments], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False
    )
    if done.returncode != 0:
        raise RuntimeError(f"cannot build {folder}:\n{done.stdout[-6000:]}")


def build_targets(folder: Path, targets: Sequence[str]) -> None:
    run_cmake(folder, ["--build", str(folder), "-j", str(cpu_count()), "--target", *targets])


def build(source: Path, folder: Path, settings: Mapping[str, str]) -> None:
    definitions = [f"-D{name}={value}" for name, value in {"CMAKE_BUILD_TYPE": "Release", **settings}.items()]
    run_cmake(folder, ["-S", str(source), "-B", str(folder), "-G", "Ninja", *definitions])
    build_targets(folder, ["all"])


def run_each(description: str, names: Collection[str], run: Callable[[Path, str, list[str]], int]) -> int:
    """The main function of a command that gives one verdict for each named build. `run` returns an exit status."""
    parser = argparse.ArgumentParser(description=description, epilog="Any other --flag=value goes to oddcheck.")
    parser.add_argument("names", nargs="*", help=f"among {', '.join(names)}; default: all")
    parser.add_argument("--build", type=Path, default=ROOT / "build")
    options, flags = parser.parse_known_args()
    if unknown := set(options.names) - set(names):
        parser.error(f"there is no build {', '.join(sorted(unknown))}; see --help")
    statuses = {}
    for name in options.names or names:
        print(f"== {name}", flush=True)
        try:
            statuses[name] = run(options.build, name, flags)
        except (RuntimeError, OSError) as error:
            print(error)
            statuses[name] = 2
    for name, status in statuses.items():
        print(f"{ {0: 'PASS', 1: 'FAIL'}.get(status, 'INCOMPLETE')}  {name}")
    return 1 if 1 in statuses.values() else 2 if any(statuses.values()) else 0
