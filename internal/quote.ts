/** A value as it appears in an error message: quoted if it is text, and never long. */
export function quote(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > 200 ? `${value.slice(0, 200)}…` : value);
  }
  const isPrimitive = Object(value) !== value;
  return isPrimitive ? String(value) : `of type ${typeof value}`;
}
