// @ts-check
// Renames the selection, or else every object, so that those with one name are numbered: Crate_01, Crate_02.

const chosen = level.selection().length > 0 ? level.selection() : level.find();

/** @type {Map<string, Id[]>} */
const byStem = new Map();
for (const id of chosen) {
    const stem = level.get(id, "name").replace(/[\s_.]*\d+$/, "") || level.type(id);
    const same = byStem.get(stem) || [];
    same.push(id);
    byStem.set(stem, same);
}

let renamed = 0;
byStem.forEach((ids, stem) => {
    const digits = Math.max(String(ids.length).length, 2);
    for (let i = 0; ids.length > 1 && i < ids.length; ++i, ++renamed) {
        level.set(ids[i], "name", `${stem}_${String(i + 1).padStart(digits, "0")}`);
    }
});
print(`Renamed ${renamed} objects`);
