"""The levels and prefabs that release 0.1.0 wrote open whole, mean the same, and save back unchanged."""

import shutil
from pathlib import Path

from sandbox import FROZEN_FILES, HERE, Sandbox

COUNTED = ("nodes", "geometries", "triangles", "surfaces", "lights", "cameras")
LEVELS = {
    "everything.diorama": (14, 11, 2005, 1, 1, 1),
    "samples/courtyard.diorama": (189, 141, 5624, 12, 10, 3),
    "samples/gallery.diorama": (129, 83, 39616, 11, 4, 3),
    "game/prefabs/crate.diorama": (2, 1, 12, 1, 0, 0),
    "game/prefabs/shelf.diorama": (4, 2, 24, 1, 0, 0),
    "game/levels/hall.diorama": (15, 6, 72, 3, 0, 0),
}


def contents_of(folder: Path) -> dict[Path, bytes]:
    return {file.relative_to(folder): file.read_bytes() for file in folder.rglob("*") if file.is_file()}


class FrozenFiles(Sandbox):
    def test_each_level_opens_whole(self) -> None:
        for level, counts in LEVELS.items():
            with self.subTest(level):
                facts = self.facts("info", FROZEN_FILES / level)
                self.assertEqual(tuple(facts[key] for key in COUNTED), counts)
                self.assertEqual(facts["missing"], [])

    def test_each_level_saves_to_the_same_bytes_without_a_warning(self) -> None:
        copy = shutil.copytree(FROZEN_FILES, self.folder / "copy")
        for level in LEVELS:
            with self.subTest(level):
                self.assertEqual(self.diorama("convert", copy / level, copy / level).stderr, "")
                self.assertEqual((copy / level).read_bytes(), (FROZEN_FILES / level).read_bytes())
        self.assertTrue(contents_of(copy) == contents_of(FROZEN_FILES), "an asset was added or changed")

    def test_overrides_and_links_reach_the_same_parts(self) -> None:
        printed = self.diorama("script", HERE / "list_parts.js", FROZEN_FILES / "game/levels/hall.diorama").stdout
        self.assertEqual(
            printed.splitlines(),
            [
                "Changed shelf/Board: holds Kit/Chest/Base",
                "Changed shelf/Crate/Body: at 1,0,0; size 1,1,0.5; Gold",
                "Changed shelf/Crate/Handle: opens Changed shelf/Crate/Body",
                "Plain shelf/Crate/Body: at 0,3,0; size 1,1,0.5; Wood",
                "Plain shelf/Crate/Handle: opens Plain shelf/Crate/Body",
                "Kit/Chest/Lid: Gold; lever Changed shelf/Crate/Handle",
                "Switch: moves Changed shelf/Crate/Body; opens Kit/Chest/Lid",
            ],
        )

    def test_a_level_with_its_project_has_no_problems(self) -> None:
        self.assertEqual(self.facts("check", FROZEN_FILES / "game/levels/hall.diorama"), {"problems": []})
