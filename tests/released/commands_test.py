"""The commands, options and JSON keys of release 0.1.0 are still there. New ones may be added."""

from sandbox import Sandbox

SHADES = "smooth flat pixel pbr"
# Each option with the values that it takes. A switch has none.
RENDER_OPTIONS = {
    "--camera": "Main",
    "--view": "perspective front back left right top bottom quad sheet",
    "--size": "64x48 A0 A5 A3-portrait",
    "--dpi": "300",
    "--region": "0,0,8,8",
    "--tile": "16",
    "--samples": "1",
    "--supersample": "8",
    "--shade": SHADES,
    "--time": "1.5",
    "--clip": "Run",
    "--frames": "0-3",
    "--fps": "24",
    "--display": "lit unlit solid wireframe wire-over-solid x-ray normals",
    "--scale": "1:100",
    "--pixels-per-metre": "16",
    "--section": "1.5 x=4 z=-2",
    "--title": "Plan",
    "--output": "a.png a.tif a.jpg a.pdf a.dzi",
} | dict.fromkeys(
    "--all-cameras --transparent --no-cull --drawing --no-grid --no-labels --outlines --grid --labels --scale-bar "
    "--map".split(),
    "",
)
CONVERT_OPTIONS = {"--unit": "m cm mm in ft", "--up": "y z", "--pack": ""}
BENCH_OPTIONS = {"--shade": SHADES}
BENCH_KEYS = (
    "load_ms first_frame_ms detail_ms frame_ms slowest_frame_ms pick_ms draw_calls triangles objects culled_frustum "
    "culled_portals culled_occlusion culled_tiny peak_texture_mb peak_memory_mb"
)

BOX = {"type": "box", "name": "Crate"}
CAMERA = {"type": "camera", "name": "Main", "translation": [0, 0, 5]}


class Commands(Sandbox):
    def setUp(self) -> None:
        super().setUp()
        self.write_level("a.diorama", box=BOX, camera=CAMERA)

    def test_every_option_and_value_is_accepted(self) -> None:
        # Wrong usage gives status 2 before the level is looked for, so nothing needs to be drawn.
        for command, options in (
            ("render absent.diorama -o a.png", RENDER_OPTIONS),
            ("convert absent.diorama b.diorama", CONVERT_OPTIONS),
            ("bench absent.diorama --camera Main", BENCH_OPTIONS),
        ):
            for option, values in options.items():
                for words in [[option, value] for value in values.split()] or [[option]]:
                    with self.subTest(words):
                        self.assertIn("absent.diorama", self.diorama(*command.split(), *words, status=1).stderr)

    def test_help_version_and_wrong_usage(self) -> None:
        listed = self.diorama("--help").stdout
        for command in "render convert info check diff merge script bench schema".split():
            self.assertIn(f"diorama {command}", listed)
            self.assertIn(f"diorama {command}", self.diorama(command, "--help").stdout)
        self.assertRegex(self.diorama("--version").stdout, r"^diorama \d+\.\d+\.\d+\n$")
        self.diorama("info", "a.diorama", "--unknown", status=2)

    def test_render_names_its_pictures_by_camera_and_frame(self) -> None:
        self.diorama(*"render a.diorama -o shot.png --all-cameras --frames 2-3 --size 12x8".split())
        self.assertEqual([self.png_size(f"shot-Main-000{frame}.png") for frame in (2, 3)], [(12, 8), (12, 8)])

    def test_the_keys_of_a_map(self) -> None:
        self.diorama(*"render a.diorama -o top.png --view top --pixels-per-metre 4 --size 32x64 --map".split())
        written = self.read("top.map.json")
        self.assertEqual([written[key] for key in ("width", "height", "dpi")], [32, 64, 96])
        expected = {
            "rect": [0, 0, 32, 64],
            "world_to_pixel": [[4, 0, 0, 16], [0, 0, 4, 32], [0, 0, 0, 1]],
            "pixels_per_metre": 4,
            "origin": [-4, 0, -8],
            "right": [0.25, 0, 0],
            "down": [0, 0, 0.25],
        }
        self.assertEqual({key: written["views"][0][key] for key in expected}, expected)

    def test_convert_writes_each_format(self) -> None:
        self.write_level("block.diorama", block={"type": "block"})
        for extension in "diorama glb gltf obj stl map".split():
            with self.subTest(extension):
                self.diorama("convert", "block.diorama", f"b.{extension}")
                self.assertEqual(self.facts("info", f"b.{extension}")["triangles"], 12)

    def test_the_keys_of_info(self) -> None:
        expected = {
            "nodes": 2,
            "geometries": 1,
            "surfaces": 0,
            "lights": 0,
            "cameras": 1,
            "meshes": 1,
            "triangles": 12,
            "camera_names": ["Main"],
            "missing": [],
            "bounds": {"min": [-0.5] * 3, "max": [0.5] * 3},
        }
        facts = self.facts("info", "a.diorama")
        self.assertEqual({key: facts[key] for key in expected}, expected)

    def test_the_keys_and_kinds_of_check(self) -> None:
        (self.folder / "bad.diorama").write_text(
            """{"diorama": 1, "settings": {"game": {"triangleBudget": 1}}, "nodes": {
            "lost": {"type": "prefab", "file": "absent.diorama", "translation": [20, 0, 0]},
            "first": {"type": "box"},
            "twin": {"type": "box"},
            "floor": {"type": "plane", "translation": [40, 0, 0]},
            "rug": {"type": "plane", "translation": [41, 0, 0]},
            "flat": {"type": "box", "name": "Flat", "scale": [1, 0, 1], "translation": [60, 0, 0]},
            "lamp": {"type": "light", "scope": []},
            "lever": {"type": "marker", "properties": {"opens": {"link": "absent"}}},
            "open": {"type": "brush", "faces": [{"plane": [0, 1, 0, 1]}]},
            "cart": {"type": "node", "controllers": [{"type": "path", "target": "absent"}]}}}""",
            encoding="utf-8",
        )
        problems = {problem["kind"]: problem for problem in self.facts("check", "bad.diorama", status=1)["problems"]}
        kinds = "missingFile duplicate coplanarFaces zeroScale idleLight brokenLink badBrush badController triangleBudget"
        self.assertLessEqual(set(kinds.split()), set(problems))
        self.assertEqual((problems["zeroScale"]["id"], problems["zeroScale"]["name"]), ("flat", "Flat"))
        self.assertIn("scale", problems["zeroScale"]["message"])

    def test_check_reports_textures_over_their_budget(self) -> None:
        self.diorama(*"render a.diorama -o large.png --size 1024x512 --samples 1".split())
        (self.folder / "b.diorama").write_text(
            """{"diorama": 1, "settings": {"game": {"textureBudget": 1}},
            "resources": {"image": {"type": "image", "file": "large.png"}},
            "nodes": {"box": {"type": "box", "textures": [{"image": "image"}]}}}""",
            encoding="utf-8",
        )
        self.assertEqual(self.facts("check", "b.diorama", status=1)["problems"][0]["kind"], "textureBudget")

    def test_the_options_and_keys_of_bench(self) -> None:
        options = "--camera Main --size 64x48 --frames 2 --travel 1 --texture-budget 64 --image last.png"
        facts = self.facts("bench", "a.diorama", *options.split())
        self.assertLessEqual(set(BENCH_KEYS.split()), set(facts))
        self.assertEqual((facts["triangles"], self.png_size("last.png")), (12, (64, 48)))

    def test_diff_gives_status_1_for_a_difference(self) -> None:
        self.write_level("b.diorama", box=BOX)
        self.assertEqual(self.diorama("diff", "a.diorama", "a.diorama").stdout, "")
        self.assertIn("Main", self.diorama("diff", "a.diorama", "b.diorama", status=1).stdout)

    def test_merge_writes_over_ours_as_git_asks(self) -> None:
        self.write_level("ours", box=BOX | {"name": "Chest"}, camera=CAMERA)
        self.write_level("theirs", box=BOX, camera=CAMERA | {"name": "Gate"})
        self.diorama("merge", "a.diorama", "ours", "theirs", "-o", "ours")
        self.assertEqual(self.names_in("ours"), ["Chest", "Gate"])

    def test_schema_prints_a_json_schema(self) -> None:
        self.assertIn('"$schema"', self.diorama("schema").stdout)
