// Number() alone would read "" as 0 and "0x10" as 16.
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

function isWithin(degrees: unknown, limit: number): boolean {
  const number = typeof degrees === "string" && DECIMAL.test(degrees.trim()) ? Number(degrees) : degrees;
  return typeof number === "number" && Math.abs(number) <= limit;
}

/**
 * Whether a latitude and a longitude, as numbers or decimal text, name a point on Earth.
 *
 * @example
 * isValidCoordinates("51.5074", -0.1278); // true
 * isValidCoordinates(45, 181); // false
 */
export function isValidCoordinates(latitude: unknown, longitude: unknown): boolean {
  return isWithin(latitude, 90) && isWithin(longitude, 180);
}
