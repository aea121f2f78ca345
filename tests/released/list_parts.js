// Prints what the overrides and links of hall.diorama have come to, with a line for each object that has any.

const pathOf = id => (level.parent(id) ? pathOf(level.parent(id)) + "/" : "") + level.get(id, "name");

for (const id of level.find()) {
    const name = level.get(id, "name");
    const facts = [];
    if (name === "Body") {
        facts.push(`at ${level.toWorld(id)}`, `size ${level.get(id, "size")}`);
    }
    if (name === "Body" || name === "Lid") {
        facts.push(level.get(level.get(id, "surfaces")[0], "name"));
    }
    for (const [key, value] of Object.entries(level.get(id, "properties") || {})) {
        if (value.link) {
            facts.push(`${key} ${pathOf(value.link)}`);
        }
    }
    if (facts.length > 0) {
        print(`${pathOf(id)}: ${facts.join("; ")}`);
    }
}
