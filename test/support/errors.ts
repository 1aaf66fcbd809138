import {expect} from 'chai';
import {RouterError, type Outcome, type RouterErrorCode} from 'snapback-router/history';

/** Expects `call` to throw a `RouterError` with this code, and with `text` in its message. */
export function expectError(call: () => unknown, code: RouterErrorCode, text = ''): void {
  expect(call).to.throw(RouterError, text).with.property('code', code);
}

/** Expects a navigation to have failed with a `RouterError` of this code. Returns its message. */
export function expectFailed(outcome: Outcome, code: RouterErrorCode): string {
  expect(outcome).to.have.property('status', 'failed');
  const {error} = outcome as {error: RouterError};
  expect(error).to.be.instanceOf(RouterError).with.property('code', code);
  return error.message;
}
