// The built package: it gives what the source gives, and a bundler takes from it only what a program uses.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import * as built from "../../dist/index.js";
import { bundleOf, loneBundle } from "../../scripts/lone-bundle.ts";
import * as source from "../../src/index.ts";
import { caseInputs, cases } from "../support/cases.ts";

function outcome(call) {
  try {
    return call();
  } catch (error) {
    const { name, code, message } = error;
    // The same crash on both sides is no agreement.
    if (name !== "UrlError") throw error;
    return { name, code, message };
  }
}

test.each(["normalizeUrl", "explainUrl", "urlDetails"])("the built %s equals the source's", (name) => {
  const results = (library) =>
    cases.flatMap(({ same, different, input, preset, options }) =>
      (same ?? different ?? [input]).map((link) => outcome(() => library[name](link, { preset, ...options }))),
    );
  expect(results(built)).toEqual(results(source));
});

test.each(["parseUrl", "humanizeUrl", "rootDomain"])("the built %s equals the source's", (name) => {
  // Nearly every whole link has null for its root domain, so the hosts are tried too.
  const inputs = caseInputs.flatMap((link) => [link, source.parseUrl(link)?.hostname]);
  const results = (library) => inputs.map((input) => outcome(() => library[name](input)));
  expect(results(built)).toEqual(results(source));
});

test("a program that imports every entry point holds the engine once", () => {
  const { exports } = JSON.parse(readFileSync("package.json", "utf8"));
  const names = Object.keys(exports).filter((path) => !path.endsWith(".json") && path !== "./worker");
  const code = bundleOf(names.map((path, at) => `export * as entry${at} from "samelink${path.slice(1)}";`).join("\n"));
  expect(code.match(/has a local host/g)).toHaveLength(1);
  // The Worker's only other copy is in the text of the playground's script.
  const withWorker = bundleOf('export * from "samelink"; export * from "samelink/worker";');
  expect(withWorker.match(/has a local host/g)).toHaveLength(2);
});

describe("normalizeUrl alone", () => {
  const code = loneBundle("normalizeUrl");

  test("is small, so it holds no suffixes, hashes or adapters", () => {
    expect(Buffer.byteLength(code)).toBeLessThan(70_000);
  });

  test("uses nothing that a warehouse may lack", () => {
    expect(code).not.toMatch(/new URL|\bURL\.|TextEncoder|Buffer|atob|Intl|\\p\{|\beval\b|\bFunction\b/);
  });
});
