/** The package's own guards that neither spread their request nor take its methods off it. */
export const leavesRequestWhole = new WeakSet<object>();
