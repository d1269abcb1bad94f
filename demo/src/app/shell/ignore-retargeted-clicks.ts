import { DestroyRef, DOCUMENT, inject } from '@angular/core';

/**
 * Ignores the second click of a double click if it hits another control than the first did. That
 * happens when the first click re-renders the page.
 */
export function ignoreRetargetedClicks(): void {
  const document = inject(DOCUMENT);
  let firstClickedControl: Element | null = null;

  function onClick(event: MouseEvent): void {
    const control = (event.target as Element).closest('a, button');
    if (event.detail < 2) {
      firstClickedControl = control;
    } else if (control && control !== firstClickedControl) {
      event.preventDefault();
      event.stopPropagation();
    }
  }

  document.addEventListener('click', onClick, true);
  inject(DestroyRef).onDestroy(() => document.removeEventListener('click', onClick, true));
}
