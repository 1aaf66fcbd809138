import {expect} from 'chai';

/** Taken early, so that waiting works under fake timers too. */
const {setTimeout: realTimeout, Date: RealDate} = globalThis;

/** Within the shortest timeout of a suite, so that a failure shows its assertion. */
export const PATIENCE = 9000;

/** Retries an assertion until it holds, or until `patience` milliseconds have passed. */
export async function eventually(assert: () => unknown, patience = PATIENCE): Promise<void> {
  const deadline = RealDate.now() + patience;
  for (let pause = 2; ; pause = Math.min(pause + 1, 20)) {
    try {
      await assert();
      return;
    } catch (error) {
      if (RealDate.now() > deadline) throw error;
    }
    await sleep(pause);
  }
}

/** Waits until `read` gives `expected`, compared deeply. A read may fail while a document loads. */
export function until<T>(read: () => T | Promise<T>, expected: T): Promise<void> {
  return eventually(async () => expect(await read(), String(read)).to.eql(expected));
}

/** Waits for the next event of a type. */
export function once(target: EventTarget, type: string): Promise<void> {
  return new Promise(resolve => target.addEventListener(type, () => resolve(), {once: true}));
}

/** For content that is late on purpose, and for showing that something does not happen. */
export function sleep(ms: number): Promise<void> {
  return new Promise(resolve => realTimeout(resolve, ms));
}
