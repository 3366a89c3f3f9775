import { decodeJwt } from "jose";
import { ACCESS_TOKEN } from "./bigquery-server.ts";
import { idTokenOf, JOB } from "./github.ts";
import { type Answer, type Call, serve } from "./server.ts";

export const FEDERATED_TOKEN = "ya29.d.secret";
const PERSON_TOKEN = "ya29.a.secret";

const PROVIDER = "//iam.googleapis.com/projects/1/locations/global/workloadIdentityPools/github/providers/github";
const SCOPE = "https://www.googleapis.com/auth/cloud-platform";
const JWT = "urn:ietf:params:oauth:token-type:jwt";
const CLIENT = { client_id: "gcloud", client_secret: "client-secret" };
const IMPERSONATE = "/v1/projects/-/serviceAccounts/deployer@proj.iam.gserviceaccount.com:generateAccessToken";

/** Bob may act as the service account, and has no rights in BigQuery himself. */
const PEOPLE = { "1//ann-secret": ACCESS_TOKEN, "1//bob-secret": PERSON_TOKEN };

const refusal = (error: string, error_description: string): Answer => ({
  status: 400,
  json: { error, error_description },
});

function refresh({ refresh_token }, isClient: boolean): Answer {
  if (!isClient) return refusal("invalid_client", "Unauthorized");
  const access_token = PEOPLE[refresh_token];
  return access_token ? { status: 200, json: { access_token } } : refusal("invalid_grant", `Expired: ${refresh_token}`);
}

/** Google's OAuth, STS and IAM credentials endpoints, and GitHub's ID tokens, with the files that lead to them. */
export async function googleLogins() {
  /** The job that asks; the provider's attribute condition; and who may act as the service account. */
  const trust = { job: JOB, admits: (_claims) => true, binds: (_claims) => true };

  function exchange(form): Answer {
    const isRight =
      form.grant_type === "urn:ietf:params:oauth:grant-type:token-exchange" &&
      form.requested_token_type === "urn:ietf:params:oauth:token-type:access_token" &&
      form.subject_token_type === JWT &&
      form.audience === PROVIDER &&
      form.scope === SCOPE;
    if (!isRight) return refusal("invalid_request", "Not a token exchange");
    return trust.admits(decodeJwt(form.subject_token))
      ? { status: 200, json: { access_token: FEDERATED_TOKEN } }
      : refusal("unauthorized_client", `Rejected by the attribute condition: ${form.subject_token}`);
  }

  function impersonate({ headers, body }: Call): Answer {
    const allowed = [PERSON_TOKEN, ...(trust.binds(trust.job) ? [FEDERATED_TOKEN] : [])];
    return allowed.includes(headers.authorization.replace("Bearer ", "")) && JSON.parse(body).scope[0] === SCOPE
      ? { status: 200, json: { accessToken: ACCESS_TOKEN } }
      : { status: 403, json: { error: { status: "PERMISSION_DENIED", message: "getAccessToken denied" } } };
  }

  const server = await serve((call) => {
    const { method, url, headers, body } = call;
    const route = `${method} ${url.pathname}`;
    if (route === "GET /id-token" && headers.authorization === "Bearer runner-secret") {
      return { status: 200, json: { value: idTokenOf({ ...trust.job, aud: url.searchParams.get("audience") }) } };
    }
    if (route === `POST ${IMPERSONATE}`) return impersonate(call);
    if (headers["content-type"] !== "application/x-www-form-urlencoded") return { status: 403 };
    const form = Object.fromEntries(new URLSearchParams(body));
    if (route === "POST /v1/token") return exchange(form);
    if (form.grant_type !== "refresh_token") return refusal("unsupported_grant_type", "Invalid grant_type");
    if (route === "POST /v1/oauthtoken") {
      return refresh(form, headers.authorization === `Basic ${btoa(Object.values(CLIENT).join(":"))}`);
    }
    if (route !== "POST /token") return { status: 404 };
    return refresh(form, form.client_id === CLIENT.client_id && form.client_secret === CLIENT.client_secret);
  });

  const keylessFile = {
    type: "external_account",
    audience: PROVIDER,
    subject_token_type: JWT,
    token_url: `${server.url}/v1/token`,
    service_account_impersonation_url: server.url + IMPERSONATE,
    credential_source: {
      url: `${server.url}/id-token?api-version=2.0&audience=${encodeURIComponent(`https:${PROVIDER}`)}`,
      headers: { Authorization: "Bearer runner-secret" },
      format: { type: "json", subject_token_field_name: "value" },
    },
  };
  // gcloud's files name no address, so these keep the requests on loopback.
  const env = {
    CLOUDSDK_AUTH_TOKEN_HOST: `${server.url}/token`,
    CLOUDSDK_API_ENDPOINT_OVERRIDES_IAMCREDENTIALS: `${server.url}/`,
  };
  return Object.assign(server, { trust, keylessFile, env });
}

/** The file that gcloud saves for a person. */
export const personFile = (name = "ann") => ({
  type: "authorized_user",
  account: "",
  ...CLIENT,
  refresh_token: `1//${name}-secret`,
  universe_domain: "googleapis.com",
});
