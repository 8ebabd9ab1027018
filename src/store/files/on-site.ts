import { InputError } from "../../base/input-error";

/** A file that a link names. It must be on this site, so that a link cannot make the page call another. */
export async function fileOnSite(path: string): Promise<File> {
  const address = URL.canParse(path, location.href) ? new URL(path, location.href) : null;
  if (address?.origin !== location.origin)
    throw new InputError(
      `The link names ${path}, which is not on this site. Put the file beside Lubdub, or open it by hand.`,
    );
  const response = await fetch(address, { mode: "same-origin" }).catch(() => null);
  // Some hosts answer a missing file with their front page.
  const isPage = response?.headers.get("Content-Type")?.includes("html") && !/\.html?$/i.test(address.pathname);
  if (!response?.ok || isPage)
    throw new InputError(
      `The link names ${path}, which could not be fetched. Check its spelling, and that you are online.`,
    );
  return new File(
    [await response.blob()],
    path
      .replace(/[?#].*/s, "")
      .split("/")
      .at(-1)!
      .replaceAll("%20", " "),
  );
}
