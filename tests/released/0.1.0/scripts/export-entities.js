// @ts-check
// Writes the markers, triggers and lights to entities.json in the working folder, as a game might want them.

const entities = level.find().filter(id => ["marker", "trigger", "light"].includes(level.type(id))).map(id => {
    const position = level.toWorld(id);
    return {
        id,
        kind: level.type(id),
        name: level.get(id, "name"),
        position,
        forward: level.toWorld(id, [0, 0, -1]).map((value, axis) => value - position[axis]),
        size: level.type(id) === "trigger" ? level.get(id, "size") : undefined,
        properties: level.get(id, "properties") || {},
    };
});

level.writeText("entities.json", JSON.stringify({entities}, null, 2) + "\n");
print(`Wrote ${entities.length} entities to entities.json`);
