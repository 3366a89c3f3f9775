// A data URL is tidied as text. The URL parser would escape its body, which normalize-url leaves as it is.
import { cut, trim } from "../../parse/parser.ts";
import { decodeUnreserved, escapeTrailingSpace } from "./escapes.ts";
import { normalizeFragment } from "./fragment.ts";
import type { Options } from "./options.ts";

/** The type or one parameter, with its `;`. A quote hides semicolons only after an `=`. */
const PARAMETER = /;(?:="(?:\\[\s\S]|[^"\\])*"?|[^;])*/g;
const QUOTED = /^"((?:\\[\s\S]|[^"\\])*)"$/;
/** What needs no quotes, https://www.rfc-editor.org/rfc/rfc9110#name-tokens */
const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;

function unquote(value: string): string {
  const content = QUOTED.exec(value)?.[1]?.replace(/\\([\s\S])/g, "$1") ?? "";
  return TOKEN.test(content) ? content : value;
}

/** Empty for a parameter without a name. */
function normalizeParameter(parameter: string): string {
  const [rawName, value] = cut(trim(parameter.slice(1), / /), "=");
  const name = rawName.toLowerCase();
  if (!name || value === null) return name;
  return `${name}=${unquote(name === "charset" ? value.toLowerCase() : value)}`;
}

function normalizeMediaType(header: string): { mediaType: string; isBase64: boolean } {
  const [rawType = "", ...parameters] = `;${header}`.match(PARAMETER) ?? [];
  const type = trim(rawType.slice(1), / /).toLowerCase();
  const written = parameters.map(normalizeParameter);
  const isBase64 = written[written.length - 1] === "base64";
  const isPlainText = type === "" || type === "text/plain";
  const hasOneCharset = written.filter((parameter) => cut(parameter, "=")[0] === "charset").length === 1;
  const kept = written.filter((each) => each && !(isPlainText && hasOneCharset && each === "charset=us-ascii"));
  // `base64` counts only in the last place, so it must not move there.
  if (!isBase64 && kept[kept.length - 1] === "base64") kept.push("");
  return { mediaType: isPlainText && kept.length === 0 ? "" : [type, ...kept].join(";"), isBase64 };
}

/** Takes what follows `data:`. */
export function normalizeDataUrl(text: string, options: Options): string {
  const [content, rawFragment] = cut(text, "#");
  const [header, rawBody] = cut(content, ",");
  const { mediaType, isBase64 } = normalizeMediaType(header);
  const body = decodeUnreserved(rawBody ?? "");
  const fragment = normalizeFragment(rawFragment, options);

  const result =
    rawBody === null && mediaType
      ? escapeTrailingSpace(mediaType)
      : `${mediaType},${isBase64 ? escapeTrailingSpace(trim(body, /[ \f]/)) : body}`;
  return escapeTrailingSpace(`data:${result}${fragment ? `#${fragment}` : ""}`);
}
