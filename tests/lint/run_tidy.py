"""Runs clang-tidy on every source in a build's compile commands, or on those that are named.

Usage: run_tidy.py BUILD_FOLDER [FILES]

Nearly all of clang-tidy's time goes on library headers, so sources with the same flags are checked together as one
unit. A batch that does not compile together, because two files have the same private name, is split in two.
"""

import json
import os
import shlex
import subprocess
import sys
import tempfile
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BATCH_SIZE = 20

Flags = tuple[str, ...]


def sources_by_flags(build: Path, wanted: set[Path]) -> dict[Flags, list[Path]]:
    groups: dict[Flags, list[Path]] = defaultdict(list)
    for entry in json.loads((build / "compile_commands.json").read_text(encoding="utf-8")):
        source = Path(entry["file"]).resolve()
        if not source.is_relative_to(build) and (not wanted or source in wanted):
            words = shlex.split(entry["command"])
            flags = tuple(words[1 : words.index("-o")])
            # Two programs cannot share a batch.
            is_program = "\nint main(" in source.read_text(encoding="utf-8")
            groups[(*flags, f"-DPROGRAM_{source.stem}") if is_program else flags].append(source)
    return groups


def problems_in(flags: Flags, sources: list[Path]) -> str:
    with tempfile.NamedTemporaryFile("w", suffix=".cpp", encoding="utf-8") as unit:
        unit.writelines(f'#include "{source}" // NOLINT(bugprone-suspicious-include)\n' for source in sources)
        unit.flush()
        command = ["clang-tidy-19", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", unit.name, "--", *flags]
        result = subprocess.run(command, capture_output=True, text=True, check=False)
    if "clang-diagnostic-error" in result.stdout and len(sources) > 1:
        reason = next(line for line in result.stdout.splitlines() if "clang-diagnostic-error" in line)
        print(f"Splitting a batch, which is slower: {reason}", file=sys.stderr)
        half = len(sources) // 2
        return problems_in(flags, sources[:half]) + problems_in(flags, sources[half:])
    return result.stdout + result.stderr if result.returncode != 0 else ""


def main() -> int:
    groups = sources_by_flags(Path(sys.argv[1]).resolve(), {Path(name).resolve() for name in sys.argv[2:]})
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        jobs = [
            pool.submit(problems_in, flags, sources[first : first + BATCH_SIZE])
            for flags, sources in sorted(groups.items(), key=lambda group: -len(group[1]))
            for first in range(0, len(sources), BATCH_SIZE)
        ]
    problems = "".join(job.result() for job in jobs)
    print(problems or f"clang-tidy found nothing in {sum(map(len, groups.values()))} sources.")
    return 1 if problems or not groups else 0


if __name__ == "__main__":
    sys.exit(main())
