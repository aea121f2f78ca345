// @ts-check
// Builds a maze with one way between any two cells, and a player start in its corner.

const cells = 10;
const pitch = 2.5;
const height = 2.5;
const thickness = 0.25;
let seed = 7;

/** @param {number} count */
function below(count) {
    seed = seed * 16807 % 2147483647;
    return seed % count;
}

/** The pairs of neighbouring cells that have no wall between them. */
function carve() {
    /** @type {Set<string>} */
    const open = new Set();
    const seen = new Set([0]);
    for (const trail = [0]; trail.length > 0;) {
        const here = trail[trail.length - 1];
        const fresh = [here % cells > 0 ? here - 1 : -1, here % cells < cells - 1 ? here + 1 : -1, here - cells, here + cells]
            .filter(next => next >= 0 && next < cells * cells && !seen.has(next));
        if (fresh.length === 0) {
            trail.pop();
            continue;
        }
        const next = fresh[below(fresh.length)];
        open.add(`${Math.min(here, next)} ${Math.max(here, next)}`);
        seen.add(next);
        trail.push(next);
    }
    return open;
}

const maze = level.add("node", {name: "Maze"});
const passages = carve();
const side = cells * pitch;

/** @type {(name: string, x: number, z: number, width: number, depth: number) => Id} */
const wall = (name, x, z, width, depth) =>
    level.add("block", {name, translation: [x * pitch, height / 2, z * pitch], size: [width, height, depth]}, maze);

level.add("block", {name: "Floor", translation: [side / 2, -0.125, side / 2], size: [side + 1, 0.25, side + 1]}, maze);
for (let z = 0; z <= cells; ++z) {
    for (let x = 0; x <= cells; ++x) {
        const cell = z * cells + x;
        wall("Post", x, z, thickness, thickness);
        if (x < cells && !passages.has(`${cell - cells} ${cell}`)) {
            wall("Wall", x + 0.5, z, pitch - thickness, thickness);
        }
        if (z < cells && (x === cells || !passages.has(`${cell - 1} ${cell}`))) {
            wall("Wall", x, z + 0.5, thickness, pitch - thickness);
        }
    }
}
level.add("marker", {name: "Player Start", role: "playerStart", translation: [pitch / 2, 0, pitch / 2]}, maze);
level.select([maze]);
