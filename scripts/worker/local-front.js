// Runs in workerd, around the Worker, for `npm start` alone.
//
// The Worker refuses a batch without reading all of it. Bare workerd then resets the connection, and a client that is
// still sending sees a broken pipe in place of the 413. So this does what a front server would: it sends the whole
// answer at once, and throws away a bounded rest of the upload before it lets the connection go.
import worker from "./worker.js";

const LINGER_MS = 1000;
const MAX_DISCARDED_BYTES = 8_000_000;

async function discard(reader) {
  for (let bytes = 0; bytes < MAX_DISCARDED_BYTES; ) {
    const { done, value } = await reader.read();
    if (done) return;
    bytes += value.length;
  }
  await scheduler.wait(LINGER_MS);
}

async function answerUpload(request, env) {
  const reader = request.body.getReader();
  // The Worker may cancel this stream, which leaves the upload itself open.
  const body = new ReadableStream(
    {
      async pull(controller) {
        const { done, value } = await reader.read();
        if (done) controller.close();
        else controller.enqueue(value);
      },
    },
    { highWaterMark: 0 },
  );
  const response = await worker.fetch(new Request(request, { body }), env);
  if (response.ok) return response;

  const answer = await response.bytes();
  const { readable, writable } = new FixedLengthStream(answer.length);
  const writer = writable.getWriter();
  writer
    .write(answer)
    .then(() => Promise.race([discard(reader), scheduler.wait(LINGER_MS)]))
    .finally(() => writer.close())
    // The client has its answer, and may well hang up first.
    .catch(() => {});
  const held = new Response(readable, response);
  // Miniflare would compress it, and so keep it back until the stream closed.
  held.headers.set("Content-Encoding", "identity");
  return held;
}

export default {
  fetch: (request, env) => (request.body ? answerUpload(request, env) : worker.fetch(request, env)),
};
