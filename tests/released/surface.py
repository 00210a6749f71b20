"""The public surface as plain data. To pin a release, run this file there and keep what it prints."""

import inspect
import json

import click

import mbbc_core
from mbbc_core.cli import main


def parameters(function):
    found = inspect.signature(function).parameters.values()
    return {
        each.name: {
            "position": position if each.kind is each.POSITIONAL_OR_KEYWORD else None,
            "default": "required" if each.default is each.empty else repr(each.default),
        }
        for position, each in enumerate(found)
        if each.kind not in (each.VAR_KEYWORD, each.VAR_POSITIONAL)
    }


def library():
    found = {}
    for name in mbbc_core.__all__:
        value = getattr(mbbc_core, name)
        if isinstance(value, type) and issubclass(value, Exception):
            continue
        found[name] = parameters(value)
        for method in ("fit", "predict", "predict_proba", "predict_log_proba", "explain", "save", "export"):
            if hasattr(value, method):
                found[f"{name}.{method}"] = parameters(getattr(value, method))
    return found


def default_of(parameter):
    """None if there is none. For a switch that is off, some versions of click say False instead."""
    is_off = getattr(parameter, "is_flag", False) and parameter.default is False
    return parameter.default if isinstance(parameter.default, str | int | float) and not is_off else None


def commands():
    found, context = {}, click.Context(main)
    for name in main.list_commands(context):
        found[name] = {
            spelling: {
                "default": default_of(each),
                "required": each.required,
                "choices": list(getattr(each.type, "choices", ())),
            }
            for each in main.get_command(context, name).params
            for spelling in (*each.opts, *each.secondary_opts)
        }
    return found


def surface():
    return {"names": mbbc_core.__all__, "library": library(), "commands": commands()}


if __name__ == "__main__":
    print(json.dumps(surface(), indent=1))
