/**
 * Whether the JSON of `value` is sure to be longer than `maxLength`. JSON repeats an object that is
 * shared, so a small value can stand for gigabytes. Here each object is walked once.
 */
export function exceedsAsJSON(value: unknown, maxLength: number): boolean {
  const lengths = new Map<object, number>();
  let total = 0;

  function count(item: unknown): void {
    if (typeof item === 'string') total += item.length;
    total++;
    if (typeof item !== 'object' || !item) return;
    if (typeof (item as {toJSON?: unknown}).toJSON === 'function') return;
    const known = lengths.get(item);
    if (known !== undefined) return void (total += known);
    const start = total;
    // A cycle has no end.
    lengths.set(item, Infinity);
    const isList = Array.isArray(item) || ArrayBuffer.isView(item);
    // Each item has a comma or a bracket after it.
    if (isList) total += (item as unknown[]).length || 0;
    if (total > maxLength) return;
    for (const key of isList ? ((item as unknown[]).keys?.() ?? []) : Object.keys(item)) {
      const field = (item as Record<string, unknown>)[key];
      if (!isList && field === undefined) continue;
      if (!isList) total += (key as string).length;
      count(field);
      if (total > maxLength) return;
    }
    lengths.set(item, total - start);
  }

  count(value);
  return total > maxLength;
}
