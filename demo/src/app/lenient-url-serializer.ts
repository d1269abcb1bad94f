import type { Provider } from '@angular/core';
import { DefaultUrlSerializer, UrlSerializer, type UrlTree } from '@angular/router';

/** Matches a `%`, with the rest of its percent-encoded ASCII or multi-byte character, if any. */
const PERCENT_SEQUENCE = /%(?:[0-7][\da-f]|[c-f][\da-f](?:%[89ab][\da-f])+)?/gi;

/** Parses a stray `%`, as in `?q=50%`, as text. By default, such a URL falls back to `/`. */
export class LenientUrlSerializer extends DefaultUrlSerializer {
  override parse(url: string): UrlTree {
    return super.parse(url.replace(PERCENT_SEQUENCE, encodeIfMalformed));
  }
}

export function provideLenientUrlSerializer(): Provider {
  return { provide: UrlSerializer, useClass: LenientUrlSerializer };
}

function encodeIfMalformed(sequence: string): string {
  try {
    decodeURIComponent(sequence);
    return sequence;
  } catch {
    return encodeURIComponent(sequence);
  }
}
