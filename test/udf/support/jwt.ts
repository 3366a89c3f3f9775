import { generateKeyPairSync, type KeyObject, verify } from "node:crypto";

export const newKeyPair = () => generateKeyPairSync("rsa", { modulusLength: 2048 });

/** The claims of an RS256 token that `publicKey` signed and that is good now for an hour at most, or null. */
export function verifiedClaims(token: string, publicKey: KeyObject) {
  const [header, payload, signature] = token.split(".");
  if (!signature) return null;
  if (!verify("sha256", Buffer.from(`${header}.${payload}`), publicKey, Buffer.from(signature, "base64url")))
    return null;
  const [{ alg }, claims] = [header, payload].map((part) => JSON.parse(Buffer.from(part, "base64url").toString()));
  const now = Date.now() / 1000;
  return alg === "RS256" && claims.iat <= now && now < claims.exp && claims.exp - claims.iat <= 3600 ? claims : null;
}
