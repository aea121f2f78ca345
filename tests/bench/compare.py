"""Prints Diorama's frame times beside OpenSceneGraph's, on the given scenes or on generated ones."""

import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def generated_scenes(programs: Path, folder: Path) -> list[Path]:
    recipes = [["city", "100000"], ["flat", "100000"], ["unique", "20000"]]
    kit = Path(os.environ.get("DIORAMA_TEST_DATA", folder)) / "data/kaykit-dungeon"
    if kit.is_dir():
        recipes.append(["interior", "10000", str(kit)])
    else:
        print("DIORAMA_TEST_DATA has no kit, so the interior is left out.", file=sys.stderr)
    for kind, count, *more in recipes:
        output_of(programs / "diorama_make_scene", kind, count, folder / f"{kind}.glb", *more)
    return [folder / f"{recipe[0]}.glb" for recipe in recipes]


def main() -> None:
    programs = Path(sys.argv[1])
    with tempfile.TemporaryDirectory() as folder:
        scenes = [Path(name) for name in sys.argv[2:]] or generated_scenes(programs, Path(folder))
        print("| Scene | Camera | OpenSceneGraph | Diorama | Ratio |\n|---|---|---|---|---|")
        for scene in scenes:
            for camera in json.loads(output_of(programs / "diorama", "info", scene, "--json"))["camera_names"]:
                peer = float(output_of(programs / "diorama_osg_peer", scene, camera))
                figures = output_of(programs / "diorama", "bench", scene, "--camera", camera, "--shade", "smooth", "--json")
                own = float(json.loads(figures)["frame_ms"])
                print(f"| {scene.stem} | {camera} | {peer:.0f} ms | {own:.1f} ms | {peer / own:.1f}x |", flush=True)


if __name__ == "__main__":
    main()
