// A report page built with Angular Material. `window.formApi` selects how its controls are bound,
// and `window.guardDelayMs` delays each navigation.
import { formatDate } from '@angular/common';
import { Component, type Type } from '@angular/core';
import { FormControl, FormGroup, FormsModule, ReactiveFormsModule } from '@angular/forms';
import { form, FormField } from '@angular/forms/signals';
import { provideNativeDateAdapter } from '@angular/material/core';
import { MatDatepickerModule } from '@angular/material/datepicker';
import { MatInputModule } from '@angular/material/input';
import { MatSelectModule } from '@angular/material/select';
import { MatTabsModule } from '@angular/material/tabs';
import { bootstrapApplication } from '@angular/platform-browser';
import { provideRouter, RouterOutlet } from '@angular/router';
import { provideStore } from '@ngrx/store';
import {
  ActionLink,
  bindFormGroup,
  defineRoute,
  linkedQuery,
  type PathAction,
  provideRouterTree,
  within,
} from 'ngrx-router-tree';
import { map, timer } from 'rxjs';
import * as z from 'zod';
import { reportRoute } from './report-route';
import { ReportTools } from './report-tools';

const dateQueryParam = {
  schema: z.iso
    .date()
    .transform((isoDate) => new Date(`${isoDate}T00:00`))
    .nullable(),
  default: null,
  write: (date: Date) => formatDate(date, 'yyyy-MM-dd', 'en-US'),
};
const listRoute = defineRoute({
  uid: 'report',
  path: '/report',
  query: {
    start: dateQueryParam,
    end: dateQueryParam,
    role: z.array(z.string()).default([]),
    page: z.number().default(1),
  },
});
const tabRoute = defineRoute({ uid: 'tab', path: '/report/:tab' });
const MATERIAL_CONTROL_MODULES = [MatDatepickerModule, MatInputModule, MatSelectModule];

@Component({
  selector: 'app-signal-form-filters',
  imports: [MATERIAL_CONTROL_MODULES, FormField],
  template: `
    <mat-form-field>
      <input matInput aria-label="Day" [matDatepicker]="picker" [formField]="reportForm.day" />
      <mat-datepicker #picker />
    </mat-form-field>
    <mat-form-field>
      <mat-date-range-input [rangePicker]="range">
        <input matStartDate aria-label="Start" [formField]="listForm.start" />
        <input matEndDate aria-label="End" [formField]="listForm.end" />
      </mat-date-range-input>
      <mat-date-range-picker #range />
    </mat-form-field>
    <mat-form-field>
      <mat-select aria-label="Roles" multiple [formField]="listForm.role">
        <mat-option value="admin">Admin</mat-option>
        <mat-option value="guest">Guest</mat-option>
      </mat-select>
    </mat-form-field>
  `,
})
class SignalFormFilters {
  protected readonly reportForm = form(linkedQuery(reportRoute));
  protected readonly listForm = form(linkedQuery(listRoute, { reset: ['page'] }));
}

@Component({
  selector: 'app-form-group-filters',
  imports: [MATERIAL_CONTROL_MODULES, ReactiveFormsModule],
  template: `
    <mat-form-field [formGroup]="reportForm">
      <input matInput aria-label="Day" [matDatepicker]="picker" formControlName="day" />
      <mat-datepicker #picker />
    </mat-form-field>
    <mat-form-field [formGroup]="reportForm">
      <mat-label>From</mat-label>
      <input matInput formControlName="from" />
    </mat-form-field>
    <form [formGroup]="listForm">
      <mat-form-field>
        <mat-date-range-input [rangePicker]="range">
          <input matStartDate aria-label="Start" formControlName="start" />
          <input matEndDate aria-label="End" formControlName="end" />
        </mat-date-range-input>
        <mat-date-range-picker #range />
      </mat-form-field>
      <mat-form-field>
        <mat-select aria-label="Roles" multiple formControlName="role">
          <mat-option value="admin">Admin</mat-option>
          <mat-option value="guest">Guest</mat-option>
        </mat-select>
      </mat-form-field>
    </form>
  `,
})
class FormGroupFilters {
  protected readonly reportForm = bindFormGroup(
    new FormGroup({ day: new FormControl<Date | null>(null), from: new FormControl('') }),
    linkedQuery(reportRoute),
  );
  protected readonly listForm = bindFormGroup(
    new FormGroup({
      start: new FormControl<Date | null>(null),
      end: new FormControl<Date | null>(null),
      role: new FormControl<string[]>([], { nonNullable: true }),
    }),
    linkedQuery(listRoute, { reset: ['page'] }),
  );
}

@Component({
  selector: 'app-ng-model-filters',
  imports: [MATERIAL_CONTROL_MODULES, FormsModule],
  template: `
    <mat-form-field>
      <input
        matInput
        aria-label="Day"
        [matDatepicker]="picker"
        [ngModel]="reportQuery().day"
        (ngModelChange)="reportQuery.set({ ...reportQuery(), day: $event })"
      />
      <mat-datepicker #picker />
    </mat-form-field>
    <mat-form-field>
      <mat-date-range-input [rangePicker]="range">
        <input
          matStartDate
          aria-label="Start"
          [ngModel]="listQuery().start"
          (ngModelChange)="listQuery.set({ ...listQuery(), start: $event })"
        />
        <input
          matEndDate
          aria-label="End"
          [ngModel]="listQuery().end"
          (ngModelChange)="listQuery.set({ ...listQuery(), end: $event })"
        />
      </mat-date-range-input>
      <mat-date-range-picker #range />
    </mat-form-field>
    <mat-form-field>
      <mat-select
        aria-label="Roles"
        multiple
        [ngModel]="listQuery().role"
        (ngModelChange)="listQuery.set({ ...listQuery(), role: $event })"
      >
        <mat-option value="admin">Admin</mat-option>
        <mat-option value="guest">Guest</mat-option>
      </mat-select>
    </mat-form-field>
  `,
})
class NgModelFilters {
  protected readonly reportQuery = linkedQuery(reportRoute);
  protected readonly listQuery = linkedQuery(listRoute, { reset: ['page'] });
}

@Component({
  selector: 'app-report',
  imports: [ActionLink, MatTabsModule, ReportTools, RouterOutlet],
  template: `
    <nav mat-tab-nav-bar [tabPanel]="panel">
      @for (tab of ['people', 'deals']; track tab) {
        <a
          mat-tab-link
          [actionLink]="createTabAction(tab)"
          #link="actionLink"
          [active]="link.isActive()"
          >{{ tab }}</a
        >
      }
    </nav>
    <mat-tab-nav-panel #panel><router-outlet /></mat-tab-nav-panel>
    <app-report-tools />
  `,
})
class ReportPage {
  protected readonly createTabAction = (tab: string): PathAction =>
    within(listRoute).go(tabRoute, { tab });
}

@Component({ selector: 'app-root', imports: [RouterOutlet], template: '<router-outlet />' })
class AppRoot {}

const filterComponentByFormApi: Record<string, Type<unknown>> = {
  'signal forms': SignalFormFilters,
  bindFormGroup: FormGroupFilters,
  ngModel: NgModelFilters,
};
const { formApi = 'signal forms', guardDelayMs = 0 } = window as {
  formApi?: string;
  guardDelayMs?: number;
};

void bootstrapApplication(AppRoot, {
  providers: [
    provideNativeDateAdapter(),
    provideRouter([
      {
        path: 'report',
        component: ReportPage,
        data: { uid: 'report' },
        runGuardsAndResolvers: 'always',
        canActivate: [() => !guardDelayMs || timer(guardDelayMs).pipe(map(() => true))],
        children: [
          { path: ':tab', component: filterComponentByFormApi[formApi], data: { uid: 'tab' } },
        ],
      },
    ]),
    provideStore(),
    provideRouterTree(),
  ],
});
