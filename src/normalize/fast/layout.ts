import { createUrl, type Url } from "../../parse/url.ts";

/** Where the parts of a link stand in its text. */
export interface Layout {
  input: string;
  hostStart: number;
  /** After the `www.`, if the host has one. */
  nameStart: number;
  hostEnd: number;
  pathEnd: number;
  queryEnd: number;
  /** Each of the query's pairs is a `PLAIN_PAIR`, once `&amp;` is repaired. */
  hasPlainQuery: boolean;
  /** It has a fragment, with none of the `ROUTE_MARKS`. */
  hasAnchor: boolean;
}

/** The layout of a link that ends with its path, until the scan finds more. */
export function createLayout(
  input: string,
  hostStart: number,
  nameStart: number,
  hostEnd: number,
  end: number,
): Layout {
  return { input, hostStart, nameStart, hostEnd, pathEnd: end, queryEnd: end, hasPlainQuery: true, hasAnchor: false };
}

/** Cuts a link at its delimiters, as the parser would. */
export function cutParts({ input, hostEnd, pathEnd, queryEnd }: Layout, scheme: string, hostStart: number): Url {
  return createUrl(
    scheme,
    input.slice(hostStart, hostEnd),
    pathEnd === hostEnd ? "/" : input.slice(hostEnd, pathEnd),
    pathEnd < queryEnd ? input.slice(pathEnd + 1, queryEnd) : null,
    queryEnd < input.length ? input.slice(queryEnd + 1) : null,
  );
}
