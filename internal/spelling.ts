// The engine's test for the same page and the router's matching have to read a path alike.

/** Decodes exactly once. Malformed text is kept as typed. */
export function decodeText(text: string): string {
  return text.includes('%') ? text.replace(/(?:%[\da-f]{2})+/gi, decodeRun) : text;
}

function decodeRun(run: string): string {
  try {
    return decodeURIComponent(run);
  } catch {
    return run;
  }
}

/** One form (NFC) for an accent that is part of its letter, and one that follows it, as macOS writes. */
export function composeAccents(text: string): string {
  // Normalizing sorts each run of marks in quadratic time. No language has more than 30 (UAX #15).
  return /[^ -~]/.test(text) && !/\p{M}{31}/u.test(text) ? text.normalize() : text;
}
