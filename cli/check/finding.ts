export interface Finding {
  /** An error would close the Worker, stop its deploy or lose a setting. A warning may be meant. */
  level: "error" | "warning";
  text: string;
}

export const error = (text: string): Finding => ({ level: "error", text });
export const warning = (text: string): Finding => ({ level: "warning", text });
