import { Refusal } from "../refusal.ts";

export const MAX_LINKS = 10_000;
export const MAX_BODY_BYTES = 5_000_000;

/** The body of `POST /v1/normalize`. The engine checks the options, and each link. */
export interface Batch {
  urls: unknown[];
  options: Record<string, unknown>;
  details: boolean;
}

const code = (character: string): number => character.charCodeAt(0);
const QUOTE = code('"');
const BACKSLASH = code("\\");
const COMMA = code(",");
const OPEN_ARRAY = code("[");
const CLOSE_ARRAY = code("]");
const OPEN_OBJECT = code("{");
const CLOSE_OBJECT = code("}");

/** Reads and checks the body, and stops reading as soon as it passes a limit. */
export async function readBatch(request: Request): Promise<Batch> {
  const body = parseJson(await readWithinLimits(request));
  if (!isObject(body)) refuse('The body must be a JSON object, such as {"urls": ["example.com"]}.');
  const { urls, options = {}, details = false, ...others } = body;
  const [unknown] = Object.keys(others);
  if (unknown !== undefined) {
    refuse(
      `The body has an unknown field, ${JSON.stringify(unknown.slice(0, 50))}. It takes urls, options and details.`,
    );
  }
  if (!Array.isArray(urls)) refuse("The field urls must be an array of links.");
  if (!isObject(options)) refuse("The field options must be an object.");
  if (typeof details !== "boolean") refuse("The field details must be true or false.");
  return { urls, options, details };
}

async function readWithinLimits(request: Request): Promise<Uint8Array[]> {
  checkSize(Number(request.headers.get("Content-Length")));
  const chunks: Uint8Array[] = [];
  const countLinks = createLinkCounter();
  let size = 0;
  // Leaving the loop by a throw cancels the stream.
  for await (const chunk of request.body ?? []) {
    size += chunk.length;
    checkSize(size);
    if (countLinks(chunk) > MAX_LINKS) throw new Refusal("too_large", "A request may hold at most 10,000 links.");
    chunks.push(chunk);
  }
  return chunks;
}

function checkSize(bytes: number): void {
  if (bytes > MAX_BODY_BYTES) throw new Refusal("too_large", "The body may be at most 5 MB.");
}

/**
 * Counts links while the JSON is still arriving, by the commas in an array just below the top level.
 * `urls` is the only array that a valid body has there. JSON.parse judges the syntax later.
 */
function createLinkCounter(): (chunk: Uint8Array) => number {
  let links = 1;
  let depth = 0;
  let inUrls = false;
  let inString = false;
  let escaped = false;
  return (chunk) => {
    for (let i = 0; i < chunk.length; i++) {
      const byte = chunk[i];
      if (escaped) escaped = false;
      else if (byte === QUOTE) inString = !inString;
      else if (inString) escaped = byte === BACKSLASH;
      else if (byte === COMMA && depth === 2 && inUrls) links++;
      else if (byte === CLOSE_ARRAY || byte === CLOSE_OBJECT) depth--;
      else if ((byte === OPEN_ARRAY || byte === OPEN_OBJECT) && ++depth === 2) inUrls = byte === OPEN_ARRAY;
    }
    return links;
  };
}

function parseJson(chunks: Uint8Array[]): unknown {
  const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: false });
  try {
    return JSON.parse(chunks.map((chunk) => decoder.decode(chunk, { stream: true })).join("") + decoder.decode());
  } catch {
    return refuse("The body is not JSON in UTF-8.");
  }
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function refuse(message: string): never {
  throw new Refusal("bad_request", message);
}
