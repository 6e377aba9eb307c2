"""Wheels built from a copy of the sources, so that no earlier build can leak into them."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]
BUILT = shutil.ignore_patterns("*.so", "*.egg-info", "__pycache__")


def build_wheel(folder, **env):
    source = folder / "source"
    shutil.copytree(ROOT / "services", source / "services", ignore=BUILT)
    for name in ("pyproject.toml", "setup.py", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, source)
    command = [sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "--no-build-isolation"]
    subprocess.run([*command, "--wheel-dir", folder, source], env=os.environ | env, check=True)
    [wheel] = folder.glob("*.whl")
    return wheel


def source_files():
    package = ROOT / "services" / "callmarket"
    return {
        str(path.relative_to(package.parent))
        for path in package.rglob("*")
        if path.is_file() and path.suffix not in (".so", ".pyc")
    }
