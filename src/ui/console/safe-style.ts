const ALLOWED = /^(?:color|background(?:-color)?|font-(?:weight|style)|text-decoration|border-radius)$/;
/** Colours and keywords only: a `url()` would be fetched with the page's network. */
const HARMLESS = /^(?:[\w\s#.%]|(?:rgb|hsl)a?\([\d\s.,%/]*\))+$/;

/** What the page will draw of a `%c` style, as a React style. */
export function safeStyle(css: string): Record<string, string> {
  const pairs = css.split(";").map((declaration) => declaration.split(":").map((part) => part.trim()));
  return Object.fromEntries(
    pairs
      .filter(([name, value]) => ALLOWED.test(name!) && HARMLESS.test(value ?? ""))
      .map(([name, value]) => [name!.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()), value!]),
  );
}
