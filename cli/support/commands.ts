/** Every command, with its line in `samelink --help`. Each has a file of the same name in cli/commands/. */
export const COMMANDS = {
  clean: "Print links without trackers and wrappers, ready to share",
  explain: "Show each step that changes a link",
  extract: "Print the links in a sitemap, feed, page, JSON or text",
  file: "Add each row's key to a CSV, TSV, JSON, xlsx or text file",
  dedupe: "Keep the first row of each key",
  stats: "Count keys and errors, and find parameters worth removing",
  diff: "Show what another config would change",
  import: "Turn an AdGuard or uBlock Origin filter list into rules",
  learn: "Learn rules from a table that says which links are one page",
  resolve: "Follow short links and redirects over the network",
  sql: "Query files with DuckDB and samelink's SQL functions",
  udf: "Build and deploy the SQL functions for a warehouse",
  init: "Start a Cloudflare Worker project",
  check: "Check the config file and the Worker's settings",
  sign: "Make a signed link for the Worker",
  compat: "Stand in for the url-normalize command",
} as const;

export const isCommand = (word: string): word is keyof typeof COMMANDS => Object.hasOwn(COMMANDS, word);
