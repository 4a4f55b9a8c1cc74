"""Serves a user's function to saelab. Tables pass through files, in the form that ScriptMessage
describes. Each line on standard input asks for one call, and a marked line on standard output says
that its answer is written."""
import array
import importlib.util
import inspect
import numbers
import os
import random
import re
import struct
import sys
import traceback
import types

folder = os.path.dirname(os.path.abspath(__file__))
with open(os.path.join(folder, "setup"), encoding="utf-8") as setup:
    script, working_folder, mark, function_name, in_order, by_name = setup.read().splitlines()
in_order, by_name = in_order.split(","), by_name.split(",")
ABSENT, TABLE, SAME_TABLE, LAZY_TABLE, LIST, TEXT = range(6)
NUMBERS, TEXTS, FLAG, ITEMS = range(4)
NAN = float("nan")
held = {}
reported = set()


def say(words):
    os.write(signals, ("\n%s %s\n" % (mark, words[:1000])).encode(errors="replace"))


class Question:
    """The arguments of one call."""

    def __init__(self):
        with open(os.path.join(folder, "question"), "rb") as question:
            self.data = question.read()
        self.at = 0

    def values(self, code, count):
        values = array.array(code)
        end = self.at + count * values.itemsize
        values.frombytes(self.data[self.at:end])
        self.at = end
        return values.tolist()

    def integer(self):
        return self.values("i", 1)[0]

    def text(self):
        end = self.data.index(0, self.at)
        text = self.data[self.at:end].decode()
        self.at = end + 1
        return text

    def columns(self):
        columns = {}
        for _ in range(self.integer()):
            name, kind, length = self.text(), self.integer(), self.integer()
            if kind == NUMBERS:
                columns[name] = self.values("d", length)
            elif kind == ITEMS:
                columns[name] = [list(map(parameter, self.columns().values()))]
            else:
                count, _ = self.values("i", 2)
                distinct = [self.text() for _ in range(count)]
                distinct = [text == "true" for text in distinct] if kind == FLAG else distinct
                columns[name] = [distinct[code] for code in self.values("i", length)]
        return columns

    def arguments(self):
        arguments = {}
        for name in iter(self.text, ""):
            form = self.integer()
            if form == TABLE:
                held[name] = self.columns()
            if form in (TABLE, SAME_TABLE):
                # A copy, so that a function which changes its table spoils no later call.
                arguments[name] = {column: list(cells) for column, cells in held[name].items()}
            else:
                arguments[name] = self.columns() if form == LIST else self.text() if form == TEXT else None
        arguments["parameters"] = {name: parameter(cells) for name, cells in arguments["parameters"].items()}
        return arguments


def parameter(cells):
    cell = cells[0]
    return int(cell) if isinstance(cell, float) and cell.is_integer() and abs(cell) < 1e15 else cell


def is_missing(cell):
    marks = ("NAType", "NaTType", "MaskedConstant")
    return cell is None or type(cell).__name__ in marks or (isinstance(cell, float) and cell != cell)


def as_columns(answer):
    """Takes a dict, a pandas frame, a NumPy record array, or a NumPy array of estimates."""
    if hasattr(answer, "reset_index") and hasattr(answer, "columns"):
        named = [name for name in answer.index.names if name is not None and name not in answer.columns]
        return answer.reset_index(level=named) if named else answer
    if getattr(getattr(answer, "dtype", None), "names", None):
        return {name: answer[name] for name in answer.dtype.names}
    if type(answer).__name__ in ("ndarray", "MaskedArray") and function_name == "estimate":
        return {"domain": held["areas"]["domain"], "estimate": answer}
    if not hasattr(answer, "keys") or hasattr(answer, "dtype"):
        raise TypeError("the answer must be a dict of lists or a data frame, not " + type(answer).__name__)
    return answer


def encode_column(name, cells):
    """Returns nothing for what is no column, such as a fitted model."""
    start = str(name).encode() + b"\0"
    if getattr(getattr(cells, "dtype", None), "kind", "O") in "fiub" and type(cells.dtype).__module__.startswith("numpy"):
        if hasattr(cells, "filled"):
            cells = cells.astype(float).filled(NAN)
        values = sys.modules["numpy"].asarray(cells, dtype="<f8").ravel()
        return start + struct.pack("<ii", NUMBERS, len(values)) + values.tobytes()
    if isinstance(cells, (str, numbers.Number)) or type(cells).__name__ == "NAType":
        cells = [cells]
    if not hasattr(cells, "__iter__"):
        return b""
    cells = list(cells)
    try:
        values = array.array("d", cells)
    except TypeError:
        try:
            values = array.array("d", [NAN if is_missing(cell) else cell for cell in cells])
        except TypeError:
            places = {}
            codes = array.array("i", [places.setdefault("" if is_missing(cell) else str(cell), len(places)) for cell in cells])
            texts = b"".join(text.replace("\0", " ").encode(errors="replace") + b"\0" for text in places)
            return start + struct.pack("<iii", TEXTS, len(cells), len(places)) + texts + codes.tobytes()
    return start + struct.pack("<ii", NUMBERS, len(values)) + values.tobytes()


def write_answer(answer):
    columns = [column for column in (encode_column(name, answer[name]) for name in answer.keys()) if column]
    with open(os.path.join(folder, "answer"), "wb") as out:
        out.write(struct.pack("<i", len(columns)) + b"".join(columns))


class Seeder:
    """Makes every generator of random numbers follow the call's seed, however late it is made."""

    def __init__(self):
        self.seed = 1
        self.entropy = random.Random(1)
        plain_seed = random.Random.seed
        random.Random.seed = lambda generator, a=None, version=2: plain_seed(
            generator, self.entropy.getrandbits(128) if a is None else a, version)
        sys.meta_path.insert(0, self)
        self.forks = 0
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(before=self.count_fork, after_in_child=self.start_child)

    def count_fork(self):
        self.forks += 1

    def start_child(self):
        """Each forked process gets its own stream."""
        self.start(random.Random("fork %d %d" % (self.forks, self.seed)).getrandbits(32), [])

    def find_spec(self, name, path, target=None):
        if name != "numpy.random":
            return None
        sys.meta_path.remove(self)
        spec = importlib.util.find_spec(name)
        load = spec.loader.exec_module

        def load_and_seed(module):
            # NumPy seeds itself as it loads, which must not use up the first call's entropy.
            state = self.entropy.getstate()
            load(module)
            self.entropy.setstate(state)
            module.seed(self.seed)
            if hasattr(module, "bit_generator"):
                module.bit_generator.randbits = self.entropy.getrandbits

        spec.loader.exec_module = load_and_seed
        return spec

    def start(self, seed, modules):
        self.seed, self.forks = seed, 0
        self.entropy.seed("entropy %d" % seed)
        random.seed(seed)
        numpy_random = sys.modules.get("numpy.random")
        if numpy_random:
            numpy_random.seed(seed)
        # A generator at the top of a script would carry its state from one replicate to the next.
        for module in modules:
            for name, value in list(vars(module).items()):
                if type(value) is random.Random:
                    value.seed("%s %d" % (name, seed))
                elif numpy_random and isinstance(value, numpy_random.RandomState):
                    value.seed([seed] + list(name.encode()))
                elif numpy_random and str(type(value).__module__).startswith("numpy.random"):
                    # Starting it anew also resets the count of the generators that it has spawned.
                    source = getattr(value, "bit_generator", value)
                    if hasattr(source, "random_raw") or hasattr(source, "generate_state"):
                        source.__init__([seed] + list(name.encode()))


def is_users(path):
    installed = [os.path.join(prefix, name, "") for prefix in (sys.prefix, sys.base_prefix) for name in ("lib", "lib64", "Lib")]
    in_package = "site-packages" in path or "dist-packages" in path
    return os.path.isabs(path) and not path.startswith((folder, *installed)) and not in_package


def report(path):
    """Tells saelab of a file that the script is made of. A compiled module stands for its source."""
    if not isinstance(path, (str, bytes, os.PathLike)):
        return
    path = os.path.abspath(os.fsdecode(path))
    if os.path.basename(os.path.dirname(path)) == "__pycache__":
        path = os.path.join(os.path.dirname(os.path.dirname(path)), os.path.basename(path).split(".")[0] + ".py")
    if path not in reported and is_users(path) and os.path.isfile(path):
        reported.add(path)
        with open(os.path.join(folder, "opened"), "ab") as opened:
            opened.write(path.encode(errors="replace") + b"\n")


def note_opened(event, details):
    if event == "open" and not details[2] & os.O_WRONLY or event in ("sqlite3.connect", "ctypes.dlopen"):
        report(details[0])
    elif event in ("subprocess.Popen", "os.system"):
        command = details[event == "subprocess.Popen"]
        for part in command if isinstance(command, (list, tuple)) else [command]:
            for word in [part] + re.split("[ \t'\"<=]+", os.fsdecode(part)):
                report(word)


class Versions:
    """Adds to the list of opened files a tab, a name, a tab and the version of each loaded package."""

    def __init__(self):
        self.count, self.seen = 0, set()

    def report(self):
        if len(sys.modules) == self.count:
            return
        self.count = len(sys.modules)
        found = {"Python": sys.version.split()[0]}
        for name, module in list(sys.modules.items()):
            if name not in self.seen and "." not in name and not name.startswith("_"):
                self.seen.add(name)
                names = getattr(module, "__dict__", {})
                home = re.match(".*(site|dist)-packages", str(names.get("__file__")))
                if home:
                    found["Python package " + name] = self.version(name, names.get("__version__"), home.group())
        with open(os.path.join(folder, "opened"), "ab") as opened:
            opened.write("".join("\t%s\t%s\n" % pair for pair in found.items()).encode(errors="replace"))

    @staticmethod
    def version(name, stated, home):
        """A package that states no version has it in the name of its installer's folder."""
        if isinstance(stated, str) and stated.split():
            return stated.split()[0]
        for entry in os.listdir(home) if os.path.isdir(home) else []:
            match = re.fullmatch(re.escape(name) + r"-([^-]+).*\.(dist|egg)-info", entry, re.IGNORECASE)
            if match:
                return match.group(1)
        return "unknown"


def own_modules():
    files = ((module, getattr(module, "__dict__", {}).get("__file__")) for module in list(sys.modules.values()))
    return [module for module, file in files if isinstance(file, str) and is_users(os.path.abspath(file))]


def read_code():
    """A script is UTF-8 or UTF-16 if it can be, and otherwise Windows-1252."""
    with open(script, "rb") as source:
        data = source.read()
    if data[:2] in (b"\xff\xfe", b"\xfe\xff"):
        return data.decode("utf-16")
    try:
        return importlib.util.decode_source(data)
    except (SyntaxError, UnicodeDecodeError):
        return data.decode("cp1252", errors="replace")


def run_script(names):
    sys.addaudithook(note_opened)
    names["__file__"] = script
    exec(compile(read_code(), script, "exec"), names)


class Server:
    def load(self):
        os.chdir(working_folder)
        sys.path.insert(0, os.path.dirname(script))
        self.seeder = Seeder()
        random.seed(1)
        # A process that multiprocessing spawns finds the script's functions by importing this.
        with open(os.path.join(folder, "estimator.py"), "w") as module:
            module.write("__import__('serve').run_script(globals())\n")
        user = sys.modules["estimator"] = types.ModuleType("estimator")
        run_script(user.__dict__)
        self.function = getattr(user, function_name, None)
        if not callable(self.function):
            raise TypeError("it defines no function %s(%s)" % (function_name, ", ".join(in_order)))
        self.modules = own_modules()
        for module in self.modules:
            report(module.__file__)
        reported.clear()
        self.match_arguments()
        return "ok " + ",".join(self.placed + self.named)

    def match_arguments(self):
        """Each argument goes by its name if the function has that name, and otherwise by its place."""
        formals = inspect.signature(self.function).parameters
        left = [name for name in in_order if name not in formals]
        self.placed, self.named, by_place = [], [], True
        for name, formal in formals.items():
            has_place = by_place and formal.kind in (formal.POSITIONAL_ONLY, formal.POSITIONAL_OR_KEYWORD)
            if formal.kind == formal.VAR_POSITIONAL and by_place:
                self.placed += left
            elif name in in_order + by_name:
                (self.placed if has_place else self.named).append(name)
            elif has_place and left:
                self.placed.append(left.pop(0))
            else:
                by_place = False

    def apply(self, arguments):
        return self.function(*[arguments[name] for name in self.placed], **{name: arguments[name] for name in self.named})

    def targets(self, arguments):
        sets, values, start = arguments["sets"], [], 0
        for length in map(int, sets["length"]):
            rows = slice(start, start + length)
            value = self.apply(dict(arguments, y=sets["y"][rows], weight=sets["weight"][rows]))
            value = NAN if value is not None and is_missing(value) else value
            if isinstance(value, str) or not hasattr(value, "__float__") or getattr(value, "size", 1) != 1:
                raise TypeError("it must return one number, and not " + type(value).__name__)
            values.append(float(value))
            start += length
        return {"value": values}

    def call(self, seed):
        arguments = dict(Question().arguments(), seed=seed)
        self.seeder.start(seed, self.modules)
        answer = self.targets(arguments) if function_name == "target" else self.apply(arguments)
        write_answer(as_columns(answer))
        return "ok"


def reply(work, *arguments):
    try:
        status = work(*arguments)
    except Exception as error:
        frames = [frame for frame in traceback.extract_tb(error.__traceback__) if is_users(frame.filename)]
        place = " (%s, line %d)" % (os.path.basename(frames[-1].filename), frames[-1].lineno) if frames else ""
        status = "error %s: %s%s" % (type(error).__name__, " ".join(str(error).split())[:400], place)
    for stream in (sys.__stdout__, sys.__stderr__):
        if not stream.closed:
            stream.flush()
    versions.report()
    say(status)


if __name__ == "__main__":
    requests = os.fdopen(os.dup(0))
    signals = os.dup(1)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    server, versions = Server(), Versions()
    reply(server.load)
    for line in requests:
        reply(server.call, int(line))
