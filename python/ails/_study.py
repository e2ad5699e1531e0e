"""Studies: `ails compare` and `ails report`, with Python's values for their arguments."""

import hashlib
import html
import json
import os
import re
import shutil
import sys
import tempfile
import weakref
from collections.abc import Iterable, Iterator, Mapping, Sequence
from ctypes import POINTER, c_char_p, pointer
from pathlib import Path
from typing import Any

from . import _structs as c
from ._command import null_ended, run_module, run_program
from ._config import Component, Settings, assignment, spell
from ._instance import Instance
from ._library import Error, PathLike, capture, encode, lib, write_file

Setup = PathLike | tuple[PathLike, Settings]
Instances = PathLike | Instance | Iterable[PathLike | Instance]
_OPTION_NAMES = {"plugins": "plugin-dir", "settings": "set", "terms": "term"}


class Study:
    """A study's report, as it was when it was made. A notebook shows its page."""

    def __init__(self, folder: PathLike, printed: str) -> None:
        self.folder = Path(folder)
        #: All that --json prints, of which the rest are parts.
        self.json: dict[str, Any] = json.loads(printed)
        self.verdict: str = self.json["verdict"]
        #: The name of the setup that is better than all others, if the study shows one.
        self.best: str | None = self.json["best"]
        #: Rows, as pandas.DataFrame takes them.
        self.runs: list[dict[str, Any]] = self.json["runs"]
        self.setups: list[dict[str, Any]] = self.json["setups"]
        self.tests: list[dict[str, Any]] = self.json["tests"]
        self._page = (self.folder / "report.html").read_text("utf-8")

    def _repr_html_(self) -> str:
        """In a frame, so that its style leaves the notebook's alone."""
        return (f'<iframe title="Report" srcdoc="{html.escape(self._page)}" '
                'style="width:100%;height:45em;border:0;resize:vertical"></iframe>')

    def __str__(self) -> str:
        return "\n".join([self.verdict, *self.json["findings"], *self.json["cautions"]])

    def __repr__(self) -> str:
        return f"<Study {str(self.folder)!r}: {len(self.runs)} runs. {self.verdict}>"


def _options(options: Mapping[str, object], components: list[Component]) -> Iterator[str]:
    """True is a flag. A list repeats its option, and so does a dictionary, with KEY=VALUE,
    unless it holds the weights of terms."""
    for keyword, value in options.items():
        option = "--" + _OPTION_NAMES.get(keyword, keyword.replace("_", "-"))
        if value is True:
            yield option
        elif isinstance(value, Mapping) and option != "--term":
            yield from (f"{option}={assignment(*item, components)}" for item in value.items())
        elif value is not None and value is not False:
            values = value if isinstance(value, (list, tuple)) else [value]
            yield from (f"{option}={spell(each, components)}" for each in values)


def _save_instance(instance: Instance, folder: PathLike) -> Path:
    """Under its content's hash, so that a changed instance overwrites nothing."""
    text, cause = capture(lib.ails_write, b"vrplib", None, instance.memory, None)
    if instance.memory.pointer.contents.initial:
        cause = "VRPLIB has no way to hold its initial routes"
    if cause:
        raise Error(f"{instance!r} must enter a study by its own files: {cause}")
    name = re.sub(r"[/\0]", "_", instance.name)[:60] or "instance"
    path = Path(folder, "instances", hashlib.sha256(text.encode()).hexdigest()[:16], f"{name}.vrp")
    path.parent.mkdir(parents=True, exist_ok=True)
    write_file(path, text)
    return path


def _instance_words(instances: Instances, folder: PathLike) -> list[str]:
    if isinstance(instances, (str, os.PathLike, Instance)):
        instances = [instances]
    paths = [os.fspath(_save_instance(each, folder) if isinstance(each, Instance) else each)
             for each in instances]
    lists = [path for path in paths if path.lower().endswith(".csv")]
    return [*(f"--instances={path}" for path in lists), "--",
            *(path for path in paths if path not in lists)]


def _split(name: str, setup: Setup) -> tuple[str, Settings]:
    if isinstance(setup, (str, os.PathLike)):
        return os.fspath(setup), {}
    if isinstance(setup, Sequence) and len(setup) == 2 and isinstance(setup[1], Mapping):
        return os.fspath(setup[0]), setup[1]
    raise TypeError(f"setup {name!r} must be a preset, an INI file, or a pair of one and a "
                    'dictionary, such as ("ails", {"search.removal": [mine]})')


def _in_memory(name: str, source: str, settings: Settings, shared: list[Component]) -> Any:
    """A cli_setup. `shared` are the operators that the options name."""
    components = list(shared)
    assignments = [encode(assignment(*item, components)) for item in settings.items()]
    return c.cli_setup(
        name=encode(name), source=encode(source), settings=null_ended(c_char_p, assignments),
        components=null_ended(POINTER(c.ails_component),
                              [pointer(each.describe([])) for each in components]),
        code=null_ended(c_char_p, [encode(each.fingerprint()) for each in components]))


def _named(setups: Mapping[str, Setup] | Iterable[PathLike]) -> list[tuple[str, Setup]]:
    if isinstance(setups, Mapping):
        return [(str(name), setup) for name, setup in setups.items()]
    sources: list[PathLike] = [setups] if isinstance(setups, (str, os.PathLike)) else [*setups]
    if not all(isinstance(source, (str, os.PathLike)) for source in sources):
        raise TypeError("a setup with settings needs a name: give the setups as a dictionary")
    return [(Path(source).stem, source) for source in sources]


def _compare(setups: list[tuple[str, Setup]], instances: Instances, folder: PathLike,
             options: Mapping[str, object]) -> Study:
    shared: list[Component] = []
    words, held = ["compare", f"--output={os.fspath(folder)}", *_options(options, shared)], []
    for name, setup in setups:
        source, settings = _split(name, setup)
        is_plain = not settings and not shared and name == Path(source).stem
        words.append(f"--config={source if is_plain else name}")
        if not is_plain:
            held.append(_in_memory(name, source, settings, shared))
    words += _instance_words(instances, folder)
    if options.get("slurm") and not held:
        print(run_program(words), end="", file=sys.stderr)
        return report(folder)
    printed = run_module([words[0], "--json", *words[1:]], held)
    # Only the last shard to end prints a report.
    return Study(folder, printed) if printed else report(folder)


def compare(setups: Mapping[str, Setup] | Iterable[PathLike], instances: Instances, *,
            folder: PathLike | None = None, **options: object) -> Study:
    """Runs `ails compare`, or resumes it, and returns the report.

    `setups` has by name a preset, an INI file, or a pair of one and its settings, as solve takes
    them. `instances` are files, lists in CSV, or instances. Further keywords are the command's
    options, such as `seeds`, `max_iterations` and `race`. Without a `folder`, the study is kept
    only as long as what is returned.
    """
    if folder is not None:
        return _compare(_named(setups), instances, folder, options)
    if options.get("slurm") or options.get("shard"):
        raise ValueError("a study that other processes share needs a `folder`")
    folder = tempfile.mkdtemp(prefix="ails-study-")
    try:
        study = _compare(_named(setups), instances, folder, options)
    except BaseException:
        shutil.rmtree(folder)
        raise
    weakref.finalize(study, shutil.rmtree, folder, ignore_errors=True)
    return study


def report(*folders: PathLike, output: PathLike | None = None, **options: object) -> Study:
    """Runs `ails report`, which opens a study or merges several. The keywords are its options."""
    if not folders:
        raise TypeError("report needs the folder of a study")
    output = output or (folders[0] if len(folders) == 1 else Path(folders[0], "merged"))
    words = _options({"json": True, "output": output, **options}, [])
    return Study(output, run_module(["report", *words, "--", *map(str, folders)]))
