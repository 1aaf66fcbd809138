/** What has happened in one run, and the first invariant that broke. */
export class Report {
  readonly #lines: string[] = [];
  readonly #start = Date.now();
  #error: Error | undefined;

  log(line: string): void {
    this.#lines.push(`${String(Date.now() - this.#start).padStart(7)} ${line}`);
  }

  /** It throws nothing, since the engine would catch that in a listener. */
  fail(invariant: string, details: string): void {
    this.#error ??= new Error(`${invariant}: ${details}\n${this.#lines.join('\n')}`);
  }

  throwIfFailed(): void {
    if (this.#error) throw this.#error;
  }
}
