/**
 * A parsed URL, with every part already percent-encoded.
 * https://url.spec.whatwg.org/#concept-url
 */
export interface Url {
  /** Lower case, without the colon. Empty once a key has dropped it. */
  scheme: string;
  username: string;
  password: string;
  host: string | null;
  /** Digits, or empty for the scheme's default. */
  port: string;
  path: string;
  /** True for a path that is not made of segments, as in `mailto:` and `data:`. */
  opaque: boolean;
  query: string | null;
  fragment: string | null;
}

/** Makes every `Url`, so that all have one shape and the code that reads them stays monomorphic. */
export function createUrl(
  scheme: string,
  host: string | null,
  path: string,
  query: string | null,
  fragment: string | null,
): Url {
  return { scheme, username: "", password: "", host, port: "", path, opaque: false, query, fragment };
}

/** Not by a spread, which gives each copy a shape of its own on Node 20, and so slows all code that reads a `Url`. */
export function copyUrl(url: Url): Url {
  return Object.assign(createUrl("", "", "", null, null), url);
}

export function isHttp(scheme: string): boolean {
  return scheme === "https" || scheme === "http";
}

/** The default port of a special scheme (empty for `file`), or undefined if the scheme is not special. */
export function defaultPort(scheme: string): string | undefined {
  if (scheme === "https" || scheme === "wss") return "443";
  if (scheme === "http" || scheme === "ws") return "80";
  if (scheme === "ftp") return "21";
  return scheme === "file" ? "" : undefined;
}

export function hostAndPort({ host, port }: Url): string {
  return port ? `${host}:${port}` : (host ?? "");
}

/** https://url.spec.whatwg.org/#concept-url-serializer */
export function serialize(url: Url): string {
  const { scheme, username, password, path, query, fragment } = url;
  let text = hostAndPort(url);
  if (username || password) text = `${username}${password && `:${password}`}@${text}`;
  if (url.host === null) text = path.startsWith("//") ? `${scheme}:/.` : `${scheme}:`;
  else if (scheme) text = `${scheme}://${text}`;
  text += path;
  if (query !== null) text += `?${query}`;
  return fragment === null ? text : `${text}#${fragment}`;
}
