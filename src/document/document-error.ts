/** A file that cannot be opened, or an edit that is refused. Its message names the cause and the remedy. */
export class DocumentError extends Error {
  override name = "DocumentError";
}
