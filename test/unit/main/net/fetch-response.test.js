import { expect, test, vi } from 'vitest';
import { toFetchResponse } from '../../../../src/main/net/fetch-response';

/** A reply that has sent these pieces and stays open. */
function reply(status, headers = {}, pieces = []) {
  const cancel = vi.fn(async () => {});
  const read = async () =>
    pieces.length > 0 ? { value: Buffer.from(pieces.shift()) } : new Promise(() => {});
  const body = { cancel, getReader: () => ({ cancel, read }) };
  return { status, headers: new Map(Object.entries(headers)), body };
}

test('a stream is read as it arrives, and cancelling it while it is quiet hangs up', async () => {
  const source = reply(200, {}, ['first']);
  const reader = (await toFetchResponse(source)).body.getReader();

  expect(String((await reader.read()).value)).toBe('first');
  await reader.cancel();
  expect(source.body.cancel).toHaveBeenCalledOnce();
});

test('a header beyond Latin-1 is escaped, not refused', async () => {
  const { headers } = await toFetchResponse(reply(200, { server: 'café 東' }));
  expect(headers.get('server')).toBe('café %E6%9D%B1');
});

test.each([204, 205, 304])('status %i has no body, and its request is ended', async (status) => {
  const source = reply(status);
  expect(await toFetchResponse(source)).toMatchObject({ status, body: null });
  expect(source.body.cancel).toHaveBeenCalledOnce();
});

test('a status that fetch cannot hold is named, and its request is ended', async () => {
  const source = reply(999);
  await expect(toFetchResponse(source)).rejects.toThrow('status 999');
  expect(source.body.cancel).toHaveBeenCalledOnce();
});
