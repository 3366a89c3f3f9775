// JSON.parse checks and reads JSON, but it cannot stream, and it rounds large numbers. These functions only find
// where values start and end, so that each can be parsed alone and written out again as it was spelled.
import type { Value } from "../table.ts";

const QUOTE = 0x22;
const BACKSLASH = 0x5c;

function stringEnd(text: string, start: number): number {
  for (let at = text.indexOf('"', start + 1); at >= 0; at = text.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (text.charCodeAt(at - 1 - backslashes) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return at + 1;
  }
  return -1;
}

const SCALAR = /[^\s,\]}]*/y;

/** The index after the value that starts at `start`, or -1 if the text ends first. */
export function valueEnd(text: string, start: number): number {
  const first = text[start];
  if (first === '"') return stringEnd(text, start);
  if (first !== "{" && first !== "[") {
    SCALAR.lastIndex = start + 1;
    SCALAR.test(text);
    return SCALAR.lastIndex < text.length ? SCALAR.lastIndex : -1;
  }
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    const character = text[at];
    if (text.charCodeAt(at) === QUOTE) {
      at = stringEnd(text, at) - 1;
      if (at < 0) return -1;
    } else if (character === "{" || character === "[") depth++;
    else if ((character === "}" || character === "]") && --depth === 0) return at + 1;
  }
  return -1;
}

/** The items of a valid array; or the names and values of a valid object, in turn. */
export function childrenOf(json: string): string[] {
  const children: string[] = [];
  for (let at = 1; at < json.length - 1; ) {
    if (",: \t\r\n".includes(json[at] as string)) at++;
    else {
      const end = valueEnd(json, at);
      children.push(json.slice(at, end));
      at = end;
    }
  }
  return children;
}

/** What a cell shows for a JSON value: a string's content, nothing for null, and anything else as it is spelled. */
export function textOf(json: string): string {
  if (json[0] === '"') return json.includes("\\") ? JSON.parse(json) : json.slice(1, -1);
  return json === "null" ? "" : json;
}

/** The members of a valid object, each with its value still as JSON. */
export function membersOf(json: string): [name: string, json: string][] {
  const children = childrenOf(json);
  const members: [string, string][] = [];
  for (let i = 0; i < children.length; i += 2) members.push([textOf(children[i] as string), children[i + 1] as string]);
  return members;
}

/** A value, or the items of an array, without the empty ones. */
export function valuesIn(json: string): Value[] {
  const items = json[0] === "[" ? childrenOf(json) : [json];
  return items.map((item) => ({ text: textOf(item), json: item })).filter(({ text }) => text.trim() !== "");
}

/** Valid JSON on one line. */
export function oneLine(json: string): string {
  return /[\r\n]/.test(json) ? json.replace(/("[^"\\]*(?:\\.[^"\\]*)*")|\s+/g, "$1") : json;
}
