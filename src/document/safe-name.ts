const LONGEST_NAME_PART = 40;

/** Safe on every file system, and never a path or a hidden file. */
export const safePart = (text: string): string =>
  [...text.normalize().replace(/[^\p{L}\p{N}_-]+/gu, "-")]
    .slice(0, LONGEST_NAME_PART)
    .join("")
    .replace(/^-+|-+$/g, "") || "unnamed";
