/** One letter before the colon is a drive. */
export const isUrl = (name: string): boolean => /^[a-z][a-z\d+.-]+:/i.test(name);

/** A `%` that starts no escape stands for itself. */
export function unescaped(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    return url;
  }
}
