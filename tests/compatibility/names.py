"""A release's modules and public names, with the parameters and members of each.

`python tests/compatibility/names.py > names.json` lists those of the release that it imports.
"""

import ast
import inspect
import json
from importlib import import_module
from pathlib import Path


def parameters(thing):
    """As `name`, `name=` if it may be left out, and `*name` if it must be named."""
    try:
        signature = inspect.signature(thing)
    except (TypeError, ValueError):
        return None
    return [
        "*" * (each.kind is each.KEYWORD_ONLY)
        + each.name
        + "=" * (each.default is not each.empty or "VAR" in each.kind.name)
        for each in signature.parameters.values()
    ]


def defined_in(source):
    for node in ast.parse(source.read_text()).body:
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.Assign | ast.AnnAssign):
            for target in getattr(node, "targets", None) or [node.target]:
                yield from (each.id for each in ast.walk(target) if isinstance(each, ast.Name))


def names_of(module, source):
    for name in dict.fromkeys([*defined_in(source), *getattr(module, "__all__", ())]):
        thing = getattr(module, name)
        if name.startswith("_"):
            continue
        is_ours = str(getattr(thing, "__module__", "")).startswith("callmarket")
        is_called = inspect.isclass(thing) or inspect.isfunction(thing)
        yield name, parameters(thing) if is_ours and is_called else None
        if is_ours and inspect.isclass(thing):
            for member, value in vars(thing).items():
                if not member.startswith("_"):
                    yield (
                        f"{name}.{member}",
                        parameters(value) if inspect.isfunction(value) else None,
                    )


if __name__ == "__main__":
    package = Path(import_module("callmarket").__file__).parent
    lines = []
    for source in sorted(package.rglob("*.py")):
        parts = source.relative_to(package.parent).with_suffix("").parts
        name = ".".join(parts).removesuffix(".__init__")
        if name != "callmarket.__main__":
            lines.append(f'"{name}": {json.dumps(dict(names_of(import_module(name), source)))}')
    print("{\n" + ",\n".join(lines) + "\n}")
