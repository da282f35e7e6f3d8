"""The frozen releases, for the tests `test_released_*.py`. Those run each of their tests on each release."""

from dataclasses import dataclass, field
from pathlib import Path

from harness import ProgramTest, released


@dataclass(frozen=True)
class Release:
    """The counts say what the folder holds, so that a test cannot pass by finding nothing."""

    version: str
    folder: Path
    groups: int
    case_files: int
    cases: int
    fuzz_targets: int  # among the inputs that have a .case file
    kinds_of_vector: int
    exported_group: str  # that of the line `vectors` in commands.txt
    faulty_request: str  # that of the finding in shards/check-*.json
    # For a line of commands.txt whose released status was wrong: its name, the right status, and the words of the
    # reason that oddcheck must give.
    corrected_statuses: dict[str, tuple[int, str]] = field(default_factory=dict)


RELEASES = [
    Release(
        "0.2.0",
        released(""),
        groups=4,
        case_files=2,
        cases=4,
        fuzz_targets=7,
        kinds_of_vector=10,
        exported_group="do255e",
        faulty_request="add",
        # The line names a curve that neither of its backends takes. This release passed although it had tested
        # nothing on that curve, which was a wrong pass. A named curve that ran nothing gives no verdict.
        corrected_statuses={"fuzz": (2, "--curve q=13,a=0,b=2 ran nothing")},
    ),
    Release(
        "0.5.0",
        released("0.5.0"),
        groups=5,
        case_files=3,
        cases=5,
        fuzz_targets=6,
        kinds_of_vector=14,
        exported_group="ecgfp5",
        faulty_request="fadd",
    ),
]


class ReleaseTest(ProgramTest):
    release = RELEASES[-1]  # for a test that is run by its name

    @property
    def frozen(self):
        return self.release.folder


def for_each_release(*tests):
    """A `load_tests` for a module. It runs each of these classes of tests once for each release, in `self.release`."""

    def load_tests(loader, _found, _pattern):
        return loader.suiteClass(
            loader.loadTestsFromTestCase(type(f"{each.__name__} of {release.version}", (each,), {"release": release}))
            for release in RELEASES
            for each in tests
        )

    return load_tests
