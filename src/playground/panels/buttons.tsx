import type { ButtonHTMLAttributes } from "preact";
import { attempt } from "../job/messages.ts";

/** Paths on a square of 20. */
const ICONS = {
  undo: "M7 4.5 3.5 8 7 11.5M4 8h8a4 4 0 0 1 0 8H9",
  redo: "M13 4.5 16.5 8 13 11.5M16 8H8a4 4 0 0 0 0 8h3",
  theme: "M10 3.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13v13m2-12.5v12m2-11v10",
  pencil: "m4 16 .8-3.5 9-9 2.7 2.7-9 9z",
  open: "M10 12.5v-9M6.5 7 10 3.5 13.5 7M4 12.5V16h12v-3.5",
  shown: "M2.5 10q7.5-10 15 0-7.5 10-15 0M10 8a2 2 0 1 0 0 4 2 2 0 0 0 0-4",
  hidden: "M2.5 9q7.5 8 15 0M10 13v2.5M5.5 11.8 4 14m10.5-2.2L16 14",
  close: "m5.5 5.5 9 9m0-9-9 9",
  plus: "M10 5v10M5 10h10",
  minus: "M5 10h10",
  fit: "M4 8V4h4m4 0h4v4m0 4v4h-4m-4 0H4v-4",
  map: "m3.5 5.5 4.3-1.5 4.4 1.5L16.5 4v10.5L12.2 16l-4.4-1.5L3.5 16zM7.8 4v10.5m4.4-9V16",
  search: "M9 4a5 5 0 1 0 0 10A5 5 0 0 0 9 4m3.6 8.6 3.9 3.9",
  link: "m8 12 4-4M9 5.5l1-1a3.9 3.9 0 0 1 5.5 5.5l-1 1M11 14.5l-1 1A3.9 3.9 0 0 1 4.5 10l1-1",
  previous: "m12 5-5 5 5 5",
  next: "m8 5 5 5-5 5",
  play: "M7.5 5.5v9L15 10z",
};

type ButtonProps = Omit<ButtonHTMLAttributes<HTMLButtonElement>, "onClick"> & {
  /** If it fails, the visitor is told why. */
  does(): unknown;
  icon?: keyof typeof ICONS;
  /** For a button with no text. */
  label?: string;
};

export function Button({ does, icon, label, children, ...attributes }: ButtonProps) {
  const named = label && { class: "icon", title: label, "aria-label": label };
  return (
    <button type="button" {...named} {...attributes} onClick={() => attempt(does)}>
      {icon && <Icon name={icon} />}
      {children}
    </button>
  );
}

export function Icon({ name }: { name: keyof typeof ICONS }) {
  return (
    <svg class="glyph" viewBox="0 0 20 20" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}

/** A handler that keeps the browser from sending a form, and hands over what is typed in it. */
export function submitting(action: (typed: Record<string, string>) => unknown) {
  return (event: Event) => {
    event.preventDefault();
    const typed = Object.fromEntries(new FormData(event.currentTarget as HTMLFormElement));
    attempt(() => action(typed as Record<string, string>));
  };
}
