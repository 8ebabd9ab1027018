import type { LucideIcon } from "lucide-react";
import type { ComponentProps, ReactElement } from "react";

interface Props extends ComponentProps<"button"> {
  readonly icon: LucideIcon;
  readonly label: string;
  /** Given for a button that stays on or off. */
  readonly isOn?: boolean;
}

export function IconButton({ icon: Icon, label, isOn, title = label, ...rest }: Props): ReactElement {
  return (
    <button type="button" className="icon-button" aria-label={label} aria-pressed={isOn} title={title} {...rest}>
      <Icon size={16} aria-hidden />
    </button>
  );
}
