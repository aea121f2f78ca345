// Makes every call in diorama.d.ts of release 0.1.0, and throws when one gives a wrong answer.

function expect(what, actual, expected) {
    if (JSON.stringify(actual) !== JSON.stringify(expected)) {
        throw new Error(`${what}: got ${JSON.stringify(actual)}, expected ${JSON.stringify(expected)}`);
    }
}

expect("types", level.types().includes("box"), true);
const size = level.describe("box").find(property => property.key === "size");
expect("describe", Object.keys(size).filter(key => /^(key|label|kind|default|min|max|choices)$/.test(key)).length, 7);
expect("describe: a box", [size.kind, size.default], ["vector", [1, 1, 1]]);
expect("describe: settings", level.describe("settings").some(property => property.key === "exposure"), true);

level.children().forEach(id => level.remove(id));
expect("remove", level.find(), []);

const group = level.add("node", {name: "Group"});
const box = level.add("box", {name: "Crate"}, group);
expect("children", [level.children(), level.children(group)], [[group], [box]]);
expect("parent", level.parent(box), group);
expect("type", [level.type(box), level.type("absent")], ["box", ""]);
expect("find", [level.find({type: "box"}), level.find({name: /^cr/i}), level.find({name: "Crate", within: group})],
       [[box], [box], [box]]);

level.set(group, "translation/1", 5);
expect("set and get", level.get(group, "translation"), [0, 5, 0]);
expect("toWorld", [level.toWorld(box), level.toWorld(box, [1, 0, 0])], [[0, 5, 0], [1, 5, 0]]);
expect("triangles", level.triangles(box).length, 12);
const hit = level.cast([0, 9, 0], [0, -1, 0]);
expect("cast", [hit.object, hit.position, hit.normal], [box, [0, 5.5, 0], [0, 1, 0]]);
expect("cast: ignored", !level.cast([0, 9, 0], [0, -1, 0], [group]), true);

level.select([box]);
expect("select and selection", level.selection(), [box]);
level.reparent(box);
expect("reparent", level.toWorld(box), [0, 0, 0]);

const mesh = level.add("mesh", {positions: [0, 0, 0, 1, 0, 0, 0, 1, 0]});
expect("resources", level.resources().includes(mesh), true);
expect("add: a mesh", level.triangles(level.add("geometry", {mesh})), [[[0, 0, 0], [1, 0, 0], [0, 1, 0]]]);

level.exportFile("exported.glb");
expect("exportFile and importFile", level.importFile("exported.glb").length > 0, true);
expect("add: a prefab", level.triangles(level.add("prefab", {file: "exported.glb"})).length, 13);
level.render("rendered.png", ["--view", "top", "--size", "12x8"]);
expect("add: an image", level.type(level.add("image", {file: "rendered.png"})), "image");

level.writeText("note.txt", "Café\n");
expect("writeText and readText", level.readText("note.txt"), "Café\n");

let thrown;
try {
    level.set(box, "size", "huge");
} catch (error) {
    thrown = error;
}
expect("a refused call", thrown instanceof Error, true);
print("done", [1, 2]);
