import { createPrivateKey, type KeyObject } from "node:crypto";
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

const TOKEN_URL = "https://oauth2.googleapis.com/token";
const SCOPE = "https://www.googleapis.com/auth/cloud-platform";
const TOKEN_VARIABLES = ["GOOGLE_OAUTH_ACCESS_TOKEN", "CLOUDSDK_AUTH_ACCESS_TOKEN"];
const KEY_FILE_VARIABLE = "GOOGLE_APPLICATION_CREDENTIALS";
const TOKEN_ADVICE = `${TOKEN_VARIABLES[0]}, an access token (gcloud auth print-access-token)`;

export const MISSING_LOGIN = `${KEY_FILE_VARIABLE}, the path of a service-account key file; or ${TOKEN_ADVICE}`;

/** Gives an access token that is good for now. */
export type Login = () => Promise<string>;

interface KeyFile {
  type?: string;
  project_id?: string;
  client_email?: string;
  private_key?: string;
  private_key_id?: string;
  token_uri?: string;
}

interface TokenAnswer {
  access_token: string;
  error: string;
  error_description: string;
}

// The errors of JSON.parse and OpenSSL are dropped on purpose: they may quote the key.
function readKeyFile(variable: Variable): KeyFile & { key: KeyObject } {
  const { value } = readNamedFile(variable);
  const refuse = (fault: string): SetupError => new SetupError(`The file that ${variable.name} names ${fault}`);
  let file: KeyFile;
  try {
    file = JSON.parse(value) ?? {};
  } catch {
    throw refuse("is not JSON.");
  }
  if (file.type !== "service_account") throw refuse(`is not a service-account key. Instead, set ${TOKEN_ADVICE}.`);
  if (!file.client_email) throw refuse("has no client_email.");
  try {
    const key = createPrivateKey(file.private_key ?? "");
    if (key.asymmetricKeyType === "rsa") return { ...file, key };
  } catch {}
  throw refuse("has no RSA key in private_key.");
}

function serviceAccountLogin(variable: Variable, http: Http): Login {
  const { key, client_email, private_key_id, token_uri = TOKEN_URL } = readKeyFile(variable);
  const url = secureUrl(token_uri, "The token_uri of the key file").href;
  return renewing(50 * 60_000, async () => {
    const assertion = await new SignJWT({ iss: client_email, scope: SCOPE, aud: TOKEN_URL })
      .setProtectedHeader({ alg: "RS256", typ: "JWT", kid: private_key_id })
      .setIssuedAt()
      .setExpirationTime("59m")
      .sign(key);
    const form = { grant_type: "urn:ietf:params:oauth:grant-type:jwt-bearer", assertion: http.secret(assertion) };
    const { status, body } = await http.send<TokenAnswer>(() => ({
      url,
      method: "POST",
      headers: { "Content-Type": "application/x-www-form-urlencoded" },
      body: new URLSearchParams(form).toString(),
    }));
    if (status === 200 && body.access_token) return http.secret(body.access_token);
    const cause = [body.error, body.error_description].filter(Boolean).join(": ") || "no message";
    throw new DeployError(`Google refused the key of ${client_email} (status ${status}): ${cause}`);
  });
}

/** Reads the variables of Google's own tools. A token wins, since keyless login in CI also leaves a file behind. */
export function readLogin(env: Environment, http: Http): Login | undefined {
  const tokenVariable = firstSet(env, ...TOKEN_VARIABLES);
  if (tokenVariable) {
    const token = http.secret(headerToken(tokenVariable));
    return async (): Promise<string> => token;
  }
  const keyFile = firstSet(env, KEY_FILE_VARIABLE);
  return keyFile && serviceAccountLogin(keyFile, http);
}

/** The project that the key file belongs to, if a key file is what signs in. */
export function keyFileProject(env: Environment): string | undefined {
  const keyFile = firstSet(env, KEY_FILE_VARIABLE);
  return keyFile && !firstSet(env, ...TOKEN_VARIABLES) ? readKeyFile(keyFile).project_id : undefined;
}
