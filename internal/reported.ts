/** The failed outcomes that a router has told its app of, which the engine need not print. */
export const reportedFailures = new WeakSet<object>();
