import { lazy, Suspense, type ReactElement } from "react";
import { isAvailable, labelOf, perform } from "../../store/command";
import { edit, useDocument } from "../../store/document";
import { features, type PageFeature } from "../../store/features";
import { useQuestion } from "../../store/recordings/open";
import { closeDialog, reveal, useView } from "../../store/view";
import { TextField } from "../../widgets/controls/TextField";
import { Dialog } from "../../widgets/Dialog";
import { NodeIcon } from "../../widgets/NodeIcon";
import { Picker } from "../../widgets/Picker";
import { allCommands } from "../commands";
import { RecordingsDialog } from "../recordings/RecordingsDialog";
import { Gallery } from "./Gallery";

const ImportDialog = lazy(async () => ({ default: (await import("./ImportDialog")).ImportDialog }));

function Properties(): ReactElement {
  const { name, description } = useDocument(({ checked }) => checked.program);
  return (
    <Dialog title="Name and description" onClose={closeDialog}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          closeDialog();
        }}
      >
        <label className="param">
          <span className="label">Name</span>
          <TextField
            value={name}
            onChange={(text, gesture) => edit("Rename instrument", (program) => void (program.name = text), gesture)}
          />
        </label>
        <label className="param">
          <span className="label">Description</span>
          <TextField
            isMultiline
            value={description}
            onChange={(text, gesture) =>
              edit("Describe instrument", (program) => void (program.description = text), gesture)
            }
          />
        </label>
        <div className="button-row is-end">
          <button type="submit" className="primary">
            Done
          </button>
        </div>
      </form>
    </Dialog>
  );
}

function CommandList(): ReactElement {
  const choices = Object.entries(allCommands()).map(([id, command]) => ({
    id,
    title: labelOf(command),
    detail: command.shortcuts?.join(" or "),
    isDisabled: !isAvailable(command),
    run: () => void perform(command),
  }));
  return <Picker title="Run a command" choices={choices} onClose={closeDialog} />;
}

function NodeList(): ReactElement {
  const nodes = useDocument(({ checked }) => checked.nodes);
  const choices = [...nodes].map(([id, { title, entry, definition }]) => ({
    id,
    title,
    icon: <NodeIcon definition={definition} />,
    keywords: [id, entry.type, definition?.title, definition?.keywords].join(" "),
    detail: definition && title !== definition.title ? `${definition.title} · ${id}` : id,
    run: () => reveal(id, "diagram"),
  }));
  return <Picker title="Go to node" choices={choices} onClose={closeDialog} />;
}

const DIALOGS: PageFeature["dialogs"] = {
  gallery: Gallery,
  recordings: RecordingsDialog,
  properties: Properties,
  commands: CommandList,
  find: NodeList,
  manual: lazy(async () => ({ default: (await import("../manual/Manual")).Manual })),
  figure: lazy(async () => ({ default: (await import("../../widgets/plots/FigureDialog")).FigureDialog })),
};

export function Dialogs(): ReactElement | null {
  const dialog = useView((view) => view.dialog);
  const question = useQuestion((state) => state.question);
  if (question)
    return (
      <Suspense>
        <ImportDialog key={question.entry.id} question={question} />
      </Suspense>
    );
  if (dialog === null) return null;
  const Shown = [DIALOGS, ...features().map(({ dialogs }) => dialogs)].find((some) => some?.[dialog])?.[dialog];
  return <Suspense>{Shown && <Shown onClose={closeDialog} />}</Suspense>;
}
