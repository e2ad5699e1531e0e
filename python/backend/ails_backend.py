"""What pip calls to build ails: the hooks of PEP 517, over the Autotools.

A wheel is the Python package, with a relocatable installation in its folder `prefix`. Only the
standard library is used, so a build needs no index and works in an empty environment.
"""

import base64
import csv
import hashlib
import io
import os
import re
import shutil
import subprocess
import sysconfig
import tarfile
import tempfile
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
VERSION = re.findall(r"AC_INIT\(\[ails\], \[(.*?)\]", (TOP / "configure.ac").read_text("utf-8"))[0]
NAME = f"ails-{VERSION}"
TAG = "py3-none-" + re.sub(r"[-.]", "_", sysconfig.get_platform())
METADATA = f"""\
Metadata-Version: 2.2
Name: ails
Version: {VERSION}
Summary: Route a mixed fleet, and try out heuristics for it
License: MIT
Requires-Python: >=3.10
Description-Content-Type: text/markdown

{(TOP / "README.md").read_text("utf-8")}"""
DIST_INFO = {
    "METADATA": METADATA,
    "WHEEL": f"Wheel-Version: 1.0\nGenerator: ails\nRoot-Is-Purelib: false\nTag: {TAG}\n",
    "entry_points.txt": "[console_scripts]\nails = ails._command:main\n",
    "LICENSE": (TOP / "LICENSE").read_text("utf-8"),
}
# Nothing is found by this prefix, and no other installation can be there.
PREFIX = "/nonexistent"


# ---- The Autotools ----

def _require_tools() -> None:
    """Configure names the libraries that are missing."""
    tools = {"make": "make", "pkg-config": "pkg-config"}
    if not (os.environ.get("CC") or shutil.which("cc") or shutil.which("clang")):
        tools["gcc"] = "gcc"
    if not (TOP / "configure").exists():
        tools |= {"autoreconf": "autoconf", "automake": "automake", "libtoolize": "libtool"}
    if missing := [package for tool, package in tools.items() if not shutil.which(tool)]:
        raise SystemExit(f"ails needs tools to be built; on Debian, install {' '.join(missing)}")


def _run(tree: Path, *command: str) -> None:
    # Under sh, libtool takes about half the time that it takes under bash.
    usual = {"CFLAGS": "-O2", "CONFIG_SHELL": "/bin/sh"}
    if subprocess.run(command, cwd=tree, env={**usual, **os.environ}).returncode != 0:
        raise SystemExit(f"ails was not built: `{' '.join(command)}` failed, as it says above")


def _no_sources(folder: str, names: list[str]) -> list[str]:
    """The repository, virtual environments and build folders."""
    return [name for name in names if name in (".git", "autom4te.cache", "__pycache__")
            or any(os.path.exists(Path(folder, name, mark))
                   for mark in ("pyvenv.cfg", "config.status"))]


@contextmanager
def _configured() -> Iterator[Path]:
    """A copy of the sources, ready for make. The user's own stay untouched."""
    _require_tools()
    with tempfile.TemporaryDirectory() as folder:
        tree = Path(folder, "sources")
        shutil.copytree(TOP, tree, symlinks=True, ignore=_no_sources)
        if not (tree / "configure").exists():
            _run(tree, "autoreconf", "--install")
        holds_build = (tree / "config.status").exists()
        _run(tree, "./configure", "--quiet", "--enable-relocatable", f"--prefix={PREFIX}",
             "--disable-dependency-tracking", "pythondir=/python")
        if holds_build:
            _run(tree, "make", "-s", "clean")
        yield tree


def _install(tree: Path) -> Path:
    """Returns the folder that holds the package."""
    staged = tree.with_name("staged")
    jobs = os.environ.get("JOBS") or len(os.sched_getaffinity(0))
    _run(tree, "make", "-s", f"-j{jobs}")
    _run(tree, "make", "-s", "install-strip", f"DESTDIR={staged}")
    package = staged / "python/ails"
    prefix = Path(f"{staged}{PREFIX}").rename(package / "prefix")
    # These name the prefix.
    (package / "libdir.txt").unlink()
    (prefix / "lib/libails.la").unlink()
    shutil.rmtree(prefix / "share/man")
    # A wheel has no links. The library takes the name by which it is loaded, and a linker script
    # leads there from the name by which it is linked.
    (prefix / "lib/libails.so").unlink()
    (prefix / "lib/libails.so").write_text("INPUT(libails.so.1)\n")
    (prefix / "lib/libails.so.1").resolve().replace(prefix / "lib/libails.so.1")
    return package.parent


# ---- Archives ----

def _record(files: list[Path], root: Path, own_name: str) -> str:
    text = io.StringIO()
    rows = csv.writer(text, lineterminator="\n")
    for file in files:
        digest = base64.urlsafe_b64encode(hashlib.sha256(file.read_bytes()).digest()).rstrip(b"=")
        rows.writerow([file.relative_to(root), f"sha256={digest.decode()}", file.stat().st_size])
    rows.writerow([own_name, "", ""])
    return text.getvalue()


def _write_wheel(root: Path, path: Path) -> None:
    files = sorted(file for file in root.rglob("*") if file.is_file())
    record = f"{NAME}.dist-info/RECORD"
    (root / record).write_text(_record(files, root, record), "utf-8")
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as wheel:
        for file in (*files, root / record):
            wheel.write(file, file.relative_to(root))


# ---- The hooks ----

def prepare_metadata_for_build_wheel(metadata_directory: str | Path,
                                     config_settings: object = None) -> str:
    folder = Path(metadata_directory, f"{NAME}.dist-info")
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in DIST_INFO.items():
        (folder / name).write_text(text, "utf-8")
    return folder.name


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: object = None) -> str:
    path = Path(wheel_directory, f"{NAME}-{TAG}.whl")
    with _configured() as tree:
        root = _install(tree)
        prepare_metadata_for_build_wheel(root)
        _write_wheel(root, path)
    return path.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """The release archive, with the metadata."""
    path = Path(sdist_directory, f"{NAME}.tar.gz")
    with _configured() as tree:
        _run(tree, "make", "-s", "distdir")
        (tree / NAME / "PKG-INFO").write_text(METADATA, "utf-8")
        with tarfile.open(path, "w:gz", format=tarfile.PAX_FORMAT) as archive:
            archive.add(tree / NAME, NAME)
    return path.name
