import {expect} from 'chai';
import {RouterError, type Outcome, type RouterErrorCode} from 'snapback-router/history';

export function expectThrows(code: RouterErrorCode, call: () => unknown, label?: string): void {
  expect(call, label).to.throw(RouterError).with.property('code', code);
}

export function expectFailed(code: RouterErrorCode, outcome: Outcome): void {
  expect(outcome).to.have.property('status', 'failed');
  expect(outcome).to.have.property('error').instanceOf(RouterError).with.property('code', code);
}
