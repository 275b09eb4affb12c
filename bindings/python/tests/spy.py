"""Watches the package's calls of the library."""

import ctypes

from mpencil._library import library


class Spy:
    """Stands between the package and one function of the library, and notes what that returns."""

    def __init__(self, monkeypatch, name, before=lambda: None, after=lambda: None):
        self.function, self.before, self.after = getattr(library, name), before, after
        self.argtypes, self.statuses, self.objects = self.function.argtypes, [], []
        monkeypatch.setattr(library, name, self)

    def __call__(self, *arguments):
        self.before()
        status = self.function(*arguments)
        self.after()
        for argument in arguments:
            pointers = argument if isinstance(argument, ctypes.Array) else [argument]
            self.objects += [ctypes.addressof(p.contents) for p in pointers if isinstance(p, ctypes._Pointer) and p]
        self.statuses.append(status)
        return status
