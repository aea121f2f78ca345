// @ts-check
// Builds the `level` object of resources/scripts/diorama.d.ts on the one function that the plugin gives it.

/** @param {{call(name: string, json: string): string}} bridge */
function install(bridge) {
    const scope = Function("return this")();

    /** @type {(key: string, value: unknown) => unknown} */
    const finite = (key, value) => {
        if (typeof value === "number" && !isFinite(value)) {
            throw new Error(`${value} is not a finite number`);
        }
        return value;
    };

    /** @type {(name: string, ...args: unknown[]) => any} */
    const call = (name, ...args) => {
        const reply = JSON.parse(bridge.call(name, JSON.stringify(args, finite)));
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
        const found = [];
        for (const pending = call("children", query.within).reverse(); pending.length > 0;) {
            const id = pending.pop();
            const name = query.name === undefined ? "" : call("get", id, "name");
            const named = query.name instanceof RegExp ? name.search(query.name) >= 0 : name === (query.name || "");
            if (named && (query.type === undefined || call("type", id) === query.type)) {
                found.push(id);
            }
            for (const child of call("children", id).reverse()) {
                pending.push(child);
            }
        }
        return found;
    };

    scope.level = level;
    /** @param {unknown[]} items */
    scope.print = (...items) => call("print", items.map(item => typeof item === "string" ? item : JSON.stringify(item)).join(" "));
    scope.console = {log: scope.print};
}

install;
