import { JsonPipe, KeyValuePipe, NgTemplateOutlet } from '@angular/common';
import { Component, inject } from '@angular/core';
import { Store } from '@ngrx/store';
import { selectNavigation, selectPendingRoute, selectRouterTree } from 'ngrx-router-tree';

@Component({
  selector: 'app-tree-view',
  imports: [JsonPipe, KeyValuePipe, NgTemplateOutlet],
  template: `
    <h2>Route in the store</h2>
    <dl>
      <dt class="muted">url</dt>
      <dd data-testid="url">{{ tree()?.url ?? '–' }}</dd>
      <dt class="muted">pending</dt>
      <dd>{{ pendingTree()?.url ?? '–' }}</dd>
      <dt class="muted">reached by</dt>
      <dd>
        {{ navigation()?.kind ?? '–' }}
        @if (navigation()?.redirectedFrom; as from) {
          <span class="muted">redirected from {{ from }}</span>
        }
      </dd>
    </dl>
    @if (tree(); as tree) {
      <ng-container *ngTemplateOutlet="childNodes; context: { $implicit: tree.root }" />
      <details>
        <summary>As JSON</summary>
        <pre>{{ tree | json }}</pre>
      </details>
    }
    <ng-template #childNodes let-parent>
      <ul class="tree">
        @for (node of parent.children; track node.outlet) {
          <li>
            {{ node.configPath || "''" }}
            @if (node.outlet) {
              <span class="tag">{{ node.outlet }} outlet</span>
            }
            @if (node.data.uid) {
              <span class="tag uid">{{ node.data.uid }}</span>
            }
            @for (param of node.params | keyvalue; track param.key) {
              <span class="muted"> {{ param.key }}={{ param.value }}</span>
            }
            <ng-container *ngTemplateOutlet="childNodes; context: { $implicit: node }" />
          </li>
        }
      </ul>
    </ng-template>
  `,
})
export class TreeView {
  readonly #store = inject(Store);
  protected readonly tree = this.#store.selectSignal(selectRouterTree);
  protected readonly pendingTree = this.#store.selectSignal(selectPendingRoute);
  protected readonly navigation = this.#store.selectSignal(selectNavigation);
}
