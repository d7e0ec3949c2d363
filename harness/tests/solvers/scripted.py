"""A process solver that behaves as its options say. At albedo 0, the right answer is 1."""
import json
import os
import signal
import subprocess
import sys
import time

NAME = sys.argv[1] if len(sys.argv) > 1 else "scripted"
SEEN = set()


def say(reply):
    print(json.dumps(reply), flush=True)


def leave_a_grandchild(path):
    sleeper = subprocess.Popen(["sleep", "600"], start_new_session=True)
    with open(path, "a") as pids:
        print(os.getpid(), sleeper.pid, file=pids)


def share_with_idle_children(count):
    SEEN.add(b"x" * (100 << 20))
    for _ in range(count):
        if os.fork() == 0:
            time.sleep(600)
    time.sleep(0.2)


def misbehave(how, values):
    print("last words", file=sys.stderr, flush=True)
    if how == "abort":
        os.abort()
    elif how == "terminated":
        os.kill(os.getpid(), signal.SIGTERM)
    elif how == "backtrace":
        sys.exit("step done\n" * 500 + "Fortran runtime error: Index 9 is out of bounds\n"
                 + "#1 0x7f00 in sweep at solver.f90:12\n" * 100)
    elif how == "exit":
        sys.exit(0)
    elif how == "raise":
        raise ZeroDivisionError("the matrix is singular")
    elif how == "hang":
        time.sleep(600)
    elif how in ("nan", "-inf"):
        say({"values": values[1:] + [float(how)]})
    elif how == "short":
        say({"values": values[1:]})
    elif how == "twice":
        os.write(1, 2 * (json.dumps({"values": values}) + "\n").encode())
    elif how == "malformed":
        print("{'values': oops", flush=True)
    elif how == "nested":
        print('{"values": ' + "[" * 100000, flush=True)
    elif how == "endless":
        sys.stdout.write('{"values": [')
        while True:
            sys.stdout.write("1.0, " * 10000)
    elif how == "babble":
        while True:
            print("still going " * 100)
    elif how == "hog":
        hoard = [b"x" * (10 << 20) for _ in range(100)]
        time.sleep(len(hoard))
    elif how == "rude":
        os.write(1, b'{"error": "a \\"quote\\", a \\\\, \\u001b[31m and \xff\xfe"}\n')
    else:
        say({how: "because I say so"})


def answer(request, calls):
    options, size, depths = request["options"], request["size"], request["depths"]
    if os.environ.get("CALLS"):
        with open(os.environ["CALLS"], "a") as log:
            print(json.dumps({"name": NAME, **request}), file=log)
    if "pids" in options:
        leave_a_grandchild(options["pids"])
    while size == options.get("wait_at") and os.path.exists("wait"):
        time.sleep(0.01)
    time.sleep(options.get("first", 0) if calls == 0 else options.get("sleep", 0))
    for _ in range(options.get("chatter", 0)):
        print("x" * 1000)
        print("y" * 1000, file=sys.stderr)
    if "cache" in options and (key := json.dumps(request)) not in SEEN:
        SEEN.add(key)
        time.sleep(options["cache"])
    ballast = b"x" * (options.get("mebibytes", 0) * size << 20)

    error = options.get("error", 1) * size ** -options.get("order", 2)
    low, high = options.get("low", -1), options.get("high", 1e99)
    values = [1 + error * (low < depth < high) for depth in depths]
    if "mesh" in options:
        values = [1 + 1e-3 * (abs(depth * options["mesh"] - round(depth * options["mesh"])) > 0.01)
                  for depth in depths]
    if "spike" in options:  # A peak of this half-width at 0.4321, on a gentle slope.
        values = [1 + 1e-3 / (1 + ((depth - 0.4321) / options["spike"]) ** 2) for depth in depths]
    if "forks" in options:
        share_with_idle_children(options["forks"])
    if "how" in options and size == options.get("at", size) and calls >= options.get("after", 0):
        misbehave(options["how"], values)
    else:
        say({"values": values, "unknowns": size - options.get("spare", 0),
             "seconds": calls if options.get("claim") == "calls" else options.get("claim"),
             "counters": {"bytes": len(ballast)}})


print("a line of log before the greeting")
say({"protocol": 1, "name": NAME, "discretises": os.environ.get("DISCRETISES")})
for count, line in enumerate(sys.stdin):
    answer(json.loads(line), count)
