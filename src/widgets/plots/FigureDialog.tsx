import { useMemo, useState, type ReactElement } from "react";
import { layOut } from "../../charts/render/layout";
import { toSvg } from "../../charts/render/svg";
import { fileNameFor } from "../../document/file";
import { numberParam } from "../../runtime/params";
import { download } from "../../store/download";
import { reportError } from "../../store/messages";
import { NumberField } from "../controls/numeric";
import { Dialog } from "../Dialog";
import { changePrint, usePrint } from "./figure-dialog";
import { imageOf } from "./picture";

/** As CSS and SVG count them. */
const PIXELS_PER_INCH = 96;
const PNG_DOTS_PER_INCH = 600;
const SIZES = {
  widthMm: numberParam({ title: "Width", help: "", unit: "mm", default: 170, min: 50, max: 400 }),
  fontPoints: numberParam({ title: "Font size", help: "", unit: "pt", default: 8, min: 4, max: 24 }),
};

/** Saves a figure at the size at which it will be printed. */
export function FigureDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  const { subject, ...sizes } = usePrint();
  const { figure, name } = subject!;
  const [title, setTitle] = useState(subject?.title ?? "");
  const options = useMemo(() => {
    const width = (sizes.widthMm / 25.4) * PIXELS_PER_INCH;
    return {
      width,
      fontSize: (sizes.fontPoints / 72) * PIXELS_PER_INCH,
      plotHeight: 0.4 * width,
      title: title || undefined,
    };
  }, [sizes.widthMm, sizes.fontPoints, title]);
  const preview = useMemo(() => toSvg(layOut(figure, options), title), [figure, options, title]);
  const save = (format: "svg" | "png"): void =>
    void imageOf(figure, format, options, PNG_DOTS_PER_INCH / PIXELS_PER_INCH)
      .then((blob) => download(fileNameFor({ name }, `.${format}`), blob))
      .catch(reportError);
  return (
    <Dialog title="Figure for print" look="wide" onClose={onClose}>
      <div className="print-fields">
        <label className="param">
          <span className="label">Title</span>
          <input value={title} placeholder="None" onChange={({ target }) => setTitle(target.value)} />
        </label>
        {(["widthMm", "fontPoints"] as const).map((key) => (
          <div key={key} className="param">
            <label className="label" htmlFor={key}>
              {SIZES[key].title}
            </label>
            <NumberField
              id={key}
              label={SIZES[key].title}
              param={SIZES[key]}
              value={sizes[key]}
              onChange={(value) => changePrint({ [key]: value })}
            />
          </div>
        ))}
      </div>
      <div className="print-preview">
        <img alt="Preview" src={`data:image/svg+xml,${encodeURIComponent(preview)}`} />
      </div>
      <div className="button-row is-end">
        <p className="hint">A journal's column is about 85 mm wide. A PNG has {PNG_DOTS_PER_INCH} dots an inch.</p>
        <button type="button" onClick={() => save("png")}>
          Save PNG
        </button>
        <button type="button" className="primary" onClick={() => save("svg")}>
          Save SVG
        </button>
      </div>
    </Dialog>
  );
}
