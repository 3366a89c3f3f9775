// Version 1 of the signature. Signed links live on in sent mail, so nothing here may change.

export type SigningKey = Awaited<ReturnType<typeof crypto.subtle.importKey>>;

/** What a signature vouches for. */
export interface Claim {
  /** The Worker's host, with its port unless that is the scheme's own. */
  host: string;
  /** Unix seconds, or empty text for a link that never expires. */
  exp: string;
  url: string;
}

const MIN_SECRET_BYTES = 32;
// The last character carries four bits. Base64 decoders ignore its other two, which would give one signature four spellings.
const SIGNATURE = /^[\w-]{42}[AEIMQUYcgkosw048]$/;

const utf8 = (text: string): Uint8Array<ArrayBuffer> => new TextEncoder().encode(text) as Uint8Array<ArrayBuffer>;
const message = ({ host, exp, url }: Claim): Uint8Array<ArrayBuffer> => utf8(`v1\n${host}\n${exp}\n${url}`);

/** The secrets in a comma list. */
export function splitSecrets(list: string): string[] {
  return list
    .split(",")
    .map((secret) => secret.trim())
    .filter(Boolean);
}

/** What is wrong with the secrets, in words that give none of them away; null if nothing is. */
export function secretsFault(secrets: string[]): string | null {
  const short = secrets.findIndex((secret) => utf8(secret).length < MIN_SECRET_BYTES);
  if (short < 0) return null;
  return `must hold secrets of at least ${MIN_SECRET_BYTES} bytes, and number ${short + 1} is shorter`;
}

export function importSecret(secret: string): Promise<SigningKey> {
  return crypto.subtle.importKey("raw", utf8(secret), { name: "HMAC", hash: "SHA-256" }, false, ["sign", "verify"]);
}

/** The claim's HMAC-SHA256, as unpadded base64url. */
export async function sign(claim: Claim, key: SigningKey): Promise<string> {
  const mac = new Uint8Array(await crypto.subtle.sign("HMAC", key, message(claim)));
  return btoa(String.fromCharCode(...mac))
    .replace(/\+/g, "-")
    .replace(/\//g, "_")
    .replace("=", "");
}

/** Whether one of the keys made the signature. WebCrypto compares in constant time, and every key is tried. */
export async function verify(claim: Claim, signature: string, keys: SigningKey[]): Promise<boolean> {
  if (!SIGNATURE.test(signature)) return false;
  const mac = Uint8Array.from(atob(signature.replace(/-/g, "+").replace(/_/g, "/")), (byte) => byte.charCodeAt(0));
  const signed = message(claim);
  const verdicts = await Promise.all(keys.map((key) => crypto.subtle.verify("HMAC", key, mac, signed)));
  return verdicts.includes(true);
}
