"""Serves StableSim's requests for a user's Python function. Wire.cs describes the messages."""
import copy
import importlib.machinery
import importlib.util
import os
import platform
import random
import signal
import struct
import sys
import traceback
from collections.abc import Mapping

CONVERGED, UNCONVERGED, FAILED, FATAL, READY = range(5)
LOAD, BIND, FIT = 1, 2, 3
HEAD = struct.Struct("4d")

# Ctrl-C must end the process. As an exception, the user's code could turn it into a failed fit.
signal.signal(signal.SIGINT, signal.SIG_DFL)
requests = open(os.environ["STABLESIM_REQUESTS"], "rb")
replies = open(os.environ["STABLESIM_REPLIES"], "wb")


class Refusal(Exception):
    """What this file finds wrong, as opposed to an error in the user's code."""


def read_bytes(count):
    data = requests.read(count)
    if len(data) < count:
        sys.exit()
    return data


def read_number():
    return struct.unpack("d", read_bytes(8))[0]


def read_count():
    return int(read_number())


def read_text():
    return read_bytes(read_count()).decode()


def read_value():
    return VALUE_READERS[read_count()]()


VALUE_READERS = {
    1: lambda: None,
    2: lambda: read_number() == 1,
    3: lambda: int(read_text()),
    4: read_number,
    5: read_text,
    6: lambda: [read_value() for _ in range(read_count())],
    7: lambda: dict((read_text(), read_value()) for _ in range(read_count())),
}


def send(reply):
    replies.write(reply)
    replies.flush()


def message_reply(status, text):
    data = text[:2000].encode(errors="replace")
    return HEAD.pack(status, len(data), 0, 0) + data


try:
    import numpy as np
except ImportError as missing:
    # The tool listens only once it has sent its first request.
    read_count()
    send(message_reply(FATAL, "{}: {}. This Python needs NumPy: install it with '{} -m pip install numpy'".format(
        type(missing).__name__, missing, sys.executable)))
    requests.read()
    sys.exit()


def numbers(value, what):
    array = np.asarray(value)
    if array.dtype.kind not in "fiu":
        kind = "an array of " + array.dtype.name if isinstance(value, np.ndarray) else type(value).__name__
        raise Refusal("{} must be real numbers, but the function gave {}.".format(what, kind))
    if array.ndim > 1 and array.size != max(array.shape):
        raise Refusal("{} must be a vector, not of shape {}.".format(what, array.shape))
    if isinstance(value, np.ma.MaskedArray):
        return value.astype(float).filled(np.nan)
    return array.astype(float, copy=False)


def fit_reply(result):
    if not isinstance(result, Mapping):
        slopes = numbers(result, "the slopes")
        return HEAD.pack(CONVERGED, slopes.size, -1, -1) + slopes.tobytes()
    if result.get("slopes") is None:
        raise Refusal("the result has no 'slopes'. Its keys are: {}.".format(list(result)))
    converged = result.get("converged")
    if np.ndim(converged) > 0 or converged not in (None, True, False):
        raise Refusal("'converged' must be True or False.")
    parts = [None if result.get(key) is None else numbers(result[key], repr(key))
             for key in ("slopes", "std_errors", "intercept")]
    head = HEAD.pack(CONVERGED if converged is None or converged else UNCONVERGED,
                     *(-1 if part is None else part.size for part in parts))
    return head + b"".join(part.tobytes() for part in parts if part is not None)


def seed_default_rng():
    """Without a seed, default_rng() would take one from the system, and no run could be repeated."""
    original = np.random.default_rng

    def default_rng(seed=None):
        return original(np.random.randint(2**32, size=4, dtype=np.uint32) if seed is None else seed)

    np.random.default_rng = default_rng


class UserCode:
    def __init__(self):
        self.folder, self.module, self.functions, self.generators = "", None, [], []

    def load(self, folder, name, seed):
        os.chdir(folder)
        self.folder = os.getcwd()
        sys.path[0], sys.argv = self.folder, [name]
        loader = importlib.machinery.SourceFileLoader("stablesim_estimator", os.path.join(self.folder, name))
        self.module = importlib.util.module_from_spec(importlib.util.spec_from_loader(loader.name, loader))
        sys.modules[loader.name] = self.module
        seed_default_rng()
        self.seed(seed)
        loader.exec_module(self.module)

        # A generator at the top of a file would carry its state from one call to the next.
        modules = [module for _, module in sorted(sys.modules.items()) if self.is_users(module)]
        kinds = (np.random.Generator, np.random.RandomState, random.Random)
        self.generators = [value for module in modules for value in vars(module).values() if isinstance(value, kinds)
                           and not isinstance(value, random.SystemRandom)]
        return "Python {}, NumPy {}".format(platform.python_version(), np.__version__)

    def is_users(self, module):
        return str(getattr(module, "__dict__", {}).get("__file__")).startswith(self.folder)

    def bind(self, name, arguments):
        function = getattr(self.module, name, None)
        if not callable(function):
            defined = [key for key, value in vars(self.module).items()
                       if callable(value) and getattr(value, "__module__", None) == self.module.__name__]
            raise Refusal("the file defines no function '{}'. It defines: {}.".format(
                name, ", ".join(defined) or "none"))
        self.functions.append((function, arguments))
        return ""

    def seed(self, seed):
        random.seed(seed)
        np.random.seed(seed)
        for number, generator in enumerate(self.generators, 1):
            if isinstance(generator, np.random.Generator):
                generator.bit_generator.state = type(generator.bit_generator)([seed, number]).state
            elif isinstance(generator, random.Random):
                generator.seed(seed + (number << 32))
            else:
                generator.seed([seed, number])

    def describe(self, error):
        if isinstance(error, Refusal):
            return str(error)
        text = "".join(traceback.format_exception_only(type(error), error)).strip()
        frames = [frame for frame in traceback.extract_tb(error.__traceback__)
                  if frame.filename.startswith(self.folder)]
        place = " ({}, line {})".format(frames[-1].filename, frames[-1].lineno) if frames else ""
        return (text + place).replace(self.folder + os.sep, "")

    def prepare(self, step, *arguments):
        try:
            send(message_reply(READY, step(*arguments)))
        except BaseException as error:
            send(message_reply(FATAL, self.describe(error)))

    def fit_batch(self):
        number, _, n, k, count, designs = (read_count() for _ in range(6))
        function, arguments = self.functions[number]
        mutable = any(isinstance(value, (list, dict)) for value in arguments.values())
        seeds = np.frombuffer(read_bytes(8 * count)).astype(np.int64) % 2**32
        xs = np.frombuffer(read_bytes(8 * designs * k * n)).reshape(designs, k, n)
        ys = np.frombuffer(read_bytes(8 * count * n)).reshape(count, n)
        for i, seed in enumerate(seeds.tolist()):
            self.seed(seed)
            try:
                # Each call gets copies, so what it changes in place cannot reach the next.
                x, y = xs[min(i, designs - 1)].T.copy(), ys[i].copy()
                reply = fit_reply(function(x, y, **(copy.deepcopy(arguments) if mutable else arguments)))
            except BaseException as error:
                reply = message_reply(FATAL if isinstance(error, ModuleNotFoundError) else FAILED, self.describe(error))
            send(reply)


def serve():
    code = UserCode()
    while True:
        request = read_count()
        if request == LOAD:
            code.prepare(code.load, read_text(), read_text(), read_count() % 2**32)
        elif request == BIND:
            code.prepare(code.bind, read_text(), read_value())
        else:
            code.fit_batch()


if __name__ == "__main__":
    serve()
