import { useRef, type ComponentProps, type ReactElement } from "react";

interface Props extends Pick<ComponentProps<"input">, "id" | "className" | "placeholder" | "aria-label" | "disabled"> {
  readonly value: string;
  readonly isMultiline?: boolean;
  /** Called on each keystroke. One visit to the field is one gesture. */
  readonly onChange: (value: string, gesture: object) => void;
}

export function TextField({ isMultiline, onChange, ...rest }: Props): ReactElement {
  const gesture = useRef({});
  const Field = isMultiline ? "textarea" : "input";
  return (
    <Field
      {...rest}
      spellCheck={false}
      autoComplete="off"
      onFocus={() => (gesture.current = {})}
      onChange={(event) => onChange(event.target.value, gesture.current)}
    />
  );
}
