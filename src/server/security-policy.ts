// The content security policies. The build writes them into the pages, and both servers send them as headers.

const OWN_FILES_ONLY = {
  "default-src": "'none'",
  "script-src": "'self'",
  // Plotly and the dialogs write style elements.
  "style-src": "'self' 'unsafe-inline'",
  "img-src": "'self' blob: data:",
  "font-src": "'self'",
  "media-src": "blob:",
  "connect-src": "'self'",
  "manifest-src": "'self'",
  "base-uri": "'none'",
  "form-action": "'none'",
};

const WITH_WEBASSEMBLY = { ...OWN_FILES_ONLY, "script-src": "'self' 'wasm-unsafe-eval'" };

const written = (directives: Record<string, string>): string =>
  Object.entries(directives)
    .map((directive) => directive.join(" "))
    .join("; ");

/** Send for review goes to whichever server the user names, and Plotly hands over its pictures as data addresses. */
export const EDITOR_POLICY = written({ ...WITH_WEBASSEMBLY, "connect-src": "'self' data: https: http:" });

/** The review page holds a reviewer's token and shows what senders typed. */
export const REVIEW_POLICY = written(OWN_FILES_ONLY);

/** A worker obeys the header of its own script, and not the policy of its page. */
export const WORKER_POLICY = written(WITH_WEBASSEMBLY);
