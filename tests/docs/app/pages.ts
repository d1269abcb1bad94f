import { Component } from '@angular/core';
import { RouterOutlet } from '@angular/router';

@Component({ imports: [RouterOutlet], template: '<router-outlet /><router-outlet name="side" />' })
export class OrgPage {}

@Component({ template: 'Users' })
export class UserList {}

@Component({ template: 'Note' })
export class NotePanel {}
