import { withRoom } from "../../support/integer-list.ts";
import { TextIndex } from "../../support/text-index.ts";
import { addLabels, type Labels, listLabels, packLabels, sameLabels } from "../labels.ts";
import { type Entry, OUTCOMES, type Outcome, outcomeOf } from "./entry.ts";

/** Where a line is in the file, and the labels that are to replace its own, if any. */
export interface Place {
  offset: number;
  length: number;
  newLabels: string[] | undefined;
}

/**
 * What is kept in memory of each key's last line; the entry itself stays on disk. It is stored by column, under
 * the key's number, so that a million keys are not a million objects.
 */
export class Places {
  readonly #index = new TextIndex();
  #offsets = new Float64Array();
  #lengths = new Int32Array();
  #outcomes = new Uint8Array();
  #finished = new Uint8Array();
  readonly #labels: Labels[] = [];
  /** Undefined until a row of the input has the key. */
  readonly #newLabels: (Labels | undefined)[] = [];

  get size(): number {
    return this.#index.size;
  }

  /** The key's number, or -1 if it has no line. */
  find(key: string): number {
    return this.#index.find(key);
  }

  note(entry: Entry, offset: number, length: number, finished: boolean): void {
    const number = this.#index.add(entry.normalized_url);
    if (number === this.#offsets.length) {
      this.#offsets = withRoom(this.#offsets, number + 1);
      this.#lengths = withRoom(this.#lengths, number + 1);
      this.#outcomes = withRoom(this.#outcomes, number + 1);
      this.#finished = withRoom(this.#finished, number + 1);
    }
    this.#offsets[number] = offset;
    this.#lengths[number] = length;
    this.#outcomes[number] = OUTCOMES.indexOf(outcomeOf(entry));
    this.#finished[number] = Number(finished);
    this.#labels[number] = packLabels(entry.labels);
    this.#newLabels[number] = undefined;
  }

  isFinished(number: number): boolean {
    return number >= 0 && this.#finished[number] === 1;
  }

  /** Gathers labels to replace those of the key's line. They reach the disk with its next line, or by compaction. */
  addNewLabels(number: number, values: readonly string[]): void {
    const labels = addLabels(this.#newLabels[number] ?? null, values);
    // Mostly the label is the old one, and that string can serve for both.
    this.#newLabels[number] = labels === this.#labels[number] ? this.#labels[number] : labels;
  }

  at(number: number): Place {
    const newLabels = this.#isRelabelled(number) ? listLabels(this.#newLabels[number] ?? null) : undefined;
    return { offset: this.#offsets[number] ?? 0, length: this.#lengths[number] ?? 0, newLabels };
  }

  hasNewLabels(): boolean {
    return this.#labels.some((_, number) => this.#isRelabelled(number));
  }

  *inFileOrder(): Generator<Place, undefined> {
    const offsets = this.#offsets;
    const numbers = this.#labels.map((_, number) => number).sort((a, b) => (offsets[a] ?? 0) - (offsets[b] ?? 0));
    for (const number of numbers) yield this.at(number);
  }

  /** How many keys there are of each outcome. */
  tally(): Record<Outcome, number> {
    const outcomes = this.#outcomes.subarray(0, this.size);
    const count = (outcome: number): number => outcomes.reduce((sum, each) => sum + Number(each === outcome), 0);
    return Object.fromEntries(OUTCOMES.map((name, outcome) => [name, count(outcome)])) as Record<Outcome, number>;
  }

  #isRelabelled(number: number): boolean {
    const newLabels = this.#newLabels[number];
    return newLabels !== undefined && !sameLabels(this.#labels[number] ?? null, newLabels);
  }
}
