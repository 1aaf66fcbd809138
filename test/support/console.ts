const METHODS = ['debug', 'error', 'info', 'log', 'warn'] as const;

type Method = (typeof METHODS)[number];

interface Expectation {
  method: Method;
  pattern: string | RegExp;
  calls: unknown[][];
}

let expectations: Expectation[] = [];
let unexpected: string[] = [];

/**
 * Lets the current test print what matches `pattern`, and fails it if it never does. Call it before
 * the output. The returned list grows by the arguments of each matching call.
 */
export function expectConsole(method: Method, pattern: string | RegExp = ''): unknown[][] {
  const calls: unknown[][] = [];
  expectations.push({method, pattern, calls});
  return calls;
}

/** Silences expected output, and notes all other output along with where it happened. */
export function watchConsole(describePlace: () => string): void {
  for (const method of METHODS) {
    const print = console[method].bind(console);
    console[method] = (...args: unknown[]) => {
      const text = args.map(toText).join(' ');
      const matching = expectations.filter(expectation => matches(expectation, method, text));
      for (const {calls} of matching) calls.push(args);
      if (matching.length > 0) return;
      unexpected.push(`Unexpected console.${method} ${describePlace()}: ${text}`);
      print(...args);
    };
  }
}

/** What has gone wrong with the console since the last call, if anything. */
export function takeConsoleError(): Error | undefined {
  const missing = expectations
    .filter(({calls}) => calls.length === 0)
    .map(({method, pattern}) => `Expected a console.${method} matching "${String(pattern)}".`);
  const problems = [...unexpected, ...missing];
  expectations = [];
  unexpected = [];
  return problems.length > 0 ? new Error(problems.join('\n')) : undefined;
}

function matches({method, pattern}: Expectation, calledMethod: Method, text: string): boolean {
  if (method !== calledMethod) return false;
  return typeof pattern === 'string' ? text.includes(pattern) : text.search(pattern) >= 0;
}

function toText(value: unknown): string {
  try {
    return String(value);
  } catch {
    return '[object without toString]';
  }
}
