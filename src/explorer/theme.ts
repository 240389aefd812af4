import { DARK, FONT, LIGHT, type Theme } from '../draw/style.js';

/** Follows the system's choice of light or dark until `toggle` is pressed. The style sheet gets the same colours. */
export function watchTheme(toggle: HTMLElement, onChange: (theme: Theme) => void): void {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const { style } = document.documentElement;
  const use = (isDark: boolean) => {
    const theme = isDark ? DARK : LIGHT;
    for (const [name, colour] of Object.entries(theme)) style.setProperty(`--${name}`, colour);
    style.colorScheme = isDark ? 'dark' : 'light';
    toggle.ariaPressed = `${isDark}`;
    onChange(theme);
  };
  style.fontFamily = FONT;
  system.onchange = () => use(system.matches);
  toggle.onclick = () => use(toggle.ariaPressed !== 'true');
  use(system.matches);
}
