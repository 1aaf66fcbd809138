/** How the document came to be loaded, if the browser says. */
export function loadTypeOf({performance}: Window): NavigationTimingType | undefined {
  const [timing] = performance?.getEntriesByType?.('navigation') ?? [];
  return (timing as PerformanceNavigationTiming | undefined)?.type;
}
