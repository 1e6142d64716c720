import type { HttpBody, HttpResponse } from './http';

const WITHOUT_BODY = [204, 205, 304];

/** For a library that expects fetch's own Response. The body is still read as it arrives. */
export async function toFetchResponse({ status, headers, body }: HttpResponse): Promise<Response> {
  const content = WITHOUT_BODY.includes(status) ? null : body;
  if (!content) await body?.cancel();
  // Headers refuses characters beyond Latin-1, which servers do send.
  const legal = [...headers].map(([name, value]): [string, string] => [
    name,
    value.replace(/[^ -\xff]/g, encodeURIComponent),
  ]);
  const stream = content && toStream(content);
  try {
    return new Response(stream, { status, headers: legal });
  } catch {
    await stream?.cancel();
    throw new Error(`The reply, with status ${status}, is not valid HTTP.`);
  }
}

function toStream(body: HttpBody): ReadableStream<Uint8Array> {
  const reader = body.getReader();
  return new ReadableStream({
    async pull(controller) {
      const { value } = await reader.read();
      if (value) controller.enqueue(value);
      else controller.close();
    },
    cancel: () => reader.cancel(),
  });
}
