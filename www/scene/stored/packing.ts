// Text made short and safe for an address: compressed with zlib, in base64url without padding.

import { fromBase64 } from "../../ui/base64.ts";

/** A chunk is inflated whole before its size can be seen, and grows up to a thousandfold. */
const CHUNK_BYTES = 512;

/** Packed text would unpack to more than is allowed. */
export class TooLarge extends Error {}

export async function pack(text: Blob): Promise<string> {
  const stream = text.stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Throws `TooLarge` beyond `mostBytes`, and some other error if `packed` is damaged. */
export async function unpack(packed: string, mostBytes: number): Promise<string> {
  const bytes = fromBase64(packed.replaceAll("-", "+").replaceAll("_", "/"));
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > mostBytes) controller.error();
      else controller.enqueue(chunk);
    },
  });
  const stream = inChunks(bytes).pipeThrough(new DecompressionStream("deflate")).pipeThrough(limit);
  try {
    return await new Response(stream).text();
  } catch (error) {
    // Browsers replace the error of a stream with one of their own.
    throw size > mostBytes ? new TooLarge() : error;
  }
}

function inChunks(bytes: Uint8Array): ReadableStream {
  return new ReadableStream({
    start(controller) {
      for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
        controller.enqueue(bytes.slice(start, start + CHUNK_BYTES));
      }
      controller.close();
    },
  });
}
