import { readFileSync } from "node:fs";
import { SetupError } from "../errors.ts";

export type Environment = Record<string, string | undefined>;

/** A variable that is set, with its name for messages. */
export interface Variable {
  name: string;
  value: string;
}

/** The first of `names` that is set. An empty one counts as unset, since that is how CI passes a missing secret. */
export function firstSet(env: Environment, ...names: string[]): Variable | undefined {
  return names.map((name) => ({ name, value: env[name]?.trim() ?? "" })).find(({ value }) => value !== "");
}

/** Reads the file that a variable names. The message leaves the path out: it may be a key put in the wrong variable. */
export function readNamedFile({ name, value }: Variable): Variable {
  try {
    return { name, value: readFileSync(value, "utf8").trim() };
  } catch (error) {
    throw new SetupError(`Cannot read the file that ${name} names (${(error as NodeJS.ErrnoException).code}).`);
  }
}

/** Checks that a token can go into a header. `fetch` would repeat a bad one in its error. */
export function headerToken({ name, value }: Variable): string {
  if (/^[!-~]+$/.test(value)) return value;
  throw new SetupError(`${name} does not hold a token: a token is printable ASCII without spaces or line breaks.`);
}

/** Names everything that is missing in one message. */
export function refuseMissing(warehouse: string, missing: (string | false)[]): void {
  const lines = missing.filter(Boolean).map((line) => `\n  - ${line}`);
  if (lines.length > 0) throw new SetupError(`To deploy to ${warehouse}, set:${lines.join("")}`);
}

/** Keeps what `obtain` gives for `lifetimeMs`, so that a slow deploy outlives its first token. */
export function renewing(lifetimeMs: number, obtain: () => Promise<string>): () => Promise<string> {
  let token = "";
  let expires = 0;
  return async (): Promise<string> => {
    if (Date.now() >= expires) {
      token = await obtain();
      expires = Date.now() + lifetimeMs;
    }
    return token;
  };
}
