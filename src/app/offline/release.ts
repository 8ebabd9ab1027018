/** What the build tells the service worker. Paths start at the page's folder. */
export interface Release {
  /** Changes with any file, and so tells browsers that the service worker is new. */
  readonly digest: string;
  /** The script that this release's page starts with. */
  readonly entry: string;
  /** Every file but the pages, the smallest first. */
  readonly files: readonly string[];
}
