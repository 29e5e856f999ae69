// Messages as plain objects, with their fields named as in the contract and in a saved recipe.

// The keys of these fields are the user's words, not the names of fields.
const maps = ["columns", "events"];

/** @type {(value: Json | undefined) => value is Settings} */
export function isMessage(value) {
  return typeof value === "object" && !Array.isArray(value);
}

/** @type {(message: Settings) => Settings} A copy in snake case, without the fields that say nothing. */
export function plain(message) {
  /** @type {(value: Json) => Json} */
  const inner = (value) => (Array.isArray(value) ? value.map(inner) : isMessage(value) ? plain(value) : value);
  const fields = Object.entries(message).flatMap(([key, value]) => {
    const name = key.replace(/[A-Z]/g, (capital) => `_${capital.toLowerCase()}`);
    const kept = maps.includes(name) ? { ...Object(value) } : inner(value ?? false);
    const isEmpty = typeof kept === "object" ? Object.keys(kept).length === 0 : /^[A-Z_]+_UNSPECIFIED$/.test(kept);
    return kept === false || isEmpty ? [] : [[name, kept]];
  });
  return Object.fromEntries(fields);
}

/** @type {(message: Settings, more: Settings) => Settings} As protobuf merges: lists are joined. */
export function merged(message, more) {
  const fields = Object.entries(more).map(([name, value]) => {
    const old = Object.hasOwn(message, name) ? message[name] : undefined;
    if (Array.isArray(old) && Array.isArray(value)) {
      return [name, [...old, ...value]];
    }
    return [name, isMessage(old) && isMessage(value) ? merged(old, value) : value];
  });
  return { ...message, ...Object.fromEntries(fields) };
}

/** @type {(message: Settings, path: string) => Json | undefined} */
export function valueAt(message, path) {
  const [name, ...rest] = path.split(".");
  const value = message[name];
  return rest.length === 0 ? value : isMessage(value) ? valueAt(value, rest.join(".")) : undefined;
}

/** @type {(message: Settings, path: string, value: Json | undefined) => Settings} */
export function withValue(message, path, value) {
  const [name, ...rest] = path.split(".");
  const inner = message[name];
  const changed = rest.length === 0 ? value : withValue(isMessage(inner) ? inner : {}, rest.join("."), value);
  return { ...message, [name]: changed };
}

/** @type {(recipe: Settings, table: TablePreview, index: number, role: string) => Settings} An empty role is none. */
export function withRole(recipe, table, index, role) {
  const name = table.columnNames[index];
  const names = [name, String(table.columns[index].number)].map((each) => each.toLowerCase());
  /** @type {(column: unknown) => boolean} */
  const isOther = (column) => !names.includes(String(column).toLowerCase());
  const [columnsPath, ignoredPath] = [`${table.field}.columns`, `${table.field}.ignored_columns`];
  const columns = Object.entries(valueAt(recipe, columnsPath) ?? {}).filter(([, column]) => isOther(column));
  const ignored = Object.values(valueAt(recipe, ignoredPath) ?? []).filter(isOther);
  const named = withValue(recipe, columnsPath, Object.fromEntries(role ? [...columns, [role, name]] : columns));
  return withValue(named, ignoredPath, role ? ignored : [...ignored, name]);
}
