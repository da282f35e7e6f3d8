"""A backend for tests. It passes requests on to `oddcheck serve`, and departs from that as its flags say.

The tests start it thousands of times, so it does without the modules that are slow to load, such as argparse.
"""

import os
import sys
import time


class Options:
    """The arguments are the path of oddcheck, and then these as flags."""

    serve = "portable"
    name = "proxy"
    only = None  # the requests to offer
    groups = "do255e,do255s,jq255e,jq255s"
    on = ""  # the request to misbehave on
    do = ""  # how
    after = ""  # misbehave only once a request has started with this
    once = None  # a file: misbehave only if it is not there yet
    pids = None  # a file that gets the id of each process
    shout = False  # reply in upper-case hex, with CRLF; this flag has no value
    slip = None  # big-endian, big-endian-scalars, do255 or other-curve

    def __init__(self, words):
        self.oddcheck = next(words)
        for flag in words:
            name = flag.removeprefix("--")
            assert hasattr(Options, name), flag
            setattr(self, name, name == "shout" or next(words))


def start_server():
    """Its process id, its input and its output."""
    (its_input, to_it), (from_it, its_output) = os.pipe(), os.pipe()
    streams = [(os.POSIX_SPAWN_DUP2, its_input, 0), (os.POSIX_SPAWN_DUP2, its_output, 1)]
    pid = os.posix_spawn(options.oddcheck, [options.oddcheck, "serve", options.serve], os.environ, file_actions=streams)
    os.close(its_input)
    os.close(its_output)
    return pid, open(to_it, "w"), open(from_it)


options = Options(iter(sys.argv[1:]))
server_pid, to_server, from_server = start_server()
offered = options.only is not None and {"group", "curve", *options.only.split(",")}


def note(*pids):
    if options.pids:
        with open(options.pids, "a") as file:
            file.write("".join(f"{pid}\n" for pid in pids))


def say(*lines):
    for line in lines:
        if options.shout and line.startswith("ok ") and not line.startswith("ok " + options.name):
            line = "ok" + line[2:].upper()
        sys.stdout.buffer.write(os.fsencode(line) + (b"\r\n" if options.shout else b"\n"))
    sys.stdout.flush()


def reverse_numbers(line):
    return " ".join(bytes.fromhex(word)[::-1].hex() if len(word) == 64 else word for word in line.split())


def ask_all(lines):
    """The harness sends few requests ahead, so their replies fit the pipe."""
    for line in lines:
        is_of_scalars = options.slip == "big-endian-scalars" and line.startswith(("mul", "pubkey"))
        if options.slip == "big-endian" or is_of_scalars:
            line = reverse_numbers(line)
        group = {"do255": "do255e", "other-curve": "jq255s"}.get(options.slip, "jq255e")
        to_server.write(line.replace("jq255e", group) + "\n")
    to_server.flush()
    replies = [from_server.readline().strip() for _ in lines]
    return [reverse_numbers(reply) for reply in replies] if options.slip == "big-endian" else replies


def ask(line):
    return ask_all([line])[0]


def forever(action):
    while True:
        action()


def sleep():
    forever(lambda: time.sleep(1))


def misbehave(how, line, words):
    if how == "wrong":
        say(ask(line.replace("add", "sub")) if words[0] == "add" else "ok " + "00" * 32)
    elif how == "crash":
        import signal

        print("last words \033[2J", file=sys.stderr, flush=True)
        os.kill(os.getpid(), signal.SIGKILL)
    elif how == "exit":
        os._exit(0)
    elif how == "hang":
        import signal

        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        sleep()
    elif how == "orphans":
        import subprocess

        note(subprocess.Popen(["sleep", "600"]).pid, subprocess.Popen(["sleep", "600"], start_new_session=True).pid)
        os._exit(1)
    elif how == "flood":
        forever(lambda: os.write(1, b"x" * 65536))
    elif how == "flood-lines":
        forever(lambda: os.write(1, b"ok\n" * 10000))
    elif how == "flood-errors":
        forever(lambda: os.write(2, b"noise\n" * 10000))
    elif how == "drip":
        forever(lambda: (os.write(1, b"o"), time.sleep(0.05)))
    elif how == "close-output":
        os.close(1)
        sleep()
    elif how == "close-input":
        os.close(0)
        sleep()
    elif how == "dawdle":
        time.sleep(0.05)
        say(ask(line))
    elif how == "twice":
        reply = ask(line)
        say(reply + "\n" + reply)
    elif how == "chatter":
        os.write(2, b"noise\n" * 50000)
        say(ask(line))
    elif how == "withdraw":
        # A request is probed on register 0 or 1 only.
        say("unsupported" if "p2" in words else ask(line))
    else:
        say(how)


def is_due():
    if options.once:
        try:
            os.close(os.open(options.once, os.O_CREAT | os.O_EXCL))
        except FileExistsError:
            return False
    return True


def requests_as_they_come():
    """Lists of the lines that have arrived together."""
    rest = b""
    while block := os.read(0, 1 << 16):
        *lines, rest = (rest + block).split(b"\n")
        yield [line.decode().strip() for line in lines]


def own_reply(words):
    """None for a request that the server answers."""
    if words[0] == "hello":
        return "ok " + options.name
    if words[0] == "group" and words[1] not in options.groups.split(","):
        return "unsupported"
    return "unsupported" if offered and words[0] not in offered else None


def answer(requests):
    """With one write to the server and one to the harness, since waking a process costs more than a request."""
    replies = [own_reply(request.split()) for request in requests]
    passed_on = iter(ask_all([request for request, reply in zip(requests, replies) if reply is None]))
    say(*(reply or next(passed_on) for reply in replies))


note(os.getpid(), server_pid)
is_prepared = False
for arrived in requests_as_they_come():
    ordinary = []
    for request in arrived:
        parts = request.split()
        is_prepared = is_prepared or request.startswith(options.after)
        if parts[0] == options.on and is_prepared and is_due():
            answer(ordinary)
            ordinary = []
            misbehave(options.do, request, parts)
        else:
            ordinary.append(request)
    answer(ordinary)
if options.on == "end":
    misbehave(options.do, "", [""])
