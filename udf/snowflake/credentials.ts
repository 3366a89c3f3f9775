import { createHash, createPrivateKey, createPublicKey, type KeyObject } from "node:crypto";
import { SignJWT } from "jose";
import {
  type Environment,
  firstSet,
  headerToken,
  readNamedFile,
  renewing,
  type Variable,
} from "../deploy/environment.ts";
import { type Http, secureUrl } from "../deploy/http.ts";
import { DeployError, SetupError } from "../errors.ts";
import { accountInJwt } from "./account.ts";

/** How requests are signed in. Without a `tokenType`, Snowflake works it out from the token. */
export interface Login {
  tokenType?: string;
  token(): Promise<string>;
}

const KEY_TEXT = ["SNOWFLAKE_PRIVATE_KEY_RAW", "SNOWFLAKE_PRIVATE_KEY"];
const KEY_FILE = ["SNOWFLAKE_PRIVATE_KEY_FILE", "SNOWFLAKE_PRIVATE_KEY_PATH"];
const PASSPHRASE = ["PRIVATE_KEY_PASSPHRASE", "SNOWFLAKE_PRIVATE_KEY_PASSPHRASE", "SNOWFLAKE_PRIVATE_KEY_FILE_PWD"];
const TOKEN = ["SNOWFLAKE_TOKEN", "SNOWFLAKE_PAT"];
const TOKEN_FILE = ["SNOWFLAKE_TOKEN_FILE_PATH"];
const AUTHENTICATORS = ["SNOWFLAKE_JWT", "PROGRAMMATIC_ACCESS_TOKEN", "OAUTH", "WORKLOAD_IDENTITY"];
const MINUTE = 60_000;

function textOrFile(env: Environment, texts: string[], files: string[]): Variable | undefined {
  const file = firstSet(env, ...files);
  return firstSet(env, ...texts) ?? (file && readNamedFile(file));
}

function readPrivateKey({ name, value }: Variable, passphrase: string | undefined): KeyObject {
  // Secret stores hand a key over as PEM, as PEM with its line breaks escaped, or as its bare base64.
  const pem = value.includes("-----BEGIN") ? value.replaceAll("\\n", "\n") : undefined;
  if (pem?.includes("ENCRYPTED") && passphrase === undefined) {
    throw new SetupError(`The key in ${name} is encrypted. Set ${PASSPHRASE[0]}.`);
  }
  let key: KeyObject;
  try {
    key = pem
      ? createPrivateKey({ key: pem, passphrase })
      : createPrivateKey({ key: Buffer.from(value, "base64"), format: "der", type: "pkcs8", passphrase });
  } catch {
    const causes = passphrase === undefined ? "" : "the passphrase is wrong, or ";
    throw new SetupError(`Cannot read the key in ${name}: ${causes}it is not a private key in PEM form.`);
  }
  if (key.asymmetricKeyType !== "rsa" || (key.asymmetricKeyDetails?.modulusLength ?? 0) < 2048) {
    throw new SetupError(`The key in ${name} must be an RSA key of at least 2048 bits.`);
  }
  return key;
}

function keyPairLogin(key: KeyObject, subject: string, http: Http): Login {
  const publicKey = createPublicKey(key).export({ type: "spki", format: "der" });
  const issuer = `${subject}.SHA256:${createHash("sha256").update(publicKey).digest("base64")}`;
  const token = renewing(50 * MINUTE, async () => {
    const claims = new SignJWT({ iss: issuer, sub: subject }).setIssuedAt().setExpirationTime("59m");
    return http.secret(await claims.setProtectedHeader({ alg: "RS256", typ: "JWT" }).sign(key));
  });
  return { tokenType: "KEYPAIR_JWT", token };
}

/** Asks GitHub Actions for ID tokens, if this is a job that may have them. They last five minutes. */
function gitHubIdTokens(env: Environment, http: Http): (() => Promise<string>) | undefined {
  const address = firstSet(env, "ACTIONS_ID_TOKEN_REQUEST_URL");
  const bearer = firstSet(env, "ACTIONS_ID_TOKEN_REQUEST_TOKEN");
  if (!address || !bearer) return undefined;
  const url = secureUrl(address.value, address.name);
  url.searchParams.set("audience", firstSet(env, "SNOWFLAKE_AUDIENCE")?.value ?? "snowflakecomputing.com");
  const headers = { Authorization: `Bearer ${http.secret(headerToken(bearer))}` };
  return renewing(2 * MINUTE, async () => {
    const { status, body } = await http.send<{ value: string }>(() => ({ url: url.href, headers }));
    if (status !== 200 || !body.value) throw new DeployError(`GitHub gave no ID token (status ${status}).`);
    return http.secret(body.value);
  });
}

function oidcLogin(env: Environment, given: string | undefined, http: Http): Login | string[] {
  if ((firstSet(env, "SNOWFLAKE_WORKLOAD_IDENTITY_PROVIDER")?.value.toUpperCase() ?? "OIDC") !== "OIDC") {
    throw new SetupError("SNOWFLAKE_WORKLOAD_IDENTITY_PROVIDER must be OIDC: samelink asks no metadata server.");
  }
  const idToken = given === undefined ? gitHubIdTokens(env, http) : async (): Promise<string> => given;
  if (!idToken) return ["SNOWFLAKE_TOKEN, an OIDC ID token; or, in GitHub Actions, the permission id-token: write"];
  return { tokenType: "WORKLOAD_IDENTITY_FEDERATION", token: async () => `WIF.OIDC.${await idToken()}` };
}

/** Reads the variables of Snowflake's own CLI. Gives the login, or a list of what is missing for one. */
export function readLogin(env: Environment, account: string, http: Http): Login | string[] {
  const authenticator = firstSet(env, "SNOWFLAKE_AUTHENTICATOR")?.value.toUpperCase();
  if (authenticator && !AUTHENTICATORS.includes(authenticator)) {
    throw new SetupError(`SNOWFLAKE_AUTHENTICATOR must be unset or one of ${AUTHENTICATORS.join(", ")}.`);
  }

  if (authenticator === "SNOWFLAKE_JWT" || (!authenticator && firstSet(env, ...KEY_TEXT, ...KEY_FILE))) {
    const key = textOrFile(env, KEY_TEXT, KEY_FILE);
    const user = firstSet(env, "SNOWFLAKE_USER")?.value;
    if (!key || !user)
      return [...(user ? [] : ["SNOWFLAKE_USER"]), ...(key ? [] : [`${KEY_TEXT[0]} or ${KEY_FILE[0]}`])];
    // Not trimmed: spaces may be part of it.
    const passphrase = PASSPHRASE.map((name) => env[name]).find(Boolean);
    return keyPairLogin(readPrivateKey(key, passphrase), `${accountInJwt(account)}.${user.toUpperCase()}`, http);
  }

  const variable = textOrFile(env, TOKEN, TOKEN_FILE);
  const token = variable && http.secret(headerToken(variable));
  if (authenticator === "WORKLOAD_IDENTITY") return oidcLogin(env, token, http);
  if (token) return { tokenType: authenticator, token: async () => token };
  if (authenticator) return ["SNOWFLAKE_TOKEN"];
  return [
    `one way to sign in (the SQL API takes no password):
      key pair      SNOWFLAKE_USER, and ${KEY_TEXT[0]} or ${KEY_FILE[0]}
      access token  SNOWFLAKE_TOKEN
      OIDC          SNOWFLAKE_AUTHENTICATOR=WORKLOAD_IDENTITY`,
  ];
}
