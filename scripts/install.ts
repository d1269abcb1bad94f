// Installs the dependencies, unless package-lock.json is unchanged since the last install.
import { execSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

const INSTALLED_LOCKFILE = 'node_modules/.installed-lock.json';
const lockfile = readFileSync('package-lock.json', 'utf8');

if (!existsSync(INSTALLED_LOCKFILE) || readFileSync(INSTALLED_LOCKFILE, 'utf8') !== lockfile) {
  console.log('Installing dependencies…');
  execSync('npm install --include=dev --no-save --no-audit --no-fund', { stdio: 'inherit' });
  writeFileSync(INSTALLED_LOCKFILE, lockfile);
}
