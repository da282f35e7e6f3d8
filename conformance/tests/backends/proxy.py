"""A backend for tests. It passes requests on to `oddcheck serve`, and departs from that as its flags say."""

import argparse
import os
import signal
import subprocess
import sys
import time

parser = argparse.ArgumentParser()
parser.add_argument("oddcheck")
parser.add_argument("--serve", default="portable")
parser.add_argument("--name", default="proxy")
parser.add_argument("--only", help="the requests to offer")
parser.add_argument("--groups", default="do255e,do255s,jq255e,jq255s")
parser.add_argument("--on", default="", help="the request to misbehave on")
parser.add_argument("--do", default="", help="how")
parser.add_argument("--after", default="", help="misbehave only once a request has started with this")
parser.add_argument("--once", help="a file: misbehave only if it is not there yet")
parser.add_argument("--pids", help="a file that gets the id of each process")
parser.add_argument("--shout", action="store_true", help="reply in upper-case hex, with CRLF")
parser.add_argument("--slip", choices=["big-endian", "big-endian-scalars", "do255", "other-curve"])
options = parser.parse_args()
server = subprocess.Popen(
    [options.oddcheck, "serve", options.serve], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
)


def note(*pids):
    if options.pids:
        with open(options.pids, "a") as file:
            file.write("".join(f"{pid}\n" for pid in pids))


def say(line):
    if options.shout and line.startswith("ok ") and not line.startswith("ok " + options.name):
        line = "ok" + line[2:].upper()
    sys.stdout.buffer.write(os.fsencode(line) + (b"\r\n" if options.shout else b"\n"))
    sys.stdout.flush()


def reverse_numbers(line):
    return " ".join(bytes.fromhex(word)[::-1].hex() if len(word) == 64 else word for word in line.split())


def ask(line):
    if options.slip == "big-endian" or (options.slip == "big-endian-scalars" and line.startswith(("mul", "pubkey"))):
        line = reverse_numbers(line)
    line = line.replace("jq255e", {"do255": "do255e", "other-curve": "jq255s"}.get(options.slip, "jq255e"))
    server.stdin.write(line + "\n")
    server.stdin.flush()
    reply = server.stdout.readline().strip()
    return reverse_numbers(reply) if options.slip == "big-endian" else reply


def forever(action):
    while True:
        action()


def sleep():
    forever(lambda: time.sleep(1))


def misbehave(how, line, words):
    if how == "wrong":
        say(ask(line.replace("add", "sub")) if words[0] == "add" else "ok " + "00" * 32)
    elif how == "crash":
        print("last words \033[2J", file=sys.stderr, flush=True)
        os.kill(os.getpid(), signal.SIGKILL)
    elif how == "exit":
        os._exit(0)
    elif how == "hang":
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        sleep()
    elif how == "orphans":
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


note(os.getpid(), server.pid)
is_prepared = False
for request in sys.stdin:
    request = request.strip()
    parts = request.split()
    is_prepared = is_prepared or request.startswith(options.after)
    if parts[0] == options.on and is_prepared and is_due():
        misbehave(options.do, request, parts)
    elif parts[0] == "hello":
        say("ok " + options.name)
    elif parts[0] == "group" and parts[1] not in options.groups.split(","):
        say("unsupported")
    elif options.only is not None and parts[0] not in ["group", "curve", *options.only.split(",")]:
        say("unsupported")
    else:
        say(ask(request))
if options.on == "end":
    misbehave(options.do, "", [""])
