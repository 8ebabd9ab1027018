import { Download } from "lucide-react";
import type { ReactElement } from "react";
import { reportError } from "../../store/messages";
import { Menu, type MenuItem } from "../../widgets/Menu";

interface Props {
  /** Each file's name, by what the menu calls it. */
  readonly files: Readonly<Record<string, string>>;
  /** Without a name, it exports all. */
  readonly exportFile: (name?: string) => Promise<void>;
  readonly more?: readonly MenuItem[];
  readonly isDisabled: boolean;
}

export function StudyExport({ files, exportFile, more = [], isDisabled }: Props): ReactElement {
  const item = (label: string, name?: string): MenuItem => ({
    label,
    run: () => void exportFile(name).catch(reportError),
  });
  return (
    <Menu items={() => [item("Everything, as zip"), ...Object.entries(files).map((pair) => item(...pair)), ...more]}>
      <button type="button" disabled={isDisabled}>
        <Download size={15} aria-hidden /> Export
      </button>
    </Menu>
  );
}
