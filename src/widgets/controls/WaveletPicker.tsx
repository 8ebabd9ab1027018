import { Popover } from "radix-ui";
import { memo, type ReactElement } from "react";
import { waveletShape } from "../../dsp/wavelets/shape";
import { waveletNamed } from "../../dsp/wavelets/wavelet";
import { Sparkline } from "../Sparkline";

const FAMILIES = new Map([
  ["haar", "Haar"],
  ["db", "Daubechies"],
  ["sym", "Symlets"],
  ["coif", "Coiflets"],
  ["bior", "Biorthogonal"],
  ["rbio", "Reverse biorthogonal"],
]);

const Drawing = memo(function Drawing({ name }: { readonly name: string }): ReactElement {
  return <Sparkline values={waveletShape(waveletNamed(name))} />;
});

interface Props {
  readonly id: string;
  readonly names: readonly string[];
  readonly value: string;
  readonly onChange: (name: string) => void;
}

const familiesOf = (names: readonly string[]): { title: string; members: string[] }[] =>
  [...FAMILIES].map(([prefix, title]) => ({ title, members: names.filter((name) => name.startsWith(prefix)) }));

const Options = memo(function Options({ names }: Pick<Props, "names">): ReactElement[] {
  return familiesOf(names).map(({ title, members }) => (
    <optgroup key={title} label={title}>
      {members.map((name) => (
        <option key={name}>{name}</option>
      ))}
    </optgroup>
  ));
});

const Gallery = ({ names, value, onChange }: Omit<Props, "id">): ReactElement[] =>
  familiesOf(names).map(({ title, members }) => (
    <section key={title}>
      <h3>{title}</h3>
      {members.map((name) => (
        <Popover.Close key={name} aria-pressed={name === value} onClick={() => onChange(name)}>
          <Drawing name={name} />
          {name}
        </Popover.Close>
      ))}
    </section>
  ));

export function WaveletPicker({ id, names, value, onChange }: Props): ReactElement {
  return (
    <span className="wavelet-picker">
      <select id={id} value={value} onChange={(event) => onChange(event.target.value)}>
        {!names.includes(value) && <option>{value}</option>}
        <Options names={names} />
      </select>
      <Popover.Root>
        <Popover.Trigger aria-label="Choose by shape" title="Choose by shape">
          {names.includes(value) && <Drawing name={value} />}
        </Popover.Trigger>
        <Popover.Portal>
          <Popover.Content
            className="wavelet-gallery"
            aria-label="Shapes of the wavelets"
            side="right"
            sideOffset={6}
            collisionPadding={8}
          >
            <Gallery names={names} value={value} onChange={onChange} />
          </Popover.Content>
        </Popover.Portal>
      </Popover.Root>
    </span>
  );
}
