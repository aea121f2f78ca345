"""Fails on an upward include, an include cycle, a library in a layer that must not know it, or an overlong file."""

import graphlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
MAX_LINES = 600

# Each may include those before it.
LAYERS = [
    "engine/core",
    "engine/platform",
    "engine/math",
    "engine/reflect",
    "engine/mesh",
    "engine/scene",
    "engine/geometry",
    "engine/animation",
    "engine/inside",
    "engine/visibility",
    "engine/query",
    "engine/play",
    "engine/format",
    "engine/merge",
    "engine/import",
    "engine/import_helper",
    "engine/render",
    "engine/effects",
    "engine/gl",
    "engine/pictures",
    "engine/export",
    "engine/checks",
    "engine/access",
    "engine/library",
    "plugins",
    "editor/document",
    "editor/operations",
    "editor/persistence",
    "editor/viewport",
    "editor/tools",
    "editor/plugins",
    "editor/ui/graphics",
    "editor/ui/widgets",
    "editor/ui/state",
    "editor/ui/actions",
    "editor/ui/drops",
    "editor/ui/dialogs",
    "editor/ui/fields",
    "editor/ui/inspector",
    "editor/ui/panels",
    "editor/ui/panes",
    "editor/ui/files",
    "editor/ui/export",
    "editor/ui/help",
    "editor/ui/bars",
    "editor/ui/menus",
    "editor/ui",
    "app",
    "tests",
]
# These are the only sources that lie directly in editor/ui.
TOP_OF_UI = {"editor/ui/application", "editor/ui/main_window"}
WITHOUT_WIDGETS = {"editor/document", "editor/operations", "editor/persistence", "editor/viewport", "editor/tools"}
# These come after engine/gl, but have to work with any renderer.
WITHOUT_GL = {"engine/pictures", "engine/export", "engine/checks", "engine/access", "editor/plugins", *WITHOUT_WIDGETS}

QT = re.compile(r"#include <Q|\bQ_[A-Z]+\b|\bQt::")
WIDGETS = re.compile(r"\bQ(Application|QtWidgets|\w*Widget|\w*Dialog|Menu|\w*Layout)\b")
OPENGL = re.compile(r"#include <(epoxy|E?GL|GLES\d)/|\be?gl[A-Z]\w*\(|\bQOpenGL\w*Functions")
SYSTEM_HEADER = re.compile(
    r"#\s*include <((?:sys|linux|asm|bits|mach|mach-o|net|netinet|arpa)/.+|csignal|clocale|"
    r"(?:aio|alloca|direct|dirent|dlfcn|elf|endian|execinfo|fcntl|fnmatch|ftw|getopt|glob|grp|iconv|io|langinfo|libgen"
    r"|link|locale|malloc|netdb|poll|process|pthread|pty|pwd|sched|semaphore|shlobj|signal|spawn|strings|syslog|termios"
    r"|ucontext|unistd|utime|windows|wordexp)\.h)>"
)
# These reach the system without one of its headers.
SYSTEM_USE = re.compile(
    r'\b(?:(?:get|set|put|unset)env|popen|std::system|fileno)(?=\()|(?<=")/(?:proc|sys|dev|etc|usr|tmp)\b'
)


def layer_of(path: str) -> str | None:
    return next((layer for layer in LAYERS if path.startswith(layer + "/")), None)


def includes_of(text: str) -> list[str]:
    return [path for path in re.findall(r'#include "(.+)"', text) if not path.startswith("generated/")]


def problems_in(path: str, text: str) -> Iterator[str]:
    layer = layer_of(path)
    if layer is None:
        yield "is in no known layer"
        return
    if layer == "editor/ui" and path.rpartition(".")[0] not in TOP_OF_UI:
        yield "is in none of the layers of editor/ui"
    for included in includes_of(text):
        target = layer_of(included)
        if layer == "plugins":
            if "/" in included:
                yield f"includes {included}, but a plugin sees only its own folder and the plugin API"
        elif target is None:
            yield f"includes {included}, which is not a path from the top of the project"
        elif LAYERS.index(target) > LAYERS.index(layer) or (target == "engine/gl" and layer in WITHOUT_GL):
            yield f"includes upward: {included}"
    code = re.sub(r"//.*", "", text)
    if layer.startswith("engine/") and QT.search(code):
        yield "uses Qt in the engine"
    if layer in WITHOUT_WIDGETS and WIDGETS.search(code):
        yield "uses widgets below editor/ui"
    if layer != "engine/gl" and not path.startswith("tests/driver/") and OPENGL.search(code):
        yield "calls OpenGL outside engine/gl"
    if layer not in ("engine/platform", "tests"):
        for header in SYSTEM_HEADER.findall(code):
            yield f"includes the system header <{header}> outside engine/platform"
        for use in SYSTEM_USE.findall(code):
            yield f"uses {use} outside engine/platform"
    if "fmt::join" in code and "#include <fmt/ranges.h>" not in code:
        yield "uses fmt::join without <fmt/ranges.h>, which fmt 11 needs"
    if text.count("\n") > MAX_LINES:
        yield f"is longer than {MAX_LINES} lines"


def main() -> int:
    sources = {
        file.relative_to(ROOT).as_posix(): file.read_text(encoding="utf-8")
        for folder in ("app", "editor", "engine", "plugins", "tests")
        for file in sorted((ROOT / folder).rglob("*"))
        if file.suffix in (".h", ".cpp")
    }
    problems = [f"{path}: {problem}" for path, text in sources.items() for problem in problems_in(path, text)]
    try:
        graphlib.TopologicalSorter({path: includes_of(text) for path, text in sources.items()}).prepare()
    except graphlib.CycleError as error:
        problems.append("include cycle: " + " <- ".join(error.args[1]))
    for problem in problems:
        print(problem, file=sys.stderr)
    return 1 if problems else 0


if __name__ == "__main__":
    sys.exit(main())
