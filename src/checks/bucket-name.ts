const ALLOWED = /^[a-z\d][a-z\d.-]{1,61}[a-z\d]$/;
const MISPLACED_DOT = /\.[.-]|-\./;
const LIKE_AN_ADDRESS = /^\d{1,3}(?:\.\d{1,3}){3}$/;
const RESERVED = /^(?:xn--|sthree-|amzn-s3-demo-)|(?:-s3alias|--ol-s3|\.mrap|--x-s3|--table-s3)$/;

/**
 * Whether Amazon S3 allows this name for a general purpose bucket.
 *
 * @example
 * isAwsS3BucketName("team-reports"); // true
 * isAwsS3BucketName("192.168.1.1"); // false
 */
export function isAwsS3BucketName(name: unknown): boolean {
  if (typeof name !== "string" || !ALLOWED.test(name)) return false;
  return !MISPLACED_DOT.test(name) && !LIKE_AN_ADDRESS.test(name) && !RESERVED.test(name);
}
