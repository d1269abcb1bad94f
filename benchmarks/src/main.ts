import * as backLinkBenchmarks from './back-link-benchmarks';
import * as componentCreationBenchmarks from './component-creation-benchmarks';
import * as linkBenchmarks from './link-benchmarks';
import * as navigationBenchmarks from './navigation-benchmarks';
import * as serializerBenchmarks from './serializer-benchmarks';
import * as typedRouteBenchmarks from './typed-route-benchmarks';
import * as urlPatchBenchmarks from './url-patch-benchmarks';

// Each function takes one sample of one variant. ../measure-in-browser.ts calls them repeatedly.
Object.assign(window, {
  benchmarks: {
    ...backLinkBenchmarks,
    ...componentCreationBenchmarks,
    ...linkBenchmarks,
    ...navigationBenchmarks,
    ...serializerBenchmarks,
    ...typedRouteBenchmarks,
    ...urlPatchBenchmarks,
  },
});
