"""Runs the build that $DIORAMA_BUILD names in a folder of its own."""

import json
import os
import shutil
import struct
import subprocess
import tempfile
import unittest
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
FROZEN_FILES = HERE.parent / "files" / "version1"
FROZEN_SCRIPTS = HERE / "0.1.0" / "scripts"
BUILD = Path(os.environ["DIORAMA_BUILD"]).resolve()


class Sandbox(unittest.TestCase):
    """The folder is the working folder, and stands in for the user's data and settings too."""

    def setUp(self) -> None:
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)

    def start(self, program: str, *arguments: str | Path, status: int = 0) -> subprocess.CompletedProcess[str]:
        homes = {name: str(self.folder) for name in ("XDG_DATA_HOME", "XDG_CONFIG_HOME", "XDG_CACHE_HOME")}
        done = subprocess.run(
            [BUILD / "bin" / program, *arguments],
            cwd=self.folder,
            env=os.environ | homes,
            capture_output=True,
            encoding="utf-8",
            timeout=60,
            check=False,
        )
        self.assertEqual(done.returncode, status, f"{arguments}\n{done.stdout}{done.stderr}")
        return done

    def diorama(self, *arguments: str | Path, status: int = 0) -> subprocess.CompletedProcess[str]:
        return self.start("diorama", *arguments, status=status)

    def facts(self, *arguments: str | Path, status: int = 0) -> Any:
        return json.loads(self.diorama(*arguments, "--json", status=status).stdout)

    def write_level(self, name: str, **nodes: Any) -> None:
        (self.folder / name).write_text(json.dumps({"diorama": 1, "nodes": nodes}), encoding="utf-8")

    def read(self, name: str) -> Any:
        return json.loads((self.folder / name).read_bytes())

    def names_in(self, level: str) -> list[str]:
        return sorted(node.get("name", "") for node in self.read(level)["nodes"].values())

    def png_size(self, name: str) -> tuple[int, ...]:
        return struct.unpack(">II", (self.folder / name).read_bytes()[16:24])
