// @ts-check
// Builds the `level` object of resources/scripts/diorama.d.ts on the one function that the plugin gives it.

/** @param {{call(name: string, json: string): string}} bridge */
function install(bridge) {
    const scope = Function("return this")();

    // JSON would turn NaN and the infinities into null without a word.
    /** @type {(key: string, value: unknown) => unknown} */
    const refuseNonFinite = (key, value) => {
        if (typeof value === "number" && !isFinite(value)) {
            throw new Error(`${value} is not a finite number`);
        }
        return value;
    };

    /** @type {(name: string, ...args: unknown[]) => any} */
    const call = (name, ...args) => {
        const reply = JSON.parse(bridge.call(name, JSON.stringify(args, refuseNonFinite)));
        if ("error" in reply) {
            throw new Error(reply.error);
        }
        return reply.value;
    };

    /** @type {Record<string, Function>} */
    const level = {};
    for (const name of ["types", "describe", "children", "resources", "parent", "type", "get", "toWorld", "triangles",
                        "cast", "selection", "add", "set", "remove", "reparent", "select", "importFile", "exportFile",
                        "render", "readText", "writeText"]) {
        level[name] = call.bind(null, name);
    }

    /** @param {{type?: string, name?: string | RegExp, within?: string}} query */
    level.find = (query = {}) => {
        /** @param {string} id */
        const matchesName = id => {
            if (query.name === undefined) {
                return true;
            }
            const name = call("get", id, "name");
            return query.name instanceof RegExp ? name.search(query.name) >= 0 : name === (query.name || "");
        };
        /** @param {string} id */
        const matchesType = id => query.type === undefined || call("type", id) === query.type;

        // Walk the tree depth first. Children go on the stack in reverse, so that the first comes off first.
        const found = [];
        const pending = call("children", query.within).reverse();
        while (pending.length > 0) {
            const id = pending.pop();
            if (matchesName(id) && matchesType(id)) {
                found.push(id);
            }
            for (const child of call("children", id).reverse()) {
                pending.push(child);
            }
        }
        return found;
    };

    /** @param {unknown} item */
    const textOf = item => typeof item === "string" ? item : JSON.stringify(item);

    scope.level = level;
    /** @param {unknown[]} items */
    scope.print = (...items) => call("print", items.map(textOf).join(" "));
    scope.console = {log: scope.print};
}

// The plugin calls the value of this file.
install;
