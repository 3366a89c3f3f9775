/** V8 goes on doubling its space for new objects over a long stream, though nothing there outlives its batch. */
export async function stopHeapGrowth(): Promise<void> {
  (await import("node:v8")).setFlagsFromString("--semi-space-growth-factor=1");
}

/** Left alone, V8 lets the heap grow to four times what is in use, and the longer a table, the nearer it comes to that. */
export async function collectGarbageSooner(): Promise<void> {
  (await import("node:v8")).setFlagsFromString("--heap-growing-percent=50");
}
