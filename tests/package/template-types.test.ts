import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { test } from 'node:test';
import { stripVTControlCharacters } from 'node:util';

const FIXTURE_DIRECTORY = 'tmp/templates';

const VALID_TEMPLATES = [
  '<a [actionLink]="go"></a>',
  '<a [actionLink]="route.patchQuery({})" actionLinkActive="on"></a>',
  '<a [actionLink]="pathAction" [actionLinkActive]="[\'on\', \'lit\']"></a>',
  '<a [actionLink]="null"></a>',
  '<a [actionLink]="undefined"></a>',
  '<a [actionLink]="go" #link="actionLink" [hidden]="link.isActive() || link.isCurrent()"></a>',
];
const INVALID_TEMPLATES = [
  '<a actionLink="/users"></a>',
  '<a actionLink></a>',
  '<a [actionLink]="[\'/users\']"></a>',
  '<a [actionLink]="route"></a>',
  '<a [actionLink]="route.url()"></a>',
  '<a [actionLink]="creator"></a>',
  '<a [actionLink]="{ type: \'[Page] Clicked\' }"></a>',
  '<a [actionLink]="false"></a>',
  '<a [actionLink]="go" [actionLinkActive]="true"></a>',
];

test('under strictTemplates, actionLink accepts only an action, null or undefined', () => {
  const templateLines = [...VALID_TEMPLATES, ...INVALID_TEMPLATES];
  const tsconfig = {
    extends: '../../tsconfig.json',
    compilerOptions: { paths: {} },
    include: ['*.ts'],
  };
  mkdirSync(FIXTURE_DIRECTORY, { recursive: true });
  writeFileSync(`${FIXTURE_DIRECTORY}/tsconfig.json`, JSON.stringify(tsconfig));
  writeFileSync(`${FIXTURE_DIRECTORY}/links.html`, templateLines.join('\n'));
  writeFileSync(
    `${FIXTURE_DIRECTORY}/links.ts`,
    `import { Component } from '@angular/core';
    import { ActionLink, defineRoute, go, within } from 'ngrx-router-tree';
    @Component({ imports: [ActionLink], templateUrl: './links.html' })
    export class Links {
      route = defineRoute({ uid: 'users', path: '/users' });
      creator = go;
      go = go('/users');
      pathAction = within().go(this.route, {}, {}, { closeOutlets: true });
    }`,
  );
  const { stderr } = spawnSync(`ngc -p ${FIXTURE_DIRECTORY} --noEmit`, {
    shell: true,
    encoding: 'utf8',
  });
  const errors = stripVTControlCharacters(stderr).matchAll(/^\S+\.(\w+):(\d+):\d+ - error/gm);

  assert.deepEqual(
    [...errors].map(([error, fileExtension, lineNumber]) =>
      fileExtension === 'html' ? templateLines[lineNumber - 1] : error,
    ),
    INVALID_TEMPLATES,
  );
});
