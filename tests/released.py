"""How a released name may be called."""

import inspect
from importlib import import_module


def resolve(name):
    """As `from module import name` would, which also finds a package's modules."""
    module, _, attribute = name.partition(":")
    return getattr(__import__(import_module(module).__name__, fromlist=[attribute]), attribute)


def arguments(found):
    """Each argument of a function or class, with "=" after those that are optional."""
    if not (inspect.isclass(found) or inspect.isfunction(inspect.unwrap(found))):
        return None
    try:
        listed = inspect.signature(found).parameters.values()
    except ValueError:
        return None
    if any(item.kind in (item.VAR_POSITIONAL, item.VAR_KEYWORD) for item in listed):
        return None
    return [
        "*" * (item.kind is item.KEYWORD_ONLY) + item.name + "=" * (item.default is not item.empty)
        for item in listed
    ]
