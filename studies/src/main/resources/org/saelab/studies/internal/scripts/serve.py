"""Serves a user's estimator to saelab. Tables pass through files; each line on standard input
asks for one call, and a marked line on standard output says that its answer is written."""
import dis
import io
import os
import random
import struct
import sys
import threading
import time
import traceback
import types

script, folder, mark = sys.argv[1:4]
requests = os.fdopen(os.dup(0))
signals = os.dup(1)
os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
KEYS = ("period", "level", "domain")


def read_table(data, at):
    width, rows = struct.unpack_from("<ii", data + b"    ", at)
    if width < 0:
        return None, at + 4
    at += 8
    table = {}
    for _ in range(width):
        end = data.index(0, at)
        name = data[at:end].decode()
        at = end + 5
        if data[end + 1] == 0:
            table[name] = list(struct.unpack_from("<%dd" % rows, data, at))
            at += 8 * rows
        else:
            *cells, rest = data[at:].split(b"\0", rows)
            table[name] = [cell.decode() for cell in cells]
            at = len(data) - len(rest)
    return table, at


def encode(answer):
    if not hasattr(answer, "keys"):
        raise TypeError("the answer must be a dict of lists, not " + type(answer).__name__)
    kept = [name for name in KEYS + ("estimate", "sd", "lower", "upper") if name in answer.keys()]
    out = io.BytesIO()
    out.write(struct.pack("<i", len(kept)))
    for name in kept:
        values = list(answer[name])
        out.write(name.encode() + b"\0" + struct.pack("<ii", len(values), name in KEYS))
        if name in KEYS:
            out.write(b"".join(("%.12g" % v if isinstance(v, float) else str(v)).encode() + b"\0" for v in values))
        else:
            out.write(struct.pack("<%dd" % len(values), *[float("nan" if v is None else v) for v in values]))
    return out.getvalue()


def load():
    sys.path.insert(0, os.path.dirname(script))
    sys.modules["estimator"] = user
    with open(script, "rb") as source:
        exec(compile(source.read(), script, "exec"), user.__dict__)
    if not callable(getattr(user, "estimate", None)):
        raise TypeError("it defines no function estimate(areas, sample)")
    code = getattr(user.estimate, "__code__", None)
    if code is None or code.co_argcount != 2 or {"locals", "vars", "eval"} & set(code.co_names):
        return "sample"
    used = [step.argval if isinstance(step.argval, tuple) else (step.argval,) for step in dis.get_instructions(code)]
    return "sample" if any(code.co_varnames[1] in names for names in used) else "ok"


def call(seed):
    with open(os.path.join(folder, "question"), "rb") as question:
        data = question.read()
    areas, at = read_table(data, 0)
    random.seed(seed)
    if "numpy" in sys.modules:
        sys.modules["numpy"].random.seed(seed)
    answer = encode(user.estimate(areas, read_table(data, at)[0]))
    with open(os.path.join(folder, "answer"), "wb") as out:
        out.write(answer)
    return "ok"


def reply(work, *arguments):
    try:
        status = work(*arguments)
    except Exception as error:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == script]
        status = "error %s: %s%s" % (type(error).__name__, " ".join(str(error).split()), " (line %d)" % lines[-1] if lines else "")
    os.write(signals, ("\n%s %s\n" % (mark, status[:1000])).encode(errors="replace"))


def watch(parent):
    """Ends a call that hangs after saelab itself is gone."""
    while os.getppid() == parent:
        time.sleep(1)
    os._exit(1)


user = types.ModuleType("estimator")
user.__file__ = script
threading.Thread(target=watch, args=(os.getppid(),), daemon=True).start()
reply(load)
for line in requests:
    reply(call, int(line))
