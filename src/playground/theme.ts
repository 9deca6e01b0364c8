import { computed, effect, signal } from "@preact/signals";

const COLOURS = [
  ...(["land", "gap", "spill", "disc", "rim", "closed", "grid", "ground"] as const),
  ...(["ink", "ink-soft", "accent", "raised", "border"] as const),
];

export type Palette = Record<(typeof COLOURS)[number], string>;

const system = matchMedia("(prefers-color-scheme: dark)");

/** Follows the system's theme until the button overrides it. */
export const isDark = signal(system.matches);
system.addEventListener("change", () => {
  isDark.value = system.matches;
});
effect(() => {
  document.documentElement.dataset.theme = isDark.value ? "dark" : "light";
});

/** The style sheet's colours, resolved for the canvas. */
export const palette = computed(() => {
  const probe = document.body.appendChild(document.createElement("i"));
  probe.style.colorScheme = isDark.value ? "dark" : "light";
  const colours = COLOURS.map((name) => {
    probe.style.color = `var(--${name})`;
    return [name, getComputedStyle(probe).color];
  });
  probe.remove();
  return Object.fromEntries(colours) as Palette;
});

export function prefersStillness(): boolean {
  return matchMedia("(prefers-reduced-motion: reduce)").matches;
}
