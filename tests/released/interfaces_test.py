"""Scripts, a plugin and a program that were written for release 0.1.0 work with this build."""

import re
import shutil

from sandbox import BUILD, FROZEN_SCRIPTS, HERE, Sandbox


class Scripts(Sandbox):
    def test_every_declared_call_works(self) -> None:
        script = HERE / "every_call.js"
        for call in re.findall(r"^    (\w+)\(", (FROZEN_SCRIPTS / "diorama.d.ts").read_text("utf-8"), re.MULTILINE):
            self.assertIn(f"level.{call}(", script.read_text("utf-8"))
        self.assertEqual(self.diorama("script", script).stdout, "done [1,2]\n")
        self.assertEqual(self.png_size("rendered.png"), (12, 8))

    def test_maze_builds_a_maze(self) -> None:
        self.diorama("script", FROZEN_SCRIPTS / "maze.js", "-o", "maze.diorama")
        names = self.names_in("maze.diorama")
        self.assertEqual([names.count(name) for name in ("Post", "Wall", "Floor", "Player Start")], [121, 121, 1, 1])

    def test_number_names_numbers_those_that_share_a_name(self) -> None:
        self.write_level("a.diorama", a={"name": "Crate"}, b={"name": "Crate 7"}, c={"name": "Door"})
        self.diorama("script", FROZEN_SCRIPTS / "number-names.js", "a.diorama", "--output", "a.diorama")
        self.assertEqual(self.names_in("a.diorama"), ["Crate_01", "Crate_02", "Door"])

    def test_export_entities_lists_a_marker(self) -> None:
        marker = {"name": "Key", "properties": {"opens": "Gate"}}
        self.write_level("a.diorama", m={"type": "marker", "translation": [1, 2, 3], **marker})
        self.diorama("script", FROZEN_SCRIPTS / "export-entities.js", "a.diorama")
        self.assertEqual(
            self.read("entities.json")["entities"],
            [{"id": "m", "kind": "marker", "position": [1, 2, 3], "forward": [0, 0, -1], **marker}],
        )


class Plugin(Sandbox):
    def setUp(self) -> None:
        super().setUp()
        plugins = self.folder / "diorama" / "plugins"
        plugins.mkdir(parents=True)
        shutil.copy(BUILD / "tests" / "released" / "released.so", plugins)

    def test_every_call_on_a_level_works(self) -> None:
        (self.folder / "all.calls").touch()
        self.assertIn("all calls were made", self.diorama("script", "all.calls").stderr)

    def test_its_format_reads_and_writes(self) -> None:
        (self.folder / "a.beacons").write_bytes(b"North\nSouth\n")
        self.diorama("convert", "a.beacons", "b.beacons")
        self.assertEqual((self.folder / "b.beacons").read_bytes(), b"North\nSouth\n")

    def test_its_check_sees_its_type(self) -> None:
        self.write_level("a.diorama", b={"type": "beacon", "name": "North", "power": 7})
        self.assertEqual(
            self.facts("check", "a.diorama", status=1)["problems"],
            [{"kind": "plugin", "id": "b", "name": "North", "message": "its power is 7"}],
        )

    def test_its_action_tool_and_panel_work_in_the_window(self) -> None:
        self.write_level("edited.diorama", floor={"type": "plane", "name": "Floor"})
        printed = self.diorama("edited.diorama").stdout
        self.assertEqual(printed.splitlines(), ["edit: ", "failed edit: on purpose", "chosen asset: ", "panel made"])
        self.assertEqual(self.names_in("edited.diorama"), ["Edited", "Floor", "Touched with Shift"])


class Program(Sandbox):
    def test_every_call_of_the_library_works(self) -> None:
        self.start("diorama_released_program")
        self.assertEqual(self.png_size("rendered.png"), (12, 8))
