import { DropdownMenu } from "radix-ui";
import type { ReactElement } from "react";

export interface MenuItem {
  readonly label: string;
  readonly shortcut?: string;
  readonly isDisabled?: boolean;
  readonly run: () => void;
}

interface Props {
  /** The button that opens it. */
  readonly children: ReactElement;
  /** Asked for when it opens. Null is a dividing line. */
  readonly items: () => readonly (MenuItem | null)[];
}

function Items({ items }: Pick<Props, "items">): ReactElement[] {
  return items().map((item, i) =>
    item ? (
      <DropdownMenu.Item key={item.label} className="menu-item" disabled={item.isDisabled} onSelect={item.run}>
        {item.label}
        {item.shortcut && <kbd aria-hidden>{item.shortcut}</kbd>}
      </DropdownMenu.Item>
    ) : (
      <DropdownMenu.Separator key={i} className="menu-line" />
    ),
  );
}

export function Menu({ children, items }: Props): ReactElement {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{children}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="menu" align="start" sideOffset={4} collisionPadding={8}>
          <Items items={items} />
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}
