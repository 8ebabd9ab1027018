import type { LucideIcon } from "lucide-react";
import { memo, type ComponentProps, type ReactElement } from "react";

interface Props extends ComponentProps<"button"> {
  readonly icon: LucideIcon;
  readonly label: string;
  /** Given for a button that stays on or off. */
  readonly isOn?: boolean;
}

const Glyph = memo(function Glyph({ icon: Icon }: Pick<Props, "icon">): ReactElement {
  return <Icon size={16} aria-hidden />;
});

export function IconButton({ icon, label, isOn, title = label, ...rest }: Props): ReactElement {
  return (
    <button type="button" className="icon-button" aria-label={label} aria-pressed={isOn} title={title} {...rest}>
      <Glyph icon={icon} />
    </button>
  );
}
