// Runs each rule's examples through the engine, with the rule and without it. A rule that makes no difference to
// its own examples can never fire, or is hidden by another.
import { type EditionFolder, type Example, filesInForce, type RuleFile, type WrittenRule } from "./files.ts";
import { movedTo } from "./moved-examples.ts";
import { addressesOf } from "./pack.ts";
import { type Results, trialOf } from "./trial.ts";

const PRESETS = ["key", "link"] as const;

/** Describes each result that is not as its example says. */
function wrongResults(examples: Example[], results: Results): string[] {
  return examples.flatMap((example) =>
    PRESETS.flatMap((preset) => {
      if (example[preset] === undefined) return [];
      const result = results[preset](example.input);
      if (result !== example[preset])
        return [`gives the ${preset} ${result} for ${example.input}, not ${example[preset]}`];
      const again = results[preset](result);
      return again === result ? [] : [`gives the ${preset} ${result}, which changes again to ${again}`];
    }),
  );
}

/** Describes each example whose key changes if its link is cleaned first, or is not yet final with a trailing slash. */
function unsteadyKeys(examples: Example[], { key, link }: Results): string[] {
  return examples.flatMap(({ input }) => {
    const cleaned = key(link(input));
    if (cleaned !== key(input)) return `gives ${input} the key ${key(input)}, but ${cleaned} once it is clean`;
    const slashed = key(input.replace(/(?=[?#]|$)/, "/"));
    return key(slashed) === slashed ? [] : `gives a trailing slash the key ${slashed}, which changes again`;
  });
}

/** Describes what of the rule makes no difference: all of it, or some of its hosts and paths. */
function idleParts(rule: WrittenRule, file: RuleFile, withAll: Results, withoutIt: Results): string[] {
  if (wrongResults(rule.examples, withoutIt).length === 0) {
    return ["makes no difference to its examples: it does not match them, or another rule hides it"];
  }
  const differs = (link: string): boolean => PRESETS.some((it) => withAll[it](link) !== withoutIt[it](link));
  const addresses = addressesOf(rule, file);
  // What is where the rule would move it needs no move.
  return addresses
    .filter(({ host, path = "" }) => host + path !== rule.to)
    .filter((address) => !rule.examples.some(({ input }) => movedTo(address, input, addresses).some(differs)))
    .map(({ host, path = "" }) => `makes no difference at ${host}${path}. Give an example there, or remove it`);
}

/**
 * The mistakes in the last of `folders`. The files that it inherits are run too, since a new rule or a changed shape
 * can put an earlier rule out of action.
 */
export function exampleMistakes(folders: readonly EditionFolder[]): string[] {
  const { withAll, without } = trialOf(folders);
  const { files: ownFiles, edition } = folders.at(-1) as EditionFolder;

  return filesInForce(folders).flatMap((file) =>
    file.rules.flatMap((rule, at) => {
      const wrong = wrongResults(rule.examples, withAll);
      const isOwn = ownFiles.includes(file);
      if (isOwn && wrong.length === 0) wrong.push(...idleParts(rule, file, withAll, without(rule)));
      wrong.push(...unsteadyKeys(rule.examples, withAll));
      return wrong.map((mistake) => `${file.path}: rules[${at}] ${isOwn ? "" : `in edition ${edition} `}${mistake}.`);
    }),
  );
}
