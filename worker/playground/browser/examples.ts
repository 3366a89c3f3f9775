export const EXAMPLES = [
  "https://www.example.com/guide/?utm_source=newsletter&page=2",
  "HTTP://Example.com/guide?page=2&fbclid=IwAR2xK9#comments",
  "https://www.google.com/url?q=https%3A%2F%2Fexample.org%2Fshoes%3Fsize%3D9%26gclid%3DCj0K",
  "https://youtu.be/aqz-KE-bpKQ?si=Hq7mT2",
  "https://m.youtube.com/watch?v=aqz-KE-bpKQ&feature=share",
].join("\n");
