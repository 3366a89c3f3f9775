/** Text that means something to SQL, JavaScript, Jinja, Snowflake's CLI or String.replace. */
export const HOSTILE = [
  "$$",
  '"""',
  "'''",
  "{{ 7 * 7 }}",
  "{% endset %}",
  "{#",
  "a\\",
  "a\nb\r\u2028",
  `$&\`\${x}`,
  "&x <% x %>",
  '"});throw 1//',
  "é😀",
];

export const HOSTILE_CONFIG = {
  key: { dropParams: HOSTILE, allowLocal: true, sites: JSON.parse('{"__proto__": {"lowercase": true}}') },
  link: { dropParams: HOSTILE, base: "https://example.com/$$/?{{'''\\" },
};

export const longConfig = (names: number, stem = "a_long_name") => ({
  key: { dropParams: Array.from({ length: names }, (_, i) => `${stem}_${i}`) },
});
