import { execSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { parseEnv } from 'node:util';
import { chromium } from '@playwright/test';

/** The headless shell comes first because it opens pages fastest. */
const BROWSER_COMMANDS = [
  'chromium-headless-shell',
  'chromium',
  'chromium-browser',
  'google-chrome',
  'google-chrome-stable',
];
const APPLICATION_PATHS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
  'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
];

/** Returns `CHROME_BIN` or the path of an installed Chrome or Chromium. Installs one if none exists. */
export function ensureBrowserPath(): string {
  const browserPath = process.env.CHROME_BIN || (findInstalledBrowser() ?? installBrowser());
  // Debian's wrapper script does not `exec` the binary. Karma would terminate only the script, and
  // `ng test` would then wait indefinitely for the browser's output to close.
  return browserPath.replace(/^(\/usr)?\/bin\/(?=chromium-headless-shell$)/, '/usr/lib/chromium/');
}

/** Returns the path of the first of `commands` that is on `PATH`. */
export function findExecutable(commands: string[]): string | undefined {
  const directories = (process.env.PATH ?? '').split(delimiter);
  return commands
    .flatMap((command) => directories.map((directory) => join(directory, command)))
    .find(existsSync);
}

function findInstalledBrowser(): string | undefined {
  return (
    findExecutable(BROWSER_COMMANDS) ??
    [...APPLICATION_PATHS, chromium.executablePath()].find(existsSync)
  );
}

function installBrowser(): string {
  const command = isRootOnDebian()
    ? 'apt-get update -qq && apt-get install -y -qq --no-install-recommends chromium-headless-shell'
    : 'npx playwright install --no-shell chromium';
  console.log(`CHROME_BIN is not set and no Chrome or Chromium is installed. Running: ${command}`);
  execSync(command, {
    stdio: 'inherit',
    env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' },
  });

  const browserPath = findInstalledBrowser();
  if (browserPath) return browserPath;
  throw new Error(`"${command}" installed no browser. Set CHROME_BIN to Chrome or Chromium.`);
}

/** Ubuntu also has `/etc/debian_version`, but lacks the package, so this checks the OS's `ID`. */
function isRootOnDebian(): boolean {
  const OS_RELEASE = '/etc/os-release';
  return (
    process.getuid?.() === 0 &&
    existsSync(OS_RELEASE) &&
    parseEnv(readFileSync(OS_RELEASE, 'utf8')).ID === 'debian'
  );
}
