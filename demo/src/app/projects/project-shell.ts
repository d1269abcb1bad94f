import { Component } from '@angular/core';
import { RouterOutlet } from '@angular/router';

@Component({
  selector: 'app-project-shell',
  imports: [RouterOutlet],
  host: { class: 'split' },
  template: `
    <div class="grow"><router-outlet /></div>
    <router-outlet name="side" hidden />
  `,
})
export class ProjectShell {}
