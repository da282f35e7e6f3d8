"""Speaks oddcheck's protocol. There is nothing to fill in here."""

import copy
import sys
from typing import Any, Callable, Optional, Union

Reply = str
Library = Any  # the module or object that implements one group

OK: Reply = "ok"
REJECT: Reply = "reject"  # the input is invalid
UNSUPPORTED: Reply = "unsupported"  # the request is not offered
SKIP: Reply = "skip"  # it is offered, but not with these arguments

MAX_LONG_DATA = 2**24 + 1


def length_on(group: str) -> int:
    """Of an encoded element of a named group."""
    return 40 if group == "ecgfp5" else 32


def ok(*values: Union[bytes, bytearray, int]) -> Reply:
    """Takes byte strings, a truth value or a Legendre symbol."""
    return " ".join([OK, *(str(int(v)) if isinstance(v, int) else v.hex() or "-" for v in values)])


def ok_or_reject(value: Optional[bytes]) -> Reply:
    return REJECT if value is None else ok(value)


def exchanged(secret: Optional[bytes], peer_is_valid: bool) -> Reply:
    """For `ecdh`. With an invalid peer, `secret` is the fallback. None gives a rejection with no value."""
    return REJECT if secret is None else f"{OK if peer_is_valid else REJECT} {secret.hex()}"


class Session:
    """What lasts from one line to the next."""

    def __init__(self) -> None:
        self.library: Optional[Library] = None
        self.registers: dict[str, Any] = {}
        self.element_length = 0
        self.long_data = b""  # what `fill` writes, and the argument `@` stands for


class Request:
    """One line. Its arguments count from 0."""

    def __init__(self, words: list[str], session: Session) -> None:
        self.op, *self.arguments = words
        self.session = session
        self.registers = session.registers

    def word(self, i: int) -> str:
        return self.arguments[i]

    def number(self, i: int) -> int:
        return int(self.arguments[i])

    def data(self, i: int) -> bytes:
        word = self.arguments[i]
        return self.session.long_data if word == "@" else bytes.fromhex(word.strip("-"))

    def coordinates(self) -> list[bytes]:
        """Those of `load`, which follow the destination and the system."""
        return [self.data(i) for i in range(2, len(self.arguments))]

    def each(self, i: int, read: Callable[[bytes], Any]) -> list[Any]:
        """For `msm`: what `read` makes of each encoding or multiplier in the argument."""
        data, length = self.data(i), self.session.element_length
        return [read(data[start:][:length]) for start in range(0, len(data), length)]

    def __getitem__(self, i: int) -> Any:
        """What is in the register: a point, a field element or a scalar, as you put it there."""
        return self.registers[self.arguments[i]]

    def put(self, value: Optional[Any]) -> Reply:
        """Writes the destination register. None rejects the input."""
        self.registers[self.arguments[0]] = value
        return REJECT if value is None else OK

    def destination(self, if_unwritten: Any) -> Any:
        """For a library that writes the destination itself. The register gets a copy that nothing else shares."""
        name = self.arguments[0]
        value = self.registers.get(name)
        self.registers[name] = copy.deepcopy(if_unwritten if value is None else value)
        return self.registers[name]

    def select(self, library: Optional[Library]) -> Reply:
        """For `group` and `curve`: the requests that follow get this library. None declines."""
        if library is None:
            return UNSUPPORTED
        self.session.library = library
        return OK


def pass_on(request: Request, answer: Callable[[Request, Library], Reply]) -> Reply:
    """Gets the adapter's reply, and keeps the session in step with it."""
    session = request.session
    if request.op in ("group", "curve"):
        session.element_length = length_on(request.word(0)) if request.op == "group" else len(request.data(1))
        session.long_data = b""
        session.registers.clear()
    reply = answer(request, session.library)
    if request.op == "fill" and reply == OK:
        size, pattern = request.number(0), request.data(1)
        if not pattern or not 0 <= size <= MAX_LONG_DATA:
            raise ValueError("fill needs a pattern, and N of at most 2^24 + 1")
        session.long_data = (pattern * (size // len(pattern) + 1))[:size]
    return reply


def serve(name: str, answer: Callable[[Request, Library], Reply]) -> None:
    session = Session()
    for line in sys.stdin:
        request = Request(line.split() or [""], session)
        try:
            if request.op == "hello":
                reply = f"ok {name}" if request.arguments == ["1"] else UNSUPPORTED
            else:
                reply = pass_on(request, answer)
        except Exception as error:
            reply = f"error {error!r}"
        print(" ".join(reply.splitlines()), flush=True)
