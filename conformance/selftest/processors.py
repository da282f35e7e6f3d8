"""The other processors that oddcurve is built for, and how their programs run here."""

import shlex
from dataclasses import dataclass, field
from pathlib import Path

from builds import build
from common import ROOT


@dataclass
class Processor:
    compilers: str  # what their names start with
    emulator: str
    backend: str  # the one that the library must choose there
    flags: str = ""
    link_flags: str = "-static"
    settings: dict[str, str] = field(default_factory=dict)

    def command(self, program: Path, *arguments: str) -> list[str]:
        """With no system, the program is the emulator's kernel."""
        if self.has_system():
            return [*self.emulator.split(), str(program), *arguments]
        return [*self.emulator.split(), "-kernel", str(program), "-append", " ".join(arguments)]

    def dynamic_emulator(self) -> list[str]:
        """For a program that is linked dynamically."""
        return [*self.emulator.split(), "-L", f"/usr/{self.compilers.rstrip('-')}"]

    def has_system(self) -> bool:
        return self.cmake_settings()["CMAKE_SYSTEM_NAME"] != "Generic"

    def cmake_settings(self) -> dict[str, str]:
        return {
            "CMAKE_SYSTEM_NAME": "Linux",
            "CMAKE_C_COMPILER": self.compilers + "gcc",
            "CMAKE_CXX_COMPILER": self.compilers + "g++",
            "CMAKE_C_FLAGS": self.flags,
            "CMAKE_CXX_FLAGS": self.flags,
            "CMAKE_CXX_FLAGS_RELEASE": "-O2 -Wno-psabi",
            "CMAKE_EXE_LINKER_FLAGS": self.link_flags,
            "ODDCHECK_WERROR": "ON",
            **self.settings,
        }


SMALL = {"ODDCURVE_SMALL_TABLES": "ON"}
PROCESSORS = {
    "aarch64": Processor("aarch64-linux-gnu-", "qemu-aarch64", "portable"),
    "aarch64-small": Processor("aarch64-linux-gnu-", "qemu-aarch64", "portable", settings=SMALL),
    "armhf": Processor("arm-linux-gnueabihf-", "qemu-arm", "portable32"),
    "armhf-small": Processor("arm-linux-gnueabihf-", "qemu-arm", "portable32", settings=SMALL),
    "s390x": Processor("s390x-linux-gnu-", "qemu-s390x", "portable"),
    "nehalem": Processor("x86_64-linux-gnu-", "qemu-x86_64 -cpu Nehalem", "portable"),
    # With no operating system. Its programs read and write through the emulator, by ARM's semihosting.
    "cortex-m4": Processor(
        "arm-none-eabi-",
        "qemu-system-arm -machine mps2-an386 -nodefaults -display none -semihosting",
        "portable32",
        flags="-mcpu=cortex-m4 -mthumb",
        link_flags=shlex.join(["--specs=rdimon.specs", "-T", str(ROOT / "conformance/selftest/foreign/mps2.ld")]),
        settings={"CMAKE_SYSTEM_NAME": "Generic", "ODDCURVE_ACCEPT_FLAGS": "ON", **SMALL},
    ),
}
# Those for which conformance/selftest/qemu can compare traces.
TRACED = ("aarch64", "aarch64-small", "armhf", "armhf-small")


def build_server(folder: Path, processor: Processor, **settings: str) -> None:
    """Builds conformance/selftest/foreign."""
    build(ROOT / "conformance/selftest/foreign", folder, {**processor.cmake_settings(), **settings})


def build_emulated_probe(base: Path, name: str) -> Path:
    """Builds the ct runner for a processor in TRACED. Returns a script that runs it under the tracing plugin."""
    processor, folder, plugin = PROCESSORS[name], base / "ct" / name, base / "ct/qemu"
    build(ROOT / "conformance/selftest/qemu", plugin, {"ODDCHECK_WERROR": "ON"})
    # It is linked dynamically, since `residue` tests what the dynamic linker leaves behind.
    build(ROOT / "conformance/commands/ct/probe", folder, {**processor.cmake_settings(), "CMAKE_EXE_LINKER_FLAGS": ""})
    tracer = str((plugin / "libtracer.so").resolve()).replace(",", ",,")
    command = [*processor.dynamic_emulator(), "-plugin", tracer, str((folder / "oddcheck-probe").resolve())]
    script = folder / "emulated-probe"
    script.write_text(f'#!/bin/sh\nexec {shlex.join(command)} "$@"\n')
    script.chmod(0o755)
    return script
