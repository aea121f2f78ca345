// What a Diorama script can use. Types, keys and values are those of the file format.

/** Of an object or a resource. The empty id is the scene itself, which holds the settings. */
type Id = string;
type Vector = [number, number, number];

interface PropertyDescription {
    key: string;
    label: string;
    kind: "bool" | "integer" | "number" | "text" | "choice" | "vector" | "color" | "rotation" | "resource" | "link"
        | "record" | "state" | "list" | "data";
    default: any;
    min: number;
    max: number;
    choices: string[];
}

/** A call that cannot be done throws an Error. One that is not caught takes the whole run back. */
declare const level: {
    /** In the order of the tree. All the conditions that are given must hold. */
    find(query?: {type?: string, name?: string | RegExp, within?: Id}): Id[];
    children(id?: Id): Id[];
    parent(id: Id): Id;
    resources(): Id[];
    /** Empty if there is no such object. */
    type(id: Id): string;
    types(): string[];
    /** "settings" describes the scene itself. */
    describe(type: string): PropertyDescription[];

    /** A path reaches into a value, as "states/fog/end" and "translation/1" do. */
    get(id: Id, path: string): any;
    set(id: Id, path: string, value: any): void;
    /** An image takes "file", a mesh its arrays, and a prefab the "file" to place. */
    add(type: string, values?: Record<string, any>, parent?: Id): Id;
    /** With all below it. */
    remove(id: Id): void;
    /** Keeps the local transform. */
    reparent(id: Id, parent?: Id): void;
    selection(): Id[];
    select(ids: Id[]): void;

    /** A point of an object, or its origin, in the world. */
    toWorld(id: Id, point?: Vector): Vector;
    triangles(id: Id): [Vector, Vector, Vector][];
    cast(origin: Vector, direction: Vector, ignored?: Id[]): {object: Id, position: Vector, normal: Vector} | undefined;

    /** Relative paths start at the working folder. */
    importFile(file: string): Id[];
    exportFile(file: string): void;
    /** The options are those of `diorama render`, as in ["--view", "top"]. */
    render(file: string, options?: string[]): void;
    readText(file: string): string;
    writeText(file: string, text: string): void;
};

declare function print(...items: unknown[]): void;
