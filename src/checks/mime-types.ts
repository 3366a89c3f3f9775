// The build gives this file a chunk of its own, which bundlers drop with the MIME tables when it is not used.
// Whatever it imported would join that chunk, so it imports nothing of ours.
import mime from "mime";

/** Where the library's first choice is not the extension in common use. */
const USUAL: Record<string, string> = { mpga: "mp3", qt: "mov", oga: "ogg" };

export function isKnownExtension(extension: string): boolean {
  return mime.getType(extension) !== null;
}

/** The extension for a type without parameters, or null. */
export function extensionOfType(type: string): string | null {
  const extension = mime.getExtension(type);
  return extension ? (USUAL[extension] ?? extension) : null;
}
