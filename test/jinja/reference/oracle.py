"""Reads cases as a JSON list on standard input, and writes what Python's Jinja gives for each."""
import json
import re
import sys
import warnings
from datetime import datetime

import jinja2
from jinja2 import meta, sandbox

warnings.simplefilter("ignore")

FINALIZERS = {"blank": lambda value: "" if value is None else value}


def echo(*args, **kwargs):
    return f"echo{list(args)}"


def revive(entry):
    if "$echo" in entry:
        return echo
    if "$tuple" in entry:
        return tuple(entry["$tuple"])
    if "$list" in entry:
        return type("ListWithAttributes", (list,), entry)(entry["$list"])
    return datetime.fromisoformat(entry["$date"]) if "$date" in entry else entry


def environment(case):
    options = {re.sub("[A-Z]", lambda m: "_" + m[0].lower(), key): value for key, value in case.get("options", {}).items()}
    make = getattr(sandbox, options.pop("class", "Environment"))
    newstyle = options.pop("newstyle", False)
    options["extensions"] = ["jinja2.ext." + name for name in ("do", "loopcontrols", "i18n")]
    options["undefined"] = getattr(jinja2, options.get("undefined", "Undefined"))
    options["finalize"] = FINALIZERS.get(options.get("finalize"))
    if options.get("autoescape") == "select":
        options["autoescape"] = jinja2.select_autoescape()
    env = make(loader=jinja2.DictLoader(case["templates"]), **options)
    env.install_null_translations(newstyle=newstyle)
    env.filters.update({name: lambda value, *args, **kwargs: value for name in case.get("passThrough", [])})
    env.globals.update({name: echo for name in case.get("echo", [])})
    return env


def answer(case):
    env = environment(case)
    entry = case.get("entry", "main")
    source = case["templates"][entry]
    try:
        if case.get("ask") == "tokens":
            return {"output": [list(token) for token in env.lex(source)]}
        if case.get("ask") == "variables":
            return {"output": sorted(meta.find_undeclared_variables(env.parse(source)))}
        return {"output": env.get_template(entry).render(case.get("context", {}))}
    except jinja2.TemplateSyntaxError as error:
        return {"error": type(error).__name__, "lineno": error.lineno, "message": error.message}
    except jinja2.TemplateError as error:
        return {"error": type(error).__name__, "message": str(error)}
    except Exception as error:
        return {"error": "TemplateRuntimeError", "message": f"{type(error).__name__}: {error}"}


json.dump([answer(case) for case in json.load(sys.stdin, object_hook=revive)], sys.stdout)
