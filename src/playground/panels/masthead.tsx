import { redo, undo } from "../job/actions.ts";
import { future, past } from "../job/state.ts";
import { SERVER_URL } from "../server.ts";
import { isDark } from "../theme.ts";
import { Button } from "./buttons.tsx";

export function Masthead() {
  return (
    <header class="masthead">
      <svg class="logo" viewBox="0 0 32 32" aria-hidden="true">
        <circle cx="16" cy="10.5" r="9" />
        <circle cx="9.5" cy="21.5" r="9" />
        <circle cx="22.5" cy="21.5" r="9" />
      </svg>
      <h1>
        circle<span>cover</span>
      </h1>
      <Button icon="undo" label="Undo" does={undo} disabled={past.value.length === 0} />
      <Button icon="redo" label="Redo" does={redo} disabled={future.value.length === 0} />
      <a class="quiet" href={`${SERVER_URL}docs`} target="_blank" rel="noopener">
        API
      </a>
      <Button
        icon="theme"
        label="Switch light and dark"
        does={() => (isDark.value = !isDark.value)}
      />
    </header>
  );
}
