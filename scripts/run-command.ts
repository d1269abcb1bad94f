import { spawnSync } from 'node:child_process';

/**
 * Runs a shell command in `cwd` and returns its standard output.
 * On a non-zero exit code, throws an error that includes both output streams.
 */
export function runCommand(command: string, cwd?: string): string {
  const { status, stdout, stderr } = spawnSync(command, {
    cwd,
    shell: true,
    encoding: 'utf8',
    maxBuffer: Infinity,
  });
  if (status !== 0) throw new Error(`"${command}" exited with code ${status}:\n${stdout}${stderr}`);
  return stdout;
}
