import { Refusal } from "../refusal.ts";

export const MAX_LINKS = 10_000;
const MAX_BYTES = 5_000_000;
/** Far more than the fullest options have. Five megabytes of `[]` would parse into most of a Worker's memory. */
const MAX_CONTAINERS = 100_000;

const code = (character: string): number => character.charCodeAt(0);
const QUOTE = code('"');
const BACKSLASH = code("\\");
const COMMA = code(",");
const OPEN_ARRAY = code("[");
const CLOSE_ARRAY = code("]");
const OPEN_OBJECT = code("{");
const CLOSE_OBJECT = code("}");

export function checkSize(bytes: number): void {
  if (bytes > MAX_BYTES) throw new Refusal("too_large", "The body may be at most 5 MB.");
}

/**
 * Makes the function that is shown each chunk of a body, and throws as soon as a limit is passed.
 * It counts links by the commas in an array just below the top level: `urls` is the only one that a valid body
 * has there. JSON.parse judges the syntax later.
 */
export function createBodyMeter(): (chunk: Uint8Array) => void {
  let bytes = 0;
  let links = 1;
  let containers = 0;
  let depth = 0;
  let inUrls = false;
  let inString = false;
  let escaped = false;
  return (chunk) => {
    bytes += chunk.length;
    checkSize(bytes);
    for (let i = 0; i < chunk.length; i++) {
      const byte = chunk[i];
      if (escaped) escaped = false;
      else if (byte === QUOTE) inString = !inString;
      else if (inString) escaped = byte === BACKSLASH;
      else if (byte === COMMA && depth === 2 && inUrls) links++;
      else if (byte === CLOSE_ARRAY || byte === CLOSE_OBJECT) depth--;
      else if (byte === OPEN_ARRAY || byte === OPEN_OBJECT) {
        containers++;
        if (++depth === 2) inUrls = byte === OPEN_ARRAY;
      }
    }
    if (links > MAX_LINKS) throw new Refusal("too_large", "A request may hold at most 10,000 links.");
    if (containers > MAX_CONTAINERS) throw new Refusal("too_large", "The body holds too many arrays and objects.");
  };
}
