/** The fields of a JSON value, each with its type. */
export function fieldsOf(value, place = "") {
  if (value === null) return [];
  if (typeof value !== "object") return [`${place}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, part]) =>
    fieldsOf(part, Array.isArray(value) ? `${place}[]` : `${place}.${key}`),
  );
}
