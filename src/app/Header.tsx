import { Ellipsis, Keyboard, Moon, Presentation, Sun } from "lucide-react";
import type { ReactElement } from "react";
import { ExamplesMenu } from "../lessons/examples/ExamplesMenu.tsx";
import { LessonsButton } from "../lessons/LessonsButton.tsx";
import { BundlerBox } from "../share/bundler/BundlerBox.tsx";
import { PackagesButton } from "../share/packages/PackagesButton.tsx";
import { ProjectMenu } from "../share/ProjectMenu.tsx";
import { ShareButton } from "../share/ShareButton.tsx";
import { useAppearance } from "../ui/appearance.ts";
import { Boundary } from "../ui/Boundary.tsx";
import { Brand } from "./Brand.tsx";
import { IconButton } from "../ui/controls/IconButton.tsx";
import { Menu, type MenuItem } from "../ui/controls/Menu.tsx";
import { useKeyboardHelp } from "./keys.ts";
import { setTheme, togglePresenting, usePreferences } from "../ui/preferences.ts";

const THEMES = [
  ["system", "Match the system"],
  ["light", "Light"],
  ["dark", "Dark"],
] as const;

function showHelp(): void {
  useKeyboardHelp.setState({ open: true });
}

export function Header(): ReactElement {
  const { theme, presenting } = usePreferences();
  const { dark, width } = useAppearance();
  const themes = THEMES.map(([value, label]): MenuItem => ({
    label,
    checked: value === theme,
    run: () => setTheme(value),
  }));

  return (
    <header className="header">
      <Brand />
      <Boundary name="The header">
        <ExamplesMenu />
        <LessonsButton />
        <div className="header-project">
          <ProjectMenu />
        </div>
        <BundlerBox />
        <PackagesButton />
        <ShareButton />
      </Boundary>
      {width === "phone" ? (
        <Menu
          label="More"
          icon={Ellipsis}
          iconOnly
          items={[
            { heading: "Theme" },
            ...themes,
            "separator",
            {
              label: presenting ? "Leave presentation mode" : "Presentation mode",
              icon: Presentation,
              run: togglePresenting,
            },
            { label: "Keyboard help", icon: Keyboard, run: showHelp },
          ]}
        />
      ) : (
        <>
          <Menu label="Theme" icon={dark ? Moon : Sun} iconOnly items={themes} />
          <IconButton
            icon={Presentation}
            label="Presentation mode"
            aria-pressed={presenting}
            onClick={togglePresenting}
          />
          <IconButton icon={Keyboard} label="Keyboard help" shortcut="?" onClick={showHelp} />
        </>
      )}
    </header>
  );
}
