/** Prints a value on one line, much as Node does. Runs inside the sandbox, so it can use nothing around it. */
export function inspect(top: unknown): string {
  const show = (value: unknown, parents: unknown[]): string => {
    if (typeof value === "string") return JSON.stringify(value);
    if (typeof value === "bigint") return `${value}n`;
    if (typeof value === "function")
      return `[${/^class\b/.test(String(value)) ? "class" : "Function:"} ${value.name || "(anonymous)"}]`;
    if (typeof value !== "object" || value === null) return Object.is(value, -0) ? "-0" : String(value);
    if (parents.includes(value)) return "[Circular]";
    if (parents.length > 8) return "…";
    if (value instanceof Date) return Number.isNaN(value.getTime()) ? "Invalid Date" : value.toISOString();
    if (value instanceof RegExp || value instanceof Error) return String(value);
    const inner = (item: unknown): string => show(item, [...parents, value]);
    const name = (Object.getPrototypeOf(value) as { constructor?: { name?: string } } | null)?.constructor
      ?.name;
    const braces = (items: string[], size = ""): string =>
      `${name && name !== "Object" ? `${name}${size} ` : ""}{${items.length > 0 ? ` ${items.join(", ")} ` : ""}}`;
    if (Array.isArray(value)) return `[${Array.from(value, inner).join(", ")}]`;
    if (value instanceof Set) return braces([...value].map(inner), `(${value.size})`);
    if (value instanceof Map)
      return braces(
        [...value].map(([key, item]) => `${inner(key)} => ${inner(item)}`),
        `(${value.size})`,
      );
    const keys = Reflect.ownKeys(value).filter((key) =>
      Object.prototype.propertyIsEnumerable.call(value, key),
    );
    const label = (key: string | symbol): string =>
      typeof key === "symbol" ? `[${String(key)}]` : /^[\w$]+$/.test(key) ? key : JSON.stringify(key);
    return braces(keys.map((key) => `${label(key)}: ${inner(Reflect.get(value, key))}`));
  };
  return show(top, []);
}
