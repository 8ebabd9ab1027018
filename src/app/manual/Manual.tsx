import { useEffect, useRef, useState, type MouseEvent, type ReactElement } from "react";
import { reportError } from "../../store/messages";
import { Dialog } from "../../widgets/Dialog";
import "./manual.css";
import { CONTENTS, pageHtml } from "./pages";

interface Shown {
  readonly name: string;
  readonly anchor?: string;
  readonly html: string;
}

const load = async (name: string, anchor?: string): Promise<Shown> => ({ name, anchor, html: await pageHtml(name) });

export function Manual({ onClose }: { readonly onClose: () => void }): ReactElement {
  const [contents, setContents] = useState("");
  const [shown, setShown] = useState<Shown>();
  const article = useRef<HTMLElement>(null);
  useEffect(() => {
    pageHtml(CONTENTS).then(setContents, reportError);
    load("tutorial.md").then(setShown, reportError);
  }, []);
  useEffect(() => {
    const heading = shown?.anchor && article.current?.querySelector(`[data-anchor="${CSS.escape(shown.anchor)}"]`);
    if (heading) heading.scrollIntoView();
    else article.current?.scrollTo(0, 0);
    for (const link of document.querySelectorAll(".manual nav a"))
      link.ariaCurrent = link.getAttribute("href") === shown?.name ? "page" : null;
  }, [shown, contents]);
  function follow(event: MouseEvent): void {
    const href = (event.target as Element).closest("a[data-inner]")?.getAttribute("href");
    if (!href) return;
    event.preventDefault();
    const [name, anchor] = href.split("#");
    load(name || (shown?.name ?? CONTENTS), anchor).then(setShown, reportError);
  }
  return (
    <Dialog title="Manual" look="list" onClose={onClose}>
      <div className="manual" onClick={follow}>
        <nav aria-label="Contents" dangerouslySetInnerHTML={{ __html: contents }} />
        <article ref={article} tabIndex={0} dangerouslySetInnerHTML={{ __html: shown?.html ?? "" }} />
      </div>
    </Dialog>
  );
}
