/** Calls a listener. If it throws, the error goes to the console and harms nothing else. */
export function notify<TArgs extends unknown[]>(
  listener: (...args: TArgs) => void,
  args: TArgs,
): void {
  try {
    listener(...args);
  } catch (error) {
    console.error(error);
  }
}
