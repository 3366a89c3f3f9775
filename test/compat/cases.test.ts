// Each row of cases.jsonl is a call, what the original library answered, and the rule that the answer shows.

import { expect, test } from "vitest";
import * as checks from "../../src/checks/index.ts";
import minUrl from "../../src/compat/minurl/index.ts";
import * as tkNormalizer from "../../src/compat/tk-normalizer/index.ts";
import * as urlNormalize from "../../src/compat/url-normalize/index.ts";
import * as userprovided from "../../src/compat/userprovided/index.ts";
import { readJsonLines } from "../support/json-lines.ts";

const ADAPTERS = {
  checks,
  minurl: {
    default: (link, options) => minUrl(new URL(link), typeof options === "string" ? minUrl[options] : options),
  },
  "tk-normalizer": tkNormalizer,
  "url-normalize": urlNormalize,
  userprovided,
};

const rows = readJsonLines(new URL("cases.jsonl", import.meta.url));

test.each(rows)("$adapter: $kind (%$)", (row) => {
  const call = () => ADAPTERS[row.adapter][row.function](...row.args);
  if (row.throws) expect(call).toThrow(tkNormalizer.InvalidUrlError);
  else expect(call()).toEqual(row.expected);
});
